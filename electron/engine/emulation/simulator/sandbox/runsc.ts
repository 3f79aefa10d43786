import { mkdirSync, mkdtempSync, symlinkSync, writeFileSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { asProblem, type Problem } from '../../../base/problem';
import { findProgram } from '../../../base/system/programs';
import { collect, exitOf, ignore, lastLine, outputOf, runControl, startPiped } from './child';
import type { Finished } from './child';
import { needsLinux, notInstalled, sandboxBroken } from './problems';
import { commandOf, RELAY_PROGRAMS, Relays } from './relay';
import type { Confined, Launch, Sandbox } from './sandbox';
import { launcherEnv, resourceLimits, SANDBOX_ENV, systemFiles } from './system';

const STATE_POLL_MS = 20;
/** Each look starts runsc, which is too dear to do as often as the watchdog asks. */
const USAGE_INTERVAL_MS = 1000;
/** gVisor ignores the limit on processes, and its statistics leave threads out. */
const COUNT_THREADS = 'set -- /proc/[0-9]*/task/*; echo $(($# - 1))';

/** Writes the OCI bundle: an empty root, and the description of what is mounted on it. */
function writeBundle(folder: string, launch: Launch): void {
  const { access = {}, limits } = launch;
  const system = systemFiles(launch, RELAY_PROGRAMS);
  mkdirSync(join(folder, 'root', 'emu'), { recursive: true });
  for (const { target, inside } of system.links) symlinkSync(target, join(folder, 'root', inside));
  const binds = [...system.mounts, ...launch.mounts, ...(access.mounts ?? [])];
  const namespaces = ['pid', 'ipc', 'uts', 'mount', 'network'];
  const tmpfs = (destination: string, ...options: string[]): object => ({
    destination,
    type: 'tmpfs',
    source: 'tmpfs',
    options,
  });
  const config = {
    ociVersion: '1.0.0',
    hostname: 'simulator',
    root: { path: 'root', readonly: true },
    process: {
      // The owner of /emu as seen from inside. It has no capabilities.
      user: { uid: 0, gid: 0 },
      capabilities: {},
      noNewPrivileges: true,
      args: commandOf(launch),
      env: Object.entries({ ...SANDBOX_ENV, ...launch.env }).map((pair) => pair.join('=')),
      cwd: '/emu',
      rlimits: resourceLimits(launch).map(([name, value]) => ({
        type: `RLIMIT_${name.toUpperCase()}`,
        soft: value,
        hard: value,
      })),
    },
    mounts: [
      tmpfs('/tmp', `size=${limits.diskBytes}`),
      tmpfs('/dev/shm', 'ro'),
      ...binds.map(({ host, inside, writable }) => ({
        destination: inside,
        type: 'bind',
        source: host,
        options: ['rbind', writable ? 'rw' : 'ro'],
      })),
    ],
    linux: {
      namespaces: namespaces.map((type) => ({ type })),
    },
  };
  writeFileSync(join(folder, 'config.json'), JSON.stringify(config));
}

async function launch(request: Launch): Promise<Confined> {
  const program = await findProgram('runsc');
  if (!program) throw notInstalled('runsc');
  const { access = {} } = request;
  const folder = mkdtempSync(join(tmpdir(), 'evb-runsc-'));
  // It names a socket that the whole computer shares.
  const name = basename(folder);
  writeBundle(folder, request);
  const runsc = [
    [program, `--root=${join(folder, 'state')}`, '--ignore-cgroups'],
    process.getuid?.() === 0 ? [] : ['--rootless'],
    ['--network=none', ...(access.options ?? [])],
  ].flat();
  const control = (...args: string[]): Promise<Finished> =>
    runControl([...runsc, ...args], launcherEnv());

  const tied = ['setpriv', '--pdeathsig', 'KILL'];
  const child = await startPiped(
    [...tied, ...runsc, 'run', '--bundle', folder, name],
    launcherEnv(),
  );
  const [stdout, stderr] = outputOf(child);
  const exited = exitOf(child).finally(() => rm(folder, { recursive: true }).catch(ignore));
  const alive = (): boolean => child.exitCode === null && child.signalCode === null;
  const whileAlive = async (...args: string[]): Promise<void> => {
    if (alive()) await control(...args);
  };

  let state = '';
  while (alive() && !state.includes('"running"')) {
    await delay(STATE_POLL_MS);
    state = (await control('state', name)).stdout;
  }
  const relays = new Relays([...runsc, 'exec', name], launcherEnv());
  let measuredAt = 0;
  let frozen = false;
  return {
    stdin: child.stdin,
    stdout,
    stderr,
    side: relays.side(request),
    exited,
    terminate: () => whileAlive('kill', name, 'TERM'),
    // The sandbox is tied to this process, as this process is to ours.
    kill: () => Promise.resolve(void child.kill('SIGKILL')),
    setPaused(paused) {
      frozen = paused;
      return whileAlive(paused ? 'pause' : 'resume', name);
    },
    openTerminal: (index) => relays.terminal(index),
    async usage() {
      if (!alive() || frozen || performance.now() - measuredAt < USAGE_INTERVAL_MS)
        return undefined;
      measuredAt = performance.now();
      const [statistics, threads] = await Promise.all([
        control('events', '--stats', name),
        control('exec', name, '/bin/sh', '-c', COUNT_THREADS),
      ]);
      const count = (pattern: RegExp): number => Number(pattern.exec(statistics.stdout)?.[1] ?? 0);
      return {
        memoryBytes: count(/"memory":.*?"usage":(\d+)/),
        processes: Math.max(count(/"pids":\{"current":(\d+)/) - 1, Number(threads.stdout) || 0),
        hiddenDiskBytes: 0,
      };
    },
  };
}

async function check(): Promise<Problem | undefined> {
  if (process.platform !== 'linux') return needsLinux('runsc');
  try {
    const limits = { memoryBytes: 2 ** 26, diskBytes: 2 ** 20, processes: 8 };
    const trial = await launch({ command: ['/bin/sh', '-c', ':'], env: {}, mounts: [], limits });
    const complaint = collect(trial.stderr, 4096);
    trial.stdout.resume();
    const { code } = await trial.exited;
    return code === 0 ? undefined : sandboxBroken('runsc', lastLine(complaint()));
  } catch (error) {
    return asProblem(error);
  }
}

export const runsc: Sandbox = { kind: 'runsc', check, launch };
