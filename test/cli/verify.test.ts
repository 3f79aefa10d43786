import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { copyFileSync, mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, onTestFinished, test } from 'vitest';
import { createEngine } from '../../electron/api';
import type { RunRecord } from '../../electron/api/contract';
import { planFile, testEngine } from '../engine/verify/scripted-board';
import { root, runEvb, sampleFirmware, spawnEvb } from '../support/evb';
import { needPrograms } from '../support/outside';
import { openPty } from '../support/pty';
import { scratchFolder } from '../support/scratch';

const EXAMPLE = `
  - confirm: TX0 is wired to P00, RX0 to P01
  - flash: build
  - expect: Booting
    within: 3s
  - ask: Voltage on P20, from the multimeter
    as: applied
    unit: V
  - measure: adc.volts
    samples: 10
    within: 60s
    mean: { near: applied, tolerance: 0.03 }
  - measure: counter.latency
    samples: 100
    each: { max: 25 }`;

async function verify(...args: string[]) {
  const { code, stdout, stderr } = await runEvb('verify', ...args, '--json');
  return { code, stderr, record: (stdout && JSON.parse(stdout)) as RunRecord };
}

async function onServedBoard(options: string[], ...args: string[]) {
  const server = spawnEvb(['virtual', ...options]);
  try {
    const { probe, uart } = JSON.parse(await server.firstLine());
    return await verify(...args, '--port', uart, '--probe', probe, '--yes');
  } finally {
    await server.stop();
  }
}

test('a plan flashes a build, measures and reports, on a board that it knows is virtual', async () => {
  const plan = planFile(`${EXAMPLE}\n  - budget: { FLASH: 90% }`);
  const [build, report] = [join(dirname(plan), 'build/zephyr'), scratchFolder()];
  mkdirSync(build, { recursive: true });
  for (const end of ['elf', 'hex', 'map'])
    copyFileSync(sampleFirmware(`demo.${end}`), join(build, `zephyr.${end}`));
  const { code, stderr, record } = await onServedBoard(
    ['--firmware', 'blank'],
    plan,
    '--set',
    'applied=2.52',
    '--report',
    report,
  );
  expect(code, stderr).toBe(0);
  expect(record).toMatchObject({
    verdict: 'pass',
    virtual: true,
    unattended: true,
    chip: { name: 'PAN1080XB' },
  });
  expect(readFileSync(join(report, 'report.html'), 'utf8')).toMatch(
    /<thead>.*VIRTUAL BOARD.*?<\/thead>/s,
  );
  expect(readFileSync(join(report, 'junit.xml'), 'utf8')).toContain('tests="7" failures="0"');
  expect(JSON.parse(readFileSync(join(report, 'run.json'), 'utf8')).log).toContain('*** Booting');
});

// The ADC sample speaks every 5 s, so these mostly wait.
describe.concurrent('the built-in plans', { timeout: 180_000 }, () => {
  test('pan1080-adc passes a sound board', async ({ expect }) => {
    const { code, stderr } = await verify('pan1080-adc', '--port', 'virtual', '--yes');
    expect(code, stderr).toBe(0);
  });

  test('pan1080-counter passes a sound board on a busy computer', async ({ expect }) => {
    const evb = spawnEvb(['verify', 'pan1080-counter', '--port', 'virtual', '--yes']);
    let ended = false;
    const result = evb.finished.finally(() => (ended = true));
    await evb.printed('stderr', /4\/5/);
    // As a busy computer does. Windows cannot pause a process.
    while (!ended && process.platform !== 'win32') {
      evb.child.kill('SIGSTOP');
      await sleep(800);
      evb.child.kill('SIGCONT');
      await sleep(400);
    }
    const { code, stderr } = await result;
    expect(code, stderr).toBe(0);
  });

  const meter = ['applied.1=1.0', 'applied.2=2.52', 'applied.3=3.0'].flatMap((answer) => [
    '--set',
    answer,
  ]);
  test.for([
    ['adc-gain', 'pan1080-adc', /Single conversion at 1.0 V/],
    ['late-interrupt', 'pan1080-counter', /Interrupt latency/],
    ['wrong-clock', 'pan1080-counter', /50 interrupts a second/],
    ['crash', 'pan1080-counter', /crashed/],
  ] as const)('%s fails %s', async ([defect, plan, where], { expect }) => {
    const options = ['--defect', defect, '--adc-volts', '1'];
    const { code, record } = await onServedBoard(
      options,
      plan,
      ...(plan === 'pan1080-adc' ? meter : []),
    );
    expect([code, record.verdict]).toEqual([1, 'fail']);
    const failed = record.steps.find(({ status }) => status === 'fail')!;
    expect(`${failed.title.en} ${failed.detail?.en}`).toMatch(where);
  });

  test('stuck-bit passes at 1.0 V and fails at 2.52 V', async ({ expect, onTestFinished }) => {
    const engine = createEngine();
    onTestFinished(() => engine.close());
    await engine.local.call('bench.configure', {});
    await engine.local.call('virtual.setDefects', { defects: ['stuck-bit'] });
    const input = { plan: 'pan1080-adc', port: 'virtual', yes: true, attended: false };
    const { record } = await engine.local.call('verify.run', input);
    expect(record.steps.find(({ status }) => status === 'fail')?.title.en).toBe(
      'Single conversion at 2.52 V',
    );
  });
});

