import { byteSize, Problem, reportOf } from '../api';
import type { TargetSpec, Text } from '../api/contract';
import { build, describeBuild, judgeBuild, withOutput } from './building';
import { acceptsLoss, confirming, refused, sayWarnings } from './consent';
import { lossOfErasing } from './erase-loss';
import type { KeyPrompt } from './key-prompt';
import { worded } from './language';
import { say, write } from './output';
import { withProgress } from './progress';
import { EXIT, type Session } from './session';
import { writtenTo } from './written';

export interface FlashingOptions {
  probe?: string;
  speed?: number;
  chip?: string;
  westFlash?: boolean;
}

function unknownChip(): Problem {
  return new Problem('quick.unknown-chip', 'input', {
    en: [
      'EVB Bench does not know the board of this build',
      'add --chip with an id from `evb boards`, or --west-flash',
    ],
    zh: [
      '此编译不对应任何已知的开发板',
      '请用 --chip 指定 `evb boards` 中的 id，或加上 --west-flash',
    ],
  });
}

/** What each key of `evb quick` does. */
export class QuickBuild {
  constructor(
    private readonly session: Session,
    private readonly folder: string,
    private readonly options: FlashingOptions & { alp: boolean },
    private readonly prompt: KeyPrompt,
  ) {}

  async build(clean: boolean): Promise<void> {
    const report = await build(this.session, this.folder, { clean, alp: this.options.alp });
    await write(`${describeBuild(report)}\n`);
    judgeBuild(report);
  }

  async flash(): Promise<void> {
    const { session, folder, options } = this;
    const { api } = session;
    const flasher = options.alp ? 'alp' : options.westFlash ? 'west' : 'own';
    const target = flasher === 'own' ? await this.target() : undefined;
    const check = await api.call('project.checkFlash', { folder, flasher, board: target?.board });
    for (const question of check.questions) if (!(await this.agrees(question))) return;
    if (target && check.firmware) {
      return this.program(target, check.firmware, check.accepted).catch((error: unknown) => {
        if (reportOf(error).code !== refused().code) throw error;
      });
    }
    const { ok } = await withOutput(session, (watch) =>
      flasher === 'alp'
        ? api.call('alp.run', { folder, actions: ['flash'] }, watch)
        : api.call('project.westFlash', { folder }, watch),
    );
    if (!ok) process.exitCode = EXIT.failed;
  }

  async erase(): Promise<void> {
    const { session } = this;
    const target = await this.target();
    if (!(await this.agrees(await lossOfErasing(session, { target })))) return;
    const result = await withProgress(session, (watch) =>
      session.api.call('flash.erase', { target, range: 'all' }, watch),
    );
    const erased = byteSize(result.erased);
    sayWarnings(result.warnings);
    const outcome = { en: `Erased ${erased}.`, zh: `已擦除 ${erased}。` };
    await write(`${worded(outcome)}\n`);
  }

  private async program(target: TargetSpec, path: string, agreed: string[]): Promise<void> {
    const { session } = this;
    const input = { target, image: { files: [{ path }] } };
    const ask = async (loss: Text): Promise<void> => {
      if (!(await this.agrees(loss))) throw refused();
    };
    const result = await confirming({ ...session, ask }, (accepted) =>
      withProgress(session, (watch) =>
        session.api.call('flash.program', { ...input, accepted: [...agreed, ...accepted] }, watch),
      ),
    );
    const written = writtenTo(result.written);
    const outcome = {
      en: `Programmed ${result.programmed} bytes, verified and reset.${written.en}`,
      zh: `已烧录 ${result.programmed} 字节，校验通过并已复位。${written.zh}`,
    };
    await write(`${worded(outcome)}\n`);
  }

  private async target(): Promise<TargetSpec> {
    const { chip, probe, speed } = this.options;
    const board =
      chip ?? (await this.session.api.call('project.open', { folder: this.folder })).benchBoard;
    if (board === undefined) throw unknownChip();
    return { board, probe, speed };
  }

  /** Unlike the menu, this waits for Enter, so that no slip of one finger erases a chip. */
  private async agrees(loss: Text): Promise<boolean> {
    const agreed = await acceptsLoss(loss, (question) => this.prompt.line(question));
    if (!agreed) say(worded({ en: 'Nothing was changed.', zh: '未作任何改动。' }));
    return agreed;
  }
}
