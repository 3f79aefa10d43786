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