test.each([
  ['- mesure: adc.volts', ['--yes'], /line 4: .*"measure"/],
  ['- wait: 1\n- flash: missing.hex', ['--yes'], /line 5: No such file/],
  ['- {ask: Volts, as: applied, unit: V}', ['--yes'], /--set applied=/],
  ['- confirm: Wired', [], /--yes/],
])('%j is refused before anything runs', async (steps, options, said) => {
  const { code, stderr, record } = await verify(planFile(steps), '--port', 'virtual', ...options);
  expect([code, record]).toEqual([2, '']);
  expect(stderr).toMatch(said);
});

test('a missing port is an error of the bench, with a report', async () => {
  const { code, record } = await verify(
    planFile('- expect: x'),
    '--port',
    join(scratchFolder(), 'tty'),
  );
  expect([code, record.verdict, record.steps[0].status]).toEqual([1, 'error', 'not-run']);
});

async function folderWithReport() {
  const report = scratchFolder();
  await testEngine().local.call('verify.run', {
    plan: planFile('- wait: 0.01'),
    attended: false,
    report,
  });
  expect(readdirSync(report)).toHaveLength(3);
  return report;
}

test.each([['missing.yaml'], ['--baud=fast']])('%s leaves no older report', async (mistake) => {
  const report = await folderWithReport();
  const { code } = await verify(mistake, '--report', report);
  expect([code, readdirSync(report)]).toEqual([2, []]);
});

test('a killed run keeps its finished steps, shows as interrupted, and leaves no older report', async () => {
  const report = await folderWithReport();
  const plan = planFile('- {ask: V, as: v, unit: V}\n- wait: 0.01\n- wait: 10min');
  const evb = spawnEvb([
    'verify',
    plan,
    '--set',
    'v=2520 mV',
    '--serial',
    'killed',
    '--report',
    report,
  ]);
  onTestFinished(async () => void (await evb.stop('SIGKILL')));
  await evb.printed('stderr', /2\/3/);
  const api = testEngine().local;
  const [{ id, state }] = (await api.call('runs.search', { serial: 'killed' })).runs;
  expect(state).toBe('running');
  await evb.stop('SIGKILL');
  expect(await api.call('runs.get', { id })).toMatchObject({
    state: 'interrupted',
    verdict: 'error',
    steps: [{ checks: [{ value: 2.52 }] }, { status: 'pass' }, { status: 'not-run' }],
  });
  expect(readdirSync(report)).toEqual([]);
});

test('in a terminal it asks who tests what, ignores a second Enter, and takes corrections', async (context) => {
  needPrograms(context, 'script');
  const plan = planFile(
    '- {confirm: Wired, wiring: true}\n- confirm: LED on\n- {ask: VDD, unit: V, limit: {min: 3}}',
  );
  const env = {
    ...process.env,
    NODE: process.execPath,
    EVB: join(root, 'out/evb.cjs'),
    PLAN: plan,
    CI: '',
  };
  const terminal = spawn('script', ['-qec', '"$NODE" "$EVB" verify "$PLAN"', '/dev/null'], { env });
  onTestFinished(() => void terminal.kill());
  const closed = once(terminal, 'close');
  let screen = '';
  terminal.stdout.on('data', (text) => (screen += text));
  for (const [prompt, typed] of [
    ['Operator: ', '李工'],
    ['Serial number: ', 'TTY-1\r\r'],
    ['Wiring [', 'qfn48'],
    ['Is this correct?', '\r'],
    ['Is this correct?', ''],
    ['> ', '/back'],
    ['Reason', 'did not look'],
    ['Is this correct?', 'y'],
    ['> ', 'high'],
    ['not a number', '2,9'],
    ['[r]etry', 'r'],
    ['Reason', 'loose lead'],
    ['> ', '3300 mV'],
  ]) {
    await expect.poll(() => screen).toContain(prompt);
    screen = '';
    terminal.stdin.write(`${typed}\r`);
  }
  expect((await closed)[0]).toBe(0);
  expect(screen).toMatch(/3\.3 V.*PASS \(2 retried\)/s);
  const { runs } = await testEngine().local.call('runs.search', { serial: 'TTY-1' });
  expect(runs).toMatchObject([{ operator: '李工' }]);
});

test('a plan measures a second serial port, at its own rate, apart from the console', async (context) => {
  const [board, sensor] = [await openPty(context), await openPty(context)];
  const printing = setInterval(() => {
    void board.send('temp=21.5 C\r\n');
    void sensor.send('temp=80 C\r\n');
  }, 20);
  onTestFinished(() => clearInterval(printing));
  const plan = planFile(`
  - { measure: temp, samples: 3, each: { min: 21.5, max: 21.5 } }
  - { measure: temp, from: sensor, samples: 3, each: { min: 80, max: 80 } }`);
  const onBoard = [plan, '--port', board.path];

  const { code, record } = await verify(...onBoard, '--source', `sensor=${sensor.path}@9.6k`);
  expect([code, record.verdict]).toEqual([0, 'pass']);
  expect(record.sources).toEqual([{ name: 'sensor', device: sensor.path }]);
  const captures = join(process.env.EVB_HOME!, 'captures');
  const recorded = readdirSync(captures).map((id) =>
    JSON.parse(readFileSync(join(captures, id, 'recording.json'), 'utf8')),
  );
  expect(recorded).toContainEqual(expect.objectContaining({ port: sensor.path, baud: 9600 }));

  expect(await verify(...onBoard)).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('--source sensor=PORT'),
  });
});
