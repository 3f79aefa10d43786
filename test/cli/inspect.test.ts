import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { planFile } from '../engine/verify/scripted-board';
import { compile } from '../support/cortex-program';
import { evbJson, runEvb, sampleFirmware, spawnEvb } from '../support/evb';
import { gdb } from '../support/gdb';
import { scratchFolder } from '../support/scratch';
import { servedBoard } from '../support/served-board';

const DEMO = sampleFirmware('demo.elf');

test('lookup needs no board, and gives nulls where nothing is known', async () => {
  const [{ address }] = (await evbJson('lookup', DEMO, 'main')).results;
  const query = `0x${(address + 1).toString(16)}`;
  expect(
    (await evbJson('lookup', DEMO, 'latest.measured', query, '0x9000000')).results,
  ).toMatchObject([
    { query: 'latest.measured', address: expect.any(Number), size: 4, type: 'uint32_t' },
    { query, function: 'main', file: 'native/samples/main-demo.c', line: 9 },
    { function: null, file: null, line: null },
  ]);
  expect(await runEvb('lookup', DEMO, 'lates')).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('try latest'),
  });
});

test('a later command knows what an earlier one flashed, and refuses another ELF', async (context) => {
  const { target } = await servedBoard('pan1080xb');
  const { elf } = compile(
    context,
    'volatile signed char level = 3; int main(void) { for (;;) level; }',
  );
  await evbJson('flash', elf, ...target);
  expect((await evbJson('set', 'level', '-5', ...target)).values).toMatchObject([{ value: -5 }]);
  expect((await runEvb('get', 'level', ...target)).stdout).toBe('level = -5\n');
  expect(await runEvb('get', 'latest', '--elf', DEMO, ...target)).toMatchObject({
    code: 1,
    stdout: '',
    stderr: expect.stringContaining('does not match'),
  });
  expect(await runEvb('set', 'SYSTICK.LOAD', '9', ...target)).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('--yes'),
  });
  await evbJson('set', 'SYSTICK.LOAD', '9', '--yes', ...target);
  expect((await evbJson('get', 'SYSTICK.LOAD', ...target)).values).toEqual([
    {
      expression: 'SYSTICK.LOAD',
      address: 0xe000e014,
      type: expect.any(String),
      value: 9,
      text: '9',
    },
  ]);
  expect((await runEvb('get', 'SYSTICK.LOAD', ...target)).stdout).toBe(
    'SYSTICK.LOAD = 9 (0x00000009)\n',
  );
  expect((await runEvb('set', 'u32@0xE000EDF0', '0', ...target)).stderr).toContain(
    'is a debug register',
  );
});

test('a watch prints what it records, under its expressions', async () => {
  const { target } = await servedBoard('pan1080xb');
  const folder = join(scratchFolder(), 'run');
  const watch = spawnEvb([
    'watch',
    'latest.periods',
    'TIMER0.CNT',
    '--format',
    'jsonl',
    '--record',
    folder,
    ...target,
  ]);
  await watch.printed('stdout', /(.*\n){20}/);
  const { stdout, stderr } = await watch.stop();
  const values = stdout
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
  expect(values.slice(0, 2).map(({ series }) => series)).toEqual(['latest.periods', 'TIMER0.CNT']);
  expect(stderr).toMatch(/Read [\d.]+ samples per second. They are not synchronous/);
  const exported = await runEvb('export', folder, '--format', 'csv');
  expect(exported.stdout).toContain(String(values.at(-1).value));
  expect(await runEvb('watch', 'latest', ...target)).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('not a single number'),
  });
});

