import { describe, expect, test } from 'vitest';
import {
  buildProgram,
  createSession,
  needSandbox,
  SANDBOXES,
  simulatorEngine,
  startSession,
} from '../../support/simulator';

describe.for(SANDBOXES)('under %s', (sandbox) => {
  test('both UARTs work both ways, through a pause and a reboot', async (context) => {
    needSandbox(context, sandbox);
    const api = simulatorEngine().local;
    const session = await startSession(api, buildProgram('shell'), { sandbox });
    const { id } = session;
    await session.printed(/^second port ready$/, 1);
    await session.send('echo 你好');
    await session.printed(/^你好$/, 0);

    expect((await api.call('simulator.pause', { id })).state).toBe('paused');
    await session.send('echo held', 1);
    await api.call('simulator.snapshot', { id });
    expect(await session.lines()).not.toContain('held');
    expect((await api.call('simulator.resume', { id })).state).toBe('running');
    await session.printed(/^held$/, 1);

    await session.send('reboot');
    await expect.poll(() => session.lines(1)).toHaveLength(3);
    await session.send('echo again', 1);
    await session.printed(/^again$/, 1);

    await api.call('simulator.pause', { id });
    expect(await session.stop()).toMatchObject({
      state: 'stopped',
      exit: { reason: 'stopped', code: 0 },
      uarts: [{ port: `sim://${id}/0` }, { port: `sim://${id}/1` }],
    });
    expect((await session.lines(0)).at(-1)).toMatch(/^Stopped at/);
    await session.start();
    await session.printed(/^boot 3, eeprom 3$/);
  });
});

test('the same seed gives the same output, and another seed another', async (context) => {
  needSandbox(context);
  const api = simulatorEngine().local;
  const outputFor = async (seed: number) => {
    const config = { seed, use_real_time: false, stop_at_seconds: 100 };
    const session = await startSession(api, buildProgram('shell'), config);
    expect(await session.ended()).toMatchObject({ reason: 'exited', code: 0 });
    return session.lines(0);
  };
  const first = await outputFor(4294967295);
  expect(first.at(-1)).toBe('Stopped at 100.000s');
  expect(await outputFor(4294967295)).toEqual(first);
  expect(await outputFor(7)).not.toEqual(first);
});

test.for([2 ** 32, 2 ** 64, -1, 1.5])('seed %d is refused', async (seed) => {
  await expect(
    simulatorEngine().local.call('simulator.create', { binary_id: 'any', seed }),
  ).rejects.toThrow(/only 32 bits/);
});

test('a flag that the build lacks is left out, with a warning', async (context) => {
  needSandbox(context);
  const session = await startSession(simulatorEngine().local, buildProgram('hello'), { seed: 42 });
  await session.printed(/^Hello World!/);
  expect((await session.describe()).warnings).toMatchObject([
    { en: expect.stringContaining('(seed) has no effect') },
  ]);
  await expect(session.start()).rejects.toThrow('The session is running');
});

test('a panic, a timeout and a busy loop each end with their cause', async (context) => {
  needSandbox(context);
  const api = simulatorEngine().local;
  const start = (config = {}) => startSession(api, buildProgram('shell'), config);
  const [panics, spins, slow] = [
    await start(),
    await start(),
    await start({ timeout_seconds: 0.3 }),
  ];
  await panics.send('panic');
  await spins.send('spin');
  await spins.printed(/^spinning$/);
  expect((await spins.stop()).exit).toMatchObject({ reason: 'stopped', signal: 'SIGKILL' });
  expect(await panics.ended()).toMatchObject({ reason: 'exited', code: 1 });
  expect(await slow.ended()).toMatchObject({ reason: 'timeout' });
  await expect(panics.send('echo late')).rejects.toThrow('The session is stopped');
});

test('standard output can be kept out of UART 0, and a prompt shows unfinished', async (context) => {
  needSandbox(context);
  const api = simulatorEngine().local;
  const session = await startSession(api, buildProgram('shell'), { separate_stdout: true });
  await session.send('echo only this');
  await session.send('prompt');
  await expect
    .poll(() => api.call('simulator.output', { id: session.id, uart: 0 }))
    .toMatchObject({ lines: [{ text: 'only this' }], unfinished: [{ text: 'uart:~$ ' }] });
});

test('a reader that stalls holds up nobody, and is told what it missed', async (context) => {
  needSandbox(context);
  const api = simulatorEngine().local;
  const session = await startSession(api, buildProgram('shell'));
  await session.printed(/^second port ready$/);
  const done = new AbortController();
  const follow = (stall?: Promise<void>) => {
    const seen = { seqs: [] as number[], lost: 0 };
    const onUpdate = ({ lines, lost }) => {
      seen.seqs.push(...lines.map(({ seq }) => seq));
      seen.lost += lost;
      return stall;
    };
    void api.call('simulator.follow', { id: session.id }, { signal: done.signal, onUpdate });
    return seen;
  };
  let release!: () => void;
  const [quick, slow] = [follow(), follow(new Promise((resolve) => (release = resolve)))];
  await session.send('flood 25000');
  await expect.poll(async () => (await session.lines()).at(-1)).toBe('line 24999');
  const last = quick.seqs.length;
  expect(quick.seqs).toEqual(Array.from({ length: last }, (_, index) => index + 1));
  expect(last).toBeGreaterThan(25_000);
  release();
  await expect.poll(() => slow.seqs.length + slow.lost).toBe(last);
  expect(slow.lost).toBe(15_000);
  done.abort();
  await session.stop();
  expect(await session.lines()).toHaveLength(10_000);
});

test('starts at the same moment start one program, and a change waits for the next', async (context) => {
  needSandbox(context);
  const api = simulatorEngine().local;
  const session = await createSession(api, buildProgram('shell'));
  const { id, binary } = session;
  const starts = await Promise.allSettled([session.start(), session.start(), session.start()]);
  expect(starts.map(({ status }) => status)).toEqual(['fulfilled', 'rejected', 'rejected']);
  expect(await api.call('simulator.update', { id, seed: 5 })).toMatchObject({
    restart_needed: true,
  });
  await expect(api.call('simulator.deleteBinary', { id: binary.id })).rejects.toThrow(/still use/);
  await api.call('simulator.delete', { id });
  await expect(session.describe()).rejects.toThrow(`There is no session ${id}`);
});
