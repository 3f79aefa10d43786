import { asProblem, explain, Problem, type Text } from '../../base/problem';
import { MAX_IMAGE_FILE_BYTES, mergeImages, type Image, type Segment } from '../../builds/firmware';
import { fileTooLarge } from '../../base/files/files';
import { PERMANENT } from '../flash';

const NAME = 'GDB load';

/** Programs an image with every guard. `accepted` has the codes of the questions that were agreed to. */
export type Flasher = (image: Image, accepted: string[]) => Promise<{ warnings: Text[] }>;

function nothingLoaded(): Problem {
  return new Problem('flash.empty-image', 'input', {
    en: ['GDB asked for an erase with nothing to write', 'erase with EVB Bench itself'],
    zh: ['GDB 只请求了擦除，没有要写入的内容', '请直接用 EVB Bench 擦除'],
  });
}

/** Gathers what GDB's `load` writes, and flashes it as one job that Undo can take back. */
export class Load {
  private pieces: Segment[] = [];
  private bytes = 0;
  private accepted: string[] = [];
  private question: Problem | undefined;

  constructor(
    private readonly flash: Flasher,
    private readonly say: (notice: Text) => void,
    private readonly agreesToAll: boolean,
  ) {}

  add(address: number, data: Uint8Array): void {
    if ((this.bytes += data.length) > MAX_IMAGE_FILE_BYTES)
      throw fileTooLarge(NAME, MAX_IMAGE_FILE_BYTES);
    this.pieces.push({ address, data });
  }

  /** Agrees, for the next load, to what the last was refused for. Returns that. */
  agree(): Text | undefined {
    const { question } = this;
    if (question) this.accepted.push(question.code);
    this.question = undefined;
    return question?.reason;
  }

  async finish(): Promise<void> {
    const segments = this.pieces;
    [this.pieces, this.bytes] = [[], 0];
    if (segments.length === 0) throw nothingLoaded();
    const image = mergeImages([{ name: NAME, format: 'elf', segments }]);
    for (;;) {
      try {
        const { warnings } = await this.flash(image, this.accepted);
        this.accepted = [];
        return warnings.forEach(this.say);
      } catch (error) {
        const problem = asProblem(error);
        if (problem.kind !== 'confirm' || this.accepted.includes(problem.code)) throw error;
        if (problem.code === PERMANENT) throw this.refusalForGood(problem);
        this.question = problem;
        if (!this.agreesToAll) throw this.refusal(problem);
        this.say(explain(problem));
        this.agree();
      }
    }
  }

  private refusalForGood({ code, reason }: Problem): Problem {
    return new Problem(code, 'confirm', {
      en: [reason.en, 'this is not allowed from a debugger; flash this image separately first'],
      zh: [reason.zh, '不允许通过 GDB 加载执行此操作；请先单独烧录此固件'],
    });
  }

  private refusal({ code, reason }: Problem): Problem {
    return new Problem(code, 'confirm', {
      en: [reason.en, 'to continue, type "monitor yes" in GDB, and load again'],
      zh: [reason.zh, '如要继续，请在 GDB 中输入“monitor yes”，再重新 load'],
    });
  }
}
