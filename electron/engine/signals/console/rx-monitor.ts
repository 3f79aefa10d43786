import { GarbleDetector } from './garble-detector';

// The ADC sample speaks every 5 s, so a shorter pause means nothing.
const SILENCE_MS = 6000;
const TAIL_BYTES = 32;
// eslint-disable-next-line no-control-regex -- a shell colours its prompt
const PROMPT = /\S[$#>] (?:\x1b\[[\d;]*[a-zA-Z])*$/;

/** How well a port is heard: whether it has fallen silent, and whether its bytes read as text. */
export class RxMonitor {
  garbled = false;
  /** It has printed Chinese in GBK. */
  gbk = false;
  private detector = new GarbleDetector();
  private silence: NodeJS.Timeout | undefined;
  private tail = '';

  /** The last that arrived is a shell's prompt, after which silence is normal. */
  get atPrompt(): boolean {
    return PROMPT.test(this.tail);
  }

  /** Calls `onSilence` after each long pause, until `stop`. */
  start(onSilence: () => void): void {
    this.tail = '';
    this.silence = setTimeout(onSilence, SILENCE_MS);
  }

  stop(): void {
    clearTimeout(this.silence);
    this.silence = undefined;
  }

  heard(bytes: Uint8Array): void {
    this.tail = (this.tail + String.fromCharCode(...bytes.subarray(-TAIL_BYTES))).slice(
      -TAIL_BYTES,
    );
    this.silence?.refresh();
  }

  /** Returns whether these bytes have changed `garbled` or `gbk`. */
  judge(bytes: Uint8Array): boolean {
    this.detector.add(bytes);
    const verdict = this.detector.verdict();
    const { garbled, gbk } = this;
    if (verdict !== 'unsure') this.garbled = verdict === 'garbled';
    this.gbk ||= !this.garbled && this.detector.readsOnlyAsGbk;
    return this.garbled !== garbled || this.gbk !== gbk;
  }

  /** What came at other settings says nothing about the new ones. */
  judgeAfresh(): void {
    this.detector = new GarbleDetector();
    [this.garbled, this.gbk] = [false, false];
  }
}
