import { expect, test } from 'vitest';
import { runEvb, spawnEvb } from '../support/evb';

test.concurrent.for([
  [['flsh'], /unknown command 'flsh'.*Did you mean flash/],
  [['boards', '--jsno'], /unknown option '--jsno'/],
  [['decode'], /missing required argument/],
  [['decode', '没有.log'], /No such file or folder for 没有\.log: check the path/],
  [['decode', '没有.log', '--language', 'zh'], /^evb: [^a-z]+\.log[^a-z]+$/],
  [['boards', '--language', 'fr'], /Allowed choices are en, zh/],
  [['image', '.'], /\./],
  [['serve', '--port', 'http'], /whole number from 0 to 65535/],
  [['reset', '--board', 'pan\x1b[2J', '--probe', 'virtual'], /Unknown board "pan\uFFFD\[2J"/],
])('evb %j gets one line and exit 2', async ([args, message], { expect }) => {
  const { code, stdout, stderr } = await runEvb(...args);
  expect({ code, stdout }).toEqual({ code: 2, stdout: '' });
  expect(stderr).toMatch(/^evb: [^\n]+\n$/);
  expect(stderr).toMatch(message);
});

test.for([
  ['flsh', '未知命令“flsh”（是否想输入 flash？）'],
  ['boards --jsno', '未知选项“--jsno”（是否想输入 --json？）'],
  ['decode', '缺少必需的参数“log”'],
  ['monitor', '缺少必需的选项“--port <port>”'],
  ['monitor --port', '选项“--port <port>”缺少值'],
  ['image a b', '参数过多：应为 1 个，实为 2 个。'],
  ['image a --address x', '选项“--address <address>”的值“x”无效。请填写 32 位地址，如 0x30000。'],
  ['boards --language fr', '选项“--language <language>”的值“fr”无效。可选值：en, zh。'],
  ['supply x --on --off', '选项“--on”不能与“--off”同时使用'],
])('evb %s is refused in Chinese', async ([line, message]) => {
  const { code, stderr } = await spawnEvb(line.split(' '), { EVB_LANGUAGE: 'zh' }).finished;
  expect([code, stderr]).toEqual([2, `evb: ${message}\n`]);
});

test('EVB_LANGUAGE sets the language, and the flag overrules it', async () => {
  const complaint = async (...flags: string[]) =>
    (await spawnEvb(['image', '没有', ...flags], { EVB_LANGUAGE: 'zh' }).finished).stderr;
  expect(await complaint()).toMatch(/^evb: [^a-z]+$/);
  expect(await complaint('--language', 'en')).toContain('No such file');
});

test('an empty EVB_LANGUAGE is none', async () => {
  expect((await spawnEvb(['boards'], { EVB_LANGUAGE: '' }).finished).code).toBe(0);
});

test('help and version succeed', async () => {
  expect(await runEvb('--version')).toMatchObject({
    code: 0,
    stdout: expect.stringMatching(/^\d+\.\d+/),
  });
  expect(await runEvb('flash', '--help')).toMatchObject({
    code: 0,
    stdout: expect.stringContaining('--json'),
  });
});
