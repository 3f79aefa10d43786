import { execFile } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { promisify } from 'node:util';
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { evbJson, root, runEvb, sampleFirmware, spawnEvb } from '../support/evb';
import { needPrograms } from '../support/outside';
import { savedPlan, savedYaml, verified } from '../support/plans';
import { scratchFolder } from '../support/scratch';
import { servedBoard } from '../support/served-board';

const run = promisify(execFile);
const MAX = 'maxVolts: 3.3 V';

beforeEach(() => void vi.stubEnv('EVB_HOME', scratchFolder()));
afterEach(() => void vi.unstubAllEnvs());

async function equipped(...options: string[]) {
  const board = await servedBoard('pan1080xb', '--equipment', ...options);
  const { supply, meter, uart, target } = board;
  const bench = [...target, '--port', uart, '--equipment', `supply=${supply}`];
  return { supply, meter, bench, both: [...bench, '--equipment', `meter=${meter}`] };
}

test('a supply that is switched on stays on, with its limit said, and the meter reads it', async () => {
  const { supply, meter } = await equipped();
  const { stdout } = await runEvb('supply', supply, '--volts', '1500mV', '--on');
  expect(stdout).toContain('Output on: 1.5 V, current limit 0.1 A');
  expect(await evbJson('meter', meter)).toEqual({ value: expect.closeTo(1.5035, 3), unit: 'V' });
  expect(await runEvb('meter', meter, '--measure', 'ohms')).toMatchObject({ code: 1, stdout: '' });
  expect(await runEvb('meter', supply)).toMatchObject({ code: 2 });
  expect(await evbJson('equipment', supply)).toMatchObject({ role: 'supply', outputs: 1 });
});

describe('the built-in sweep', () => {
  const plan = readFileSync(`${root}/resources/plans/pan1080-adc-sweep.yaml`, 'utf8');

  test('passes with nobody there, and its report has the figures, plots and instruments', async () => {
    const { supply, both } = await equipped();
    const result = await verified('pan1080-adc-sweep', ...both);
    expect(result).toMatchObject({ code: 0, verdict: 'pass' });
    const { checks, plots } = result.steps[2];
    const values = checks.map(({ value }) => value);
    const near = (value: number, digits = 0) => expect.closeTo(value, digits);
    expect(values).toEqual([near(0, 1), near(0), near(0.7), near(0.85), 0]);
    expect(plots.map(({ x }) => x.length)).toEqual([33, 33, 33, 33, 12]);
    const page = readFileSync(result.report, 'utf8');
    expect(page).toMatch(/Of the linker script.{1,6}s regions: FLASH/);
    expect(page.match(/<svg/g)).toHaveLength(5);
    expect(result.equipment.map(({ serial }) => page.includes(serial))).toEqual([true, true]);
    expect(await evbJson('supply', supply)).toMatchObject({ on: false });
  }, 120_000);

  test.for([
    [
      'adc-gain',
      'gain',
      'The ADC is saturated at 1 of 12 points, which the fit and the noise leave out',
    ],
    ['stuck-bit', 'stuckBits', 'Bit 7 is always 1'],
  ])('with fewer points, fails %s', { timeout: 120_000 }, async ([defect, check, detail]) => {
    const { both } = await equipped('--defect', defect!);
    const { code, steps } = await verified(
      savedYaml(plan.replace('points: 33', 'points: 12')),
      ...both,
    );
    expect([code, steps[2].detail?.en ?? null]).toEqual([1, detail]);
    expect(steps[2].checks).toContainEqual(expect.objectContaining({ name: check, passed: false }));
  });

  async function underWay() {
    const { supply, both } = await equipped();
    const report = scratchFolder();
    const child = spawnEvb(['verify', 'pan1080-adc-sweep', ...both, '--yes', '--report', report]);
    await expect
      .poll(() => evbJson('supply', supply), { timeout: 30_000 })
      .toMatchObject({ on: true });
    return { supply, child, page: () => readFileSync(`${report}/report.html`, 'utf8') };
  }

  test('says that the supply was switched off, and leaves it off', async () => {
    const { supply, child } = await underWay();
    await evbJson('supply', supply, '--off');
    await child.printed('stderr', /Stopped at point \d+ of 33 .* was switched off while in use/);
    expect(await evbJson('supply', supply)).toMatchObject({ on: false });
  });

  test.skipIf(process.platform === 'win32')(
    'that is aborted reports where, with no advice',
    async () => {
      const { child, page } = await underWay();
      await child.stop('SIGINT');
      expect(page()).toMatch(/Stopped at point \d+ of 33 \([\d.]+ V\)\. The run was aborted</);
      expect(page()).not.toContain('when you are ready');
    },
  );

  test('is an error of the bench if the meter is on another board', async () => {
    const [{ bench }, { meter }] = [await equipped(), await equipped()];
    const result = await verified('pan1080-adc-sweep', ...bench, '--equipment', `meter=${meter}`);
    expect(result).toMatchObject({ verdict: 'error', problem: { code: 'equipment.disagree' } });
  });
});

