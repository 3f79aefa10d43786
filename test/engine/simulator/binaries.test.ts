import fc from 'fast-check';
import { execFileSync } from 'node:child_process';
import { readFileSync, statSync, writeFileSync } from 'node:fs';
import { beforeEach, expect, test } from 'vitest';
import { programMount, storeBinary } from '../../../electron/engine/emulation/simulator/binaries';
import {
  flagsInHelp,
  inspectExecutable,
} from '../../../electron/engine/emulation/simulator/executable';
import { Problem } from '../../../electron/engine/base/problem';
import { sampleFirmware } from '../../support/evb';
import { buildProgram, createSession, needSandbox, simulatorEngine } from '../../support/simulator';

beforeEach((context) => needSandbox(context));

test('a binary is described, with the flags that it lists', async () => {
  const path = buildProgram('shell');
  const api = simulatorEngine().local;
  const binary = await api.call('simulator.addBinary', { source: { path } });
  expect(binary).toMatchObject({
    bits: 64,
    linking: 'dynamic',
    sha256: String(execFileSync('sha256sum', [path])).split(' ')[0],
    zephyr_version: 'v4.3.0',
    flags: expect.arrayContaining(['rt', 'no-rt', 'seed', 'stop_at', 'uart_stdinout']),
    debug_symbols: true,
    asan: false,
    coverage: false,
  });
  expect(binary.flags).not.toContain('not-a-flag');
  expect(await api.call('simulator.addBinary', { source: { path } })).toEqual(binary);
  await api.call('simulator.deleteBinary', { id: binary.id });
  expect(await api.call('simulator.binaries', {})).toEqual([]);
});

test('adding a binary again leaves the stored file alone, unless it is damaged', () => {
  const file = { name: 'zephyr.exe', bytes: readFileSync(buildProgram('shell')) };
  const { host } = programMount(storeBinary(file));
  const { ino } = statSync(host);
  storeBinary(file);
  expect(statSync(host).ino).toBe(ino);
  writeFileSync(host, Buffer.alloc(file.bytes.length));
  storeBinary(file);
  expect(readFileSync(host).equals(file.bytes)).toBe(true);
});

test.for([
  ['static', ['-static']],
  ['dynamic', []],
] as const)('a %s 32-bit build runs', async ([linking, flags], context) => {
  if (process.arch !== 'x64') context.skip('needs an x86 computer');
  const program = buildProgram('hello', ['-m32', ...flags]);
  const session = await createSession(simulatorEngine().local, program);
  expect(session.binary).toMatchObject({ bits: 32, architecture: 'x86', linking });
  await session.start();
  await session.printed(/native\/32$/);
});

test('what cannot run is refused with what to use instead', () => {
  const inspect = (path: string, end?: number) => () =>
    inspectExecutable('zephyr.elf', readFileSync(path).subarray(0, end));
  expect(inspect(buildProgram('hello', ['-r']))).toThrow('use zephyr.exe in the same folder');
  expect(inspect(`${sampleFirmware('demo')}.elf`)).toThrow(/built for a board \(Arm\)/);
  expect(inspect(buildProgram('shell'), 5000)).toThrow(/not a complete Linux executable/);
});

test('a damaged header gives a Problem or a description, never another error', () => {
  const whole = readFileSync(buildProgram('shell'));
  const damage = fc.array(fc.tuple(fc.nat(300), fc.nat(255)), { maxLength: 8 });
  fc.assert(
    fc.property(damage, (changes) => {
      const bytes = Buffer.from(whole);
      for (const [at, value] of changes) bytes[at] = value;
      try {
        expect([32, 64]).toContain(inspectExecutable('x', bytes).bits);
      } catch (error) {
        expect(error).toBeInstanceOf(Problem);
      }
    }),
  );
});

test.for([
  ['*** Booting Zephyr OS build 4.3.0 ***', '4.3.0'],
  ['*** Booting Zephyr OS build v4.2.0-rc1-130-gffc89302b7f8 ***', 'v4.2.0-rc1-130-gffc89302b7f8'],
  ['*** Booting Zephyr OS build zephyr-v3.5.0-12-gabc ***', 'zephyr-v3.5.0-12-gabc'],
  ['*** Using Zephyr OS v3.7.99-1f8f3dc29142 ***', 'v3.7.99-1f8f3dc29142'],
  ['*** Booting Zephyr OS build %s %s ***', null],
])('the banner %s', ([banner, version]) => {
  const plain = readFileSync(buildProgram('shell'), 'latin1').replaceAll('Booting', 'Nothing');
  expect(inspectExecutable('x', Buffer.from(plain + banner, 'latin1')).zephyr_version).toBe(
    version,
  );
});

test('a flag without brackets counts too', () => {
  const help = '/app/zephyr.exe [-h] [--help] -bt-dev=<hciX>\n [-rt-ratio=<ratio>]\n\n -other';
  expect(flagsInHelp(help)).toEqual(['h', 'help', 'bt-dev', 'rt-ratio']);
});