test('where, threads, profile and gdb work on the demo with no ELF named', async (context) => {
  const { target } = await servedBoard('nrf52dk');
  expect((await evbJson('where', ...target)).frames.at(-1)).toMatchObject({ function: 'main' });
  expect((await evbJson('threads', ...target)).threads).toMatchObject([
    { stackSize: 1024, stackUsed: expect.any(Number) },
  ]);
  expect(
    (await evbJson('profile', '--duration', '0.5', ...target)).functions.map(
      ({ name }: { name: string }) => name,
    ),
  ).toContain('tick_wait');
  const server = spawnEvb(['gdb', '--port', '0', '--json', ...target]);
  try {
    const { port } = JSON.parse(await server.firstLine());
    const commands = [`target remote :${port}`, 'break report_adc', 'continue'];
    expect(await gdb(context, DEMO.replace('pan1080-demo', 'nrf52dk-demo'), commands)).toContain(
      'Breakpoint 1, report_adc',
    );
    expect(await runEvb('gdb', '--port', String(port), ...target)).toMatchObject({
      code: 1,
      stderr: expect.stringContaining('another port'),
    });
  } finally {
    await server.stop();
  }
});

test("a log's fault gets its functions, files and lines", async () => {
  const { results } = await evbJson('lookup', DEMO, 'adc_convert', 'report_adc');
  const [pc, lr] = results.map(({ address }: { address: number }) =>
    (address + 9).toString(16).padStart(8, '0'),
  );
  const log = join(scratchFolder(), 'crash.log');
  writeFileSync(
    log,
    `E: ***** HARD FAULT *****\nE: r14/lr:  0x${lr}\nE: Faulting instruction address (r15/pc): 0x${pc}\n`,
  );
  const [fault] = (await evbJson('decode', log, '--elf', DEMO)).events;
  expect(fault.frames).toMatchObject([
    {
      function: 'adc_convert',
      file: 'native/samples/pan1080/adc.c',
      line: expect.any(Number),
      register: 'pc',
    },
    { function: 'report_adc', register: 'lr' },
  ]);
  expect((await runEvb('decode', log, '--elf', DEMO)).stdout).toMatch(
    /#0 {2}adc_convert {2}\S+adc\.c:\d+/,
  );
  for (const [dump, hint] of [
    ['pc = 0x00070000', 'The PC is in no function of this ELF'],
    ['Halting system', 'The dump has no PC'],
  ]) {
    writeFileSync(log, `***** HARD FAULT *****\n${dump}\n`);
    expect((await runEvb('decode', log, '--elf', DEMO)).stdout).toContain(hint);
  }
});

async function verify(steps: string, ...options: string[]) {
  const server = spawnEvb(['virtual', ...options]);
  try {
    const { probe, uart } = JSON.parse(await server.firstLine());
    const report = scratchFolder();
    const { stdout } = await runEvb(
      'verify',
      planFile(steps),
      '--port',
      uart,
      '--probe',
      probe,
      '--report',
      report,
      '--json',
    );
    return { record: JSON.parse(stdout), page: readFileSync(join(report, 'report.html'), 'utf8') };
  } finally {
    await server.stop();
  }
}

test("a failed plan's report holds the crash's backtrace", async () => {
  const { record, page } = await verify(
    '  - flash: sample:demo\n  - wait: 30s\n  - expect: x',
    '--defect',
    'crash',
  );
  expect(record.verdict).toBe('fail');
  expect(record.backtrace.frames.at(-1)).toMatchObject({
    function: 'main',
    file: 'native/samples/main-demo.c',
  });
  expect(page).toMatch(
    /a bus error on a read of 0x6BAD[^]*HardFault[^]*main {2}native\/samples\/main-demo\.c:\d+/,
  );
});

test('a plan measures a variable and holds the stack to a budget', async () => {
  const { record } = await verify(`
  - expect: voltage
  - measure: adc_code
    from: variables
    each: { near: 3128, tolerance: 30 }
  - stacks: 50%
  - stacks: 16
    thread: main`);
  expect(record.steps.map(({ status }: { status: string }) => status)).toEqual([
    'pass',
    'pass',
    'pass',
    'fail',
  ]);
  expect(record.backtrace).toBeUndefined();
});

test('the variable of firmware that has crashed in silence is no pass', async (context) => {
  const { elf } = compile(
    context,
    'volatile int level = 3; int main(void) { level; __builtin_trap(); }',
  );
  const { record } = await verify(
    `  - flash: ${elf}\n  - measure: level\n    from: variables\n    each: { max: 5 }`,
  );
  expect(record).toMatchObject({
    verdict: 'fail',
    backtrace: { state: 'fault', cause: { en: 'HardFault: an undefined instruction' } },
  });
});