test('a plan steps a supply over a range, and holds the ADC to the meter', async () => {
  const steps = [
    '{ supply: set, volts: level, amps: 10 mA, draws: { max: 1 mA } }',
    '{ meter: volts, as: applied }',
    '{ measure: adc.volts, samples: 3, mean: { near: applied, tolerance: 30 mV } }',
  ];
  const plan = savedPlan(
    [
      `{ repeat: { from: 1 V, to: 3 V, points: 3 }, as: level, steps: [${steps}] }`,
      '{ supply: cycle, offFor: 100ms }',
      '{ measure: supply.amps, from: supply, unit: mA, samples: 2, mean: { near: 0.3, tolerance: 0.02 } }',
    ],
    MAX,
  );
  const { code, stderr } = await verified(plan, ...(await equipped()).both);
  expect(code, stderr).toBe(0);
  expect(await verified(plan, '--port', 'virtual')).toMatchObject({ code: 0 });
});

test("a voltage above the board's limit is refused before the supply is reached", async () => {
  const plan = (pin: string) =>
    savedPlan([`{ supply: set, volts: 5 V, amps: 10 mA, pin: ${pin} }`], 'maxVolts: 5 V');
  const { supply, bench } = await equipped();
  const { code, stderr } = await verified(plan('P20'), ...bench);
  expect([code, stderr]).toEqual([2, expect.stringContaining('5 V is above the limit for P20')]);
  expect(await evbJson('supply', supply)).toMatchObject({ volts: 0 });
  expect(await verified(plan('usb'), ...bench)).toMatchObject({ code: 0 });
});

test("a pin's own limit holds however it is spelt or given, and for a step that names none", async () => {
  const board = savedYaml('board: 1\nextends: pan1080xb\nid: mine\npinLimits: { P20: 1.2 }');
  for (const pin of ['', 'pin: p2.O', 'pin: "${p}"']) {
    const steps = ['{ ask: Pin?, as: p }', `{ supply: set, volts: 3, amps: 0.01, ${pin} }`];
    const flags = ['--board', board, '--port', 'virtual', '--set', 'p=P20'];
    expect((await verified(savedPlan(steps, MAX), ...flags)).stderr).toContain('which is 1.2 V');
  }
});

test('a power cycle does not switch on an output that was off', async () => {
  const { problem } = await verified(savedPlan(['supply: cycle'], MAX), '--port', 'virtual');
  expect(problem.reason.en).toContain('nothing to power cycle');
});

test('with no meter, a reading must be given beforehand', async () => {
  const plan = savedPlan(['{ meter: volts, as: v, limit: { min: 2 } }']);
  const { uart } = await servedBoard('pan1080xb');
  expect((await verified(plan, '--port', uart)).stderr).toContain('--set v=VALUE');
  const twice = ['--set', 'v=3', '--equipment', 'meter=COM9'];
  expect((await verified(plan, '--port', uart, ...twice)).stderr).toContain('has a multimeter');
  expect(await verified(plan, '--port', uart, '--set', 'v=2520mV')).toMatchObject({
    steps: [{ status: 'pass', answeredBy: 'preset', checks: [{ value: 2.52 }] }],
  });
});

