import { isMap, isNode, isScalar, isSeq, LineCounter, type Document } from 'yaml';
import { fileTooLarge } from '../../base/files/files';
import { messageOf } from '../../base/problem';
import { ambiguousAddresses } from '../../base/text/yaml-addresses';
import { parseYamlDocument } from '../../base/text/yaml-text';
import { badPlan } from '../problems';
import { both } from '../words';
import { meaningMistakes } from './meaning';
import type { Mistake, PlacedMistake } from './mistakes';
import { MAX_PLAN_BYTES, planSchema, type Plan } from './schema';
import { shapeMistakes } from './shape';
import type { Path } from './values';

const MAX_MISTAKES = 50;
const MAX_ALIASES = 100;

export interface CheckedPlan {
  text: string;
  data: Plan | null;
  mistakes: PlacedMistake[];
  place(mistake: Mistake): PlacedMistake;
}

/** Where the deepest part of the path that exists is written. */
function offsetOf(document: Document, path: Path): number {
  let node: unknown = document.contents;
  let offset = document.contents?.range?.[0] ?? 0;
  for (const part of path) {
    const pair = isMap(node)
      ? node.items.find(({ key }) => isScalar(key) && String(key.value) === part)
      : undefined;
    node = isSeq(node) ? node.items[Number(part)] : pair?.value;
    const written = pair?.key ?? node;
    if (isNode(written)) offset = written.range?.[0] ?? offset;
  }
  return offset;
}

function notYaml(line: number, message: string): PlacedMistake {
  const detail = message.split('\n')[0]!.slice(0, 200);
  return {
    line,
    path: [],
    reason: both(`This is not valid YAML (${detail})`, `YAML 格式有误（${detail}）`),
    fix: both(
      'indent with spaces, and use quotes around text that contains : # [ { or *',
      '请用空格缩进，含有 : # [ { * 的文字需加引号',
    ),
  };
}

export function checkPlan(given: string): CheckedPlan {
  if (given.length > MAX_PLAN_BYTES) throw fileTooLarge('The plan', MAX_PLAN_BYTES);
  const text = given.replace(/^\uFEFF/, '').replace(/\r+\n?/g, '\n');
  const lineCounter = new LineCounter();
  const lineAt = (offset: number): number => Math.max(1, lineCounter.linePos(offset).line);
  let document: Document;
  let value: unknown;
  const place = (mistake: Mistake): PlacedMistake => ({
    ...mistake,
    line: lineAt(offsetOf(document, mistake.path)),
  });
  try {
    document = parseYamlDocument(text, { lineCounter, prettyErrors: false, logLevel: 'error' });
    const [error] = [...document.errors, ...document.warnings];
    if (error)
      return { text, data: null, mistakes: [notYaml(lineAt(error.pos[0]), error.message)], place };
    value = document.toJS({ maxAliasCount: MAX_ALIASES });
  } catch (error) {
    return { text, data: null, mistakes: [notYaml(1, messageOf(error))], place };
  }
  const misshapen = shapeMistakes(value);
  const data = misshapen.length > 0 ? null : planSchema.parse(value);
  const ambiguous = ambiguousAddresses(document).map(({ path, problem: { reason, fix } }) => ({
    path,
    reason,
    fix,
  }));
  const mistakes = (data ? [...ambiguous, ...meaningMistakes(data)] : misshapen)
    .slice(0, MAX_MISTAKES)
    .map(place);
  return { text, data, mistakes: mistakes.sort((a, b) => a.line - b.line), place };
}

export function requireSound(name: string, { data, mistakes }: CheckedPlan): Plan {
  const [first, ...others] = mistakes;
  if (first) throw badPlan(name, [first, ...others]);
  return data!;
}
