import { wordedAtTerminal } from './language';
import { say } from './output';
import { PatientOutput } from './standard-output';

const LISTENING = { en: 'listening', zh: '正在监听' };

/** A source's output, after the note that it is open. A board may talk before that is known. */
export class ListeningOutput {
  private readonly output = new PatientOutput();
  private early: (string | Uint8Array)[] | undefined = [];

  add(data: string | Uint8Array): void {
    if (this.early) this.early.push(data);
    else this.output.add(data);
  }

  /** Scripts wait for this word before they make the board talk. */
  announce(): void {
    say(wordedAtTerminal(LISTENING, process.stderr));
    this.release();
  }

  /** What came from a source that failed before its note is still printed. */
  close(): Promise<void> {
    this.release();
    return this.output.close();
  }

  private release(): void {
    for (const data of this.early ?? []) this.output.add(data);
    this.early = undefined;
  }
}