test('a plan reads and sets variables, and writes a peripheral only with --yes', async () => {
  const flash = `flash: ${sampleFirmware('adc.elf')}`;
  const plan = savedPlan([
    flash,
    'expect: voltage value',
    'wait: 200ms',
    '{ set: adc_code, value: 77 }',
    '{ get: adc_code, as: code, equals: 77 }',
    '{ get: adc_code, limit: { min: 78 } }',
  ]);
  const { steps } = await verified(plan, '--port', 'virtual');
  expect(steps.map(({ status }) => status).slice(3)).toEqual(['pass', 'pass', 'fail']);
  const register = savedPlan(['{ set: u32@0x40005048, value: 3 }']);
  expect((await verified(register, '--port', 'virtual')).stderr).toContain('--yes');
  expect(await verified(register, '--port', 'virtual', '--yes')).toMatchObject({ code: 0 });
});

describe.skipIf(process.platform === 'win32')("a plan's output", () => {
  async function underWay(teardown = '100ms') {
    const { supply, bench } = await equipped();
    const steps = ['{ supply: set, volts: 2 V, amps: 10 mA }', 'wait: 60s'];
    const child = spawnEvb([
      'verify',
      savedPlan(steps, `${MAX}\nteardown: [wait: ${teardown}]`),
      ...bench,
    ]);
    await child.printed('stderr', /PASS/);
    return { supply, child };
  }

  test.for([['SIGTERM'], ['SIGHUP'], ['SIGINT', 'SIGTERM']] as const)(
    'goes off after %s',
    async (signals) => {
      const { supply, child } = await underWay(signals.length > 1 ? '100s' : '100ms');
      expect((await runEvb('supply', supply, '--volts', '9')).stderr).toContain(
        'is using the output',
      );
      await Promise.all(signals.map((signal) => child.stop(signal)));
      const { stdout, stderr } = await runEvb('supply', supply);
      expect([stdout, stderr]).toEqual([expect.stringContaining('Output off: 2 V'), '']);
    },
  );

  test('is said to be maybe on after a kill, until it is switched off', async () => {
    const { supply, child } = await underWay();
    await child.stop('SIGKILL');
    expect((await runEvb('boards')).stderr).toContain(`${supply} may still be on`);
    await evbJson('supply', supply, '--off');
    expect((await runEvb('boards')).stderr).toBe('');
  });
});

test('PyVISA and sigrok drive the virtual equipment', async (context) => {
  needPrograms(context, 'sigrok-cli', 'pyvisa-shell');
  const { supply, meter } = await equipped();
  const ports = [supply, meter].map((address) => address.split(':')[2]);
  const script = `
import pyvisa, sys, time
visa = pyvisa.ResourceManager('@py')
def at(port): return visa.open_resource(f'TCPIP::127.0.0.1::{port}::SOCKET', read_termination='\\n')
supply, second, meter = at(sys.argv[1]), at(sys.argv[1]), at(sys.argv[2])
supply.query('source:voltage:level 2.5;OUTP 1;*OPC?')
time.sleep(0.3)
print(second.query('OUTP?'), round(float(meter.query('MEAS:VOLT:DC?')), 2))
supply.query('SYST:IDEN "Agilent Technologies,N5763A,1,1";*OPC?')
meter.query('SYST:IDEN "Keysight Technologies,34465A,1,1";*OPC?')`;
  expect((await run('/usr/bin/python3', ['-c', script, ...ports])).stdout).toBe('1 2.5\n');
  const sigrok = (driver: string, port: string, ...args: string[]) =>
    run('sigrok-cli', ['-d', `${driver}:conn=tcp-raw/127.0.0.1/${port}`, ...args]);
  await sigrok('scpi-pps', ports[0], '-g', '1', '--config', 'voltage_target=1.2', '--set');
  await expect
    .poll(async () => (await sigrok('scpi-dmm', ports[1], '--samples', '1')).stdout)
    .toMatch(/1\.203\d* V DC/);
});
