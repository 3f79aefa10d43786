import {
  isMap,
  isNode,
  isScalar,
  isSeq,
  LineCounter,
  type Document,
  type Pair,
  type Tags,
  type YAMLMap,
} from 'yaml';
import { parseYamlDocument, yamlMistake } from '../../base/text/yaml-text';
import { advice, type Advice } from './advice';
import type { Path } from './dig';

export const FAULT = { malformed: 1, missing: 2, outsideWindow: 3 } as const;
export type Fault = (typeof FAULT)[keyof typeof FAULT];

export interface Finding extends Advice {
  severity: 'error' | 'warning';
  fault?: Fault;
  line: number;
  column: number;
}

const REPEATED_KEY = advice(
  ['This key appears twice, and only the last one is used', 'merge the two'],
  ['此键出现了两次，只有最后一个生效', '请将两处合并'],
);

/** To the SDK's loader `yes` and `off` are booleans, but `y` and `n` are text, as in Kconfig. */
function withoutLetterBooleans(tags: Tags): Tags {
  return tags.map((tag) =>
    typeof tag === 'object' && tag.tag === 'tag:yaml.org,2002:bool' && 'test' in tag && tag.test
      ? { ...tag, test: new RegExp(`(?=..)${tag.test.source}`) }
      : tag,
  );
}

/** A project's `board.yaml`, and what has been found wrong in it. */
export class BoardFile {
  readonly findings: Finding[] = [];
  /** Undefined if the text is not YAML. */
  readonly data: unknown;
  private readonly lines = new LineCounter();
  private readonly pairs = new Map<YAMLMap, Map<unknown, Pair>>();
  private readonly document?: Document;

  constructor(text: string, { repeatedKeys }: { repeatedKeys: 'error' | 'warning' }) {
    try {
      // The SDK's own loader takes a lone CR for a line's end, and reads YAML 1.1.
      const lines = text.replace(/\r\n?/g, '\n');
      this.document = parseYamlDocument(lines, {
        lineCounter: this.lines,
        prettyErrors: false,
        version: '1.1',
        customTags: withoutLetterBooleans,
        logLevel: 'error',
      });
      const { errors } = this.document;
      const repeated = errors.find(
        ({ code }) => code === 'DUPLICATE_KEY' && repeatedKeys === 'warning',
      );
      if (repeated) this.add(repeated.pos[0], undefined, REPEATED_KEY);
      const error = errors.find((each) => each !== repeated);
      if (error) this.notYaml(error.pos[0], error.message);
      else this.data = this.document.toJS() ?? {};
      this.findOddSpace(lines);
    } catch (error) {
      this.notYaml(0, yamlMistake(error));
    }
  }

  /** Without a fault it is a warning. `onKey` points at the last key, and not at its value. */
  report(path: Path, fault: Fault | undefined, what: Advice, { onKey = false } = {}): void {
    this.add(this.offsetOf(path, onKey), fault, what);
  }

  /** These come with text from a web page or a Chinese input method, and look like YAML's own. */
  private findOddSpace(text: string): void {
    const before = /^(?:[ -]*|[ \w-]+:?)(?=[\u00a0\u3000：])/m.exec(text);
    if (!before) return;
    this.add(
      before.index + before[0].length,
      undefined,
      advice(
        [
          'YAML reads this no-break space or full-width character as part of a word',
          'type an ASCII space or colon',
        ],
        ['YAML 会把此处的全角字符或不换行空格当作普通文字', '请改用半角空格或半角冒号'],
      ),
    );
  }

  private notYaml(offset: number, detail: string): void {
    this.add(
      offset,
      FAULT.malformed,
      advice(
        [
          `This is not valid YAML (${detail})`,
          'check the brackets, quotes and indentation here and just above',
        ],
        [`不是有效的 YAML（${detail}）`, '请检查此处及其上方的括号、引号和缩进'],
      ),
    );
  }

  private add(offset: number, fault: Fault | undefined, what: Advice): void {
    const { line, col } = this.lines.linePos(offset);
    const severity = fault ? 'error' : 'warning';
    this.findings.push({ severity, fault, line: line || 1, column: col || 1, ...what });
  }

  /** Made once for each map, as every key in it may have a finding. */
  private pairsOf(map: YAMLMap): Map<unknown, Pair> {
    if (!this.pairs.has(map)) {
      const named = map.items.flatMap((pair): [string, Pair][] =>
        isScalar(pair.key) ? [[String(pair.key.value), pair]] : [],
      );
      this.pairs.set(map, new Map(named.reverse()));
    }
    return this.pairs.get(map)!;
  }

  /** Of the deepest part of the path that is written in the file. */
  private offsetOf(path: Path, onKey: boolean): number {
    let node: unknown = this.document?.contents;
    let offset = isNode(node) ? (node.range?.[0] ?? 0) : 0;
    for (const [depth, key] of path.entries()) {
      const pair = isMap(node) ? this.pairsOf(node).get(key) : undefined;
      node = isSeq(node) ? node.items[Number(key)] : pair?.value;
      const atValue =
        isScalar(node) && node.value !== null && !(onKey && depth === path.length - 1);
      const marked = pair && !atValue ? pair.key : node;
      if (isNode(marked)) offset = marked.range?.[0] ?? offset;
    }
    return offset;
  }
}
