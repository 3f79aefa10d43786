import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test, type TestContext } from 'vitest';
import { runArguments } from '../../../electron/engine/emulation/simulator/sandbox/docker';
import { scratchFolder } from '../../support/scratch';
import {
  buildProgram,
  needSandbox,
  SANDBOXES,
  simulatorEngine,
  startSession,
} from '../../support/simulator';

describe.for(SANDBOXES)('under %s', (sandbox) => {
  async function start(context: TestContext, config = {}) {
    needSandbox(context, sandbox);
    const api = simulatorEngine().local;
    const session = await startSession(api, buildProgram('confined'), { sandbox, ...config });
    await session.printed(/^ready$/);
    return session;
  }

  test('a program has no capabilities, and nothing of the host', async (context) => {
    const session = await start(context, { disk_mb: 4 });
    const words = async (label: string) =>
      (await session.printed(new RegExp(`^${label}:`))).split(/\s+/).slice(1);
    expect(await words('writable')).toEqual(['/tmp', '/emu']);
    expect((await words('interfaces')).filter((name) => name !== 'lo')).toEqual([]);
    const ours = /^(PATH|HOME|PWD|HOSTNAME|GCOV_PREFIX|(A|UB)SAN_OPTIONS)$/;
    expect((await words('environment')).filter((name) => !ours.test(name))).toEqual([]);
    expect((await words('proc')).filter((name) => /^\d+$/.test(name)).length).toBeLessThan(6);
    for (const set of ['CapPrm', 'CapEff', 'CapBnd']) expect(Number(await words(set))).toBe(0);
    if (sandbox !== 'docker') expect(await words('etc')).toEqual(['ld.so.cache']);
    await session.send(`see ${process.env.EVB_HOME}`);
    expect(await session.printed(/seen$/)).toBe('unseen');
    await session.send('use /tmp 16');
    await session.printed(/^refused after [34]$/);
  });

  test.for([
    ['memory', 'use memory 128', { memory_mb: 32 }],
    ['processes', 'use processes 24', { max_processes: 8 }],
    ['processes', 'use threads 24', { max_processes: 8 }],
    ['disk', 'use /emu 16', { disk_mb: 4 }],
  ] as const)('the limit on %s holds against "%s"', async ([reason, command, config], context) => {
    const session = await start(context, config);
    await session.send(command);
    // Either the kernel refuses the program more, or the session is ended.
    const outcome = async () =>
      (await session.lines()).some((line) => line.startsWith('refused after')) ||
      (await session.describe()).exit?.reason === reason;
    await expect.poll(outcome).toBe(true);
  });
});

test('a link left in /emu is never followed', async (context) => {
  needSandbox(context);
  const api = simulatorEngine().local;
  const outside = scratchFolder();
  const [file, folder] = [join(outside, 'private'), join(outside, 'folder')];
  writeFileSync(file, 'private');
  mkdirSync(folder);
  writeFileSync(join(folder, 'private.gcda'), 'private');

  const session = await startSession(api, buildProgram('shell'));
  const { id } = session;
  await session.printed(/^boot 1/);
  await session.stop();
  const snapshot = await api.call('simulator.snapshot', { id });
  await api.call('simulator.erase', { id });
  const source = { path: buildProgram('confined') };
  const binary = await api.call('simulator.addBinary', { source });
  await api.call('simulator.update', { id, binary_id: binary.id });
  await session.start();
  await session.send(`link flash.bin ${file}\nlink eeprom.bin ${folder}\nlink coverage ${folder}`);
  await session.printed(/^linked coverage: ok/);
  await session.stop();

  expect((await api.call('simulator.snapshot', { id })).files).toEqual([]);
  await expect(api.call('simulator.file', { id, name: 'flash.bin' })).rejects.toThrow(
    /no regular file/,
  );
  await expect(api.call('simulator.coverageArchive', { id })).rejects.toThrow(/no coverage data/);
  await api.call('simulator.restore', { id, snapshot_id: snapshot.id });
  expect((await api.call('simulator.file', { id, name: 'flash.bin' })).bytes).toHaveLength(2 ** 21);
  await api.call('simulator.delete', { id });
  expect(readFileSync(file, 'utf8')).toBe('private');
  expect(existsSync(join(folder, 'private.gcda'))).toBe(true);
});

test("a path stays one field of Docker's mount option", () => {
  const limits = { memoryBytes: 2 ** 26, diskBytes: 2 ** 20, processes: 8 };
  const mounts = [{ host: 'C:\\用户\\a,readonly=false"', inside: '/app' }];
  expect(runArguments('name', 'image', { command: ['x'], env: {}, mounts, limits })).toContain(
    '--mount=type=bind,"source=C:\\用户\\a,readonly=false""",target=/app,readonly',
  );
});
