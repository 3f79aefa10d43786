import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeEach, expect, test } from 'vitest';
import { runEvb } from '../support/evb';
import { savedPlan, verified } from '../support/plans';
import { scratchFolder } from '../support/scratch';
import { buildProgram, needSandbox } from '../support/simulator';

beforeEach((context) => needSandbox(context));

test.for([
  [[], 0, '', /test_carry[^>]*><skipped/],
  [['-DFAILS'], 1, 'Failed in ztest: maths.test_carry', /<failure message="1 &#60; 2 is false"/],
  [['-DCUT'], 1, 'ztest did not finish', /test_carry[^>]*><error/],
] as const)('tests built with %j exit with %i', async ([flags, exit, why, written]) => {
  const junit = join(scratchFolder(), 'results.xml');
  const program = buildProgram('tests', [...flags]);
  const { code, stdout, stderr } = await runEvb('run', program, '--junit', junit);
  expect([code, stderr]).toEqual([exit, why && `evb: ${why}\n`]);
  expect(stdout).toContain('PASS - test_add');
  expect(readFileSync(junit, 'utf8')).toMatch(written);
  for (const kept of ['sessions', 'binaries'])
    expect(readdirSync(join(process.env.EVB_HOME!, 'simulator', kept))).toEqual([]);
});

test('a program that never ends times out', async () => {
  const { code, stdout, stderr } = await runEvb('run', buildProgram('hello'), '--timeout', '0.5');
  expect([code, stderr]).toEqual([1, 'evb: The program did not finish in 0.5 s\n']);
  expect(stdout).toContain('Hello World!');
});

test('a plan judges a reply of a program, and its ztest cases reach the report', async () => {
  const report = scratchFolder();
  const plan = (least: string) =>
    savedPlan([`{ expect: vbat, as: v, unit: V, limit: { min: ${least} } }`, 'ztest: true']);
  const program = ['--program', buildProgram('tests')];
  expect(await verified(plan('3.2'), ...program, '--report', report)).toMatchObject({
    code: 0,
    steps: [{ checks: [{ value: 3.3, unit: 'V' }] }, { status: 'pass' }],
    images: [{ name: 'zephyr.exe' }],
  });
  expect(readFileSync(join(report, 'junit.xml'), 'utf8')).toContain('"test_add" classname="maths"');
  expect(await verified(plan('3400 mV'), ...program)).toMatchObject({ code: 1, verdict: 'fail' });
});

test('a plan that would flash some board is refused for a program', async () => {
  const { code, stderr } = await verified(
    'pan1080-counter',
    '--yes',
    '--program',
    buildProgram('hello'),
  );
  expect([code, stderr]).toEqual([2, expect.stringContaining('needs a probe')]);
});
