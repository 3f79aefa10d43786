import { isScalar, LineCounter, parseDocument, visit, YAMLParseError, type Document } from 'yaml';
import { messageOf, type Problem } from '../problem';
import { decodeTextFile } from '../files/text-file';

/** A user's YAML file as a parser needs it. Text copied from a web page has no-break spaces. */
export function decodeYamlFile(bytes: Uint8Array): string {
  return decodeTextFile(bytes)
    .replace(/\r\n?/g, '\n')
    .replace(/[\u00a0\u3000]/g, ' ');
}

/** The parser's sentence with its line and column, without the excerpt that follows it. */
export function yamlMistake(error: unknown): string {
  return messageOf(error).replace(/:?\n.*/s, '');
}

function firstRepeatedKey(document: Document): number | undefined {
  let first: number | undefined;
  visit(document, {
    Map(_, { items }) {
      const seen = new Set<unknown>();
      for (const { key } of items) {
        if (!isScalar(key)) continue;
        if (seen.has(key.value)) first = Math.min(first ?? Infinity, key.range![0]);
        seen.add(key.value);
      }
    },
  });
  return first;
}

/** The parser's own check for a repeated key compares each with every other, so it is made here. */
export function parseYamlDocument(
  text: string,
  options: Parameters<typeof parseDocument>[1] = {},
): Document {
  const { lineCounter = new LineCounter(), prettyErrors = true } = options;
  const document = parseDocument(text, { ...options, lineCounter, uniqueKeys: false });
  const at = firstRepeatedKey(document);
  if (at === undefined) return document;
  const { line, col } = lineCounter.linePos(at);
  const message = `Map keys must be unique${prettyErrors ? ` at line ${line}, column ${col}` : ''}`;
  const later = document.errors.findIndex(({ pos }) => pos[0] > at);
  const error = new YAMLParseError([at, at + 1], 'DUPLICATE_KEY', message);
  document.errors.splice(later < 0 ? document.errors.length : later, 0, error);
  return document;
}

/** With the `failsafe` schema, every value is the text that was typed. */
export function parseYaml(
  text: string,
  refuse: (mistake: string) => Problem,
  schema?: 'failsafe',
): unknown {
  try {
    const document = parseYamlDocument(text, { logLevel: 'error', ...(schema && { schema }) });
    if (document.errors[0]) throw document.errors[0];
    return document.toJS();
  } catch (error) {
    throw refuse(yamlMistake(error)).because(error);
  }
}
