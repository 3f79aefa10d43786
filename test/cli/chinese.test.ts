import { strlen } from 'cli-table3/src/utils';
import { expect, test } from 'vitest';
import { runEvb, spawnEvb } from '../support/evb';
import { screenOf } from './terminal';

const AT_ONCE = 3;
const CHINESE = /\p{Script=Han}/u;
/** Commander's notes are in Chinese even after a description that is not. */
const NOTES = /（(可选值|默认|预设|环境变量)：.*/;

/** Each title, paragraph and description, unwrapped. An entry with no description gives none. */
function textsOf(help: string): string[] {
  return help
    .replace(/\n {3,}/g, '')
    .split('\n\n')
    .flatMap((block) => (block.includes('\n  ') ? block.split('\n') : block.replaceAll('\n', '')))
    .map((text) => text.replace(/^ {2}\S+( \S+)* */, ''))
    .filter(Boolean);
}

function childrenOf(help: string): string[] {
  const listed = help.split('\n命令：\n')[1] ?? '';
  return listed.match(/(?<=^ {2})(?!help\b)[a-z][\w-]*/gm) ?? [];
}

test('the help of every command is in Chinese, and aligned within 80 columns', async () => {
  const waiting: string[][] = [[]];
  const seen: string[] = [];
  const check = async (words: string[]): Promise<void> => {
    const name = ['evb', ...words].join(' ');
    const { code, stdout } = await runEvb(...words, '--help', '--language', 'zh');
    const lines = stdout.split('\n');
    const indents = lines.flatMap((line) => line.match(/^ {2}\S.*? {2,}|^ {3,}/) ?? []);
    const found = {
      code,
      english: textsOf(stdout).filter((text) => !CHINESE.test(text.replace(NOTES, ''))),
      tooWide: lines.filter((line) => strlen(line) > 80),
      badBreaks: lines.filter((line) => /^\s*[），。；：、]|（$/.test(line)),
      columns: new Set(indents.map(strlen)).size,
    };
    expect
      .soft(found, name)
      .toEqual({ code: 0, english: [], tooWide: [], badBreaks: [], columns: 1 });
    seen.push(name);
    waiting.push(...childrenOf(stdout).map((child) => [...words, child]));
  };
  while (waiting.length > 0) await Promise.all(waiting.splice(0, AT_ONCE).map(check));
  expect(seen).toEqual(expect.arrayContaining(['evb flash', 'evb calc timer', 'evb packs add']));
});

test('the language may be given anywhere, and the flag overrules the variable', async () => {
  const help = async (line: string, EVB_LANGUAGE = ''): Promise<string> =>
    (await spawnEvb(line.split(' '), { EVB_LANGUAGE }).finished).stdout;
  const [chinese, english, ...others] = await Promise.all([
    help('export --help', 'zh'),
    help('export --help --language en', 'zh'),
    help('--language zh export --help'),
    help('export --language=zh -h'),
    help('help export --language zh'),
  ]);
  expect(chinese.replace(/\n +/g, '')).toContain('（可选值："raw"、"csv"、"jsonl"；默认："raw"）');
  expect(others).toEqual([chinese, chinese, chinese]);
  expect(english).not.toMatch(CHINESE);
});

test("a table's headings are in Chinese and over their columns, and its JSON is the same", async () => {
  const { stdout } = await runEvb('boards', '--language', 'zh');
  expect(stdout).toMatch(/^开发板 +名称 +Flash +RAM +波特率\n/);
  // The last column is aligned right.
  const [headings = '', row = ''] = stdout.split('\n');
  expect(strlen(headings)).toBe(strlen(row));
  expect(await runEvb('boards', '--json', '--language', 'zh')).toEqual(
    await runEvb('boards', '--json'),
  );
});

test("a run's result is in Chinese at a terminal, and stays in English for a script", async (context) => {
  const args = 'verify pan1080-counter --port virtual --yes --language zh';
  expect(await screenOf(context, args)).toMatch(/通过（虚拟开发板，无人值守）\n报告：.*html\n/);
  const { stdout } = await runEvb(...args.split(' '));
  expect(stdout).toMatch(/^PASS \(virtual board, unattended\)\nReport: /);
});

test.each([
  ['doctor', /^正常 /m],
  ['boards --compare', /^存储器 .*\n内核 /m],
  ['equipment', / 万用表 /],
  ['calibration --board pan1080xb --probe virtual', /^CRC +正确\nADC .量程/m],
])('the rows of evb %s are in Chinese', async (line, rows) => {
  expect((await runEvb(...line.split(' '), '--language', 'zh')).stdout).toMatch(rows);
});
