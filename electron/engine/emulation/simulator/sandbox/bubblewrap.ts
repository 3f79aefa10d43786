import { existsSync } from 'node:fs';
import type { Duplex, Readable } from 'node:stream';
import { text } from 'node:stream/consumers';
import { setTimeout as delay } from 'node:timers/promises';
import type { Problem } from '../../../base/problem';
import { findProgram } from '../../../base/system/programs';
import { collect, exitOf, joined, lastLine, outputOf, runControl, startPiped } from './child';
import { childrenOf, descendantsOf, openTerminalOf, signal, usageOf } from './host-processes';
import { needsLinux, notInstalled, sandboxBroken } from './problems';
import type { Confined, Launch, Sandbox } from './sandbox';
import { launcherEnv, NOBODY, resourceLimits, SANDBOX_ENV, systemFiles } from './system';

const PRLIMIT = '/usr/bin/prlimit';
const INFO_DESCRIPTOR = 5;
/** Both came with version 0.8. The disk limit and the private /dev/pts rest on them. */
const NEEDED_OPTIONS = ['--size', '--disable-userns'];

function sandboxArguments(launch: Launch): string[] {
  const { access = {}, limits } = launch;
  const system = systemFiles(launch, [PRLIMIT]);
  const mounts = [...system.mounts, ...launch.mounts, ...(access.mounts ?? [])];
  return [
    ['--unshare-all', '--unshare-user', '--disable-userns'],
    access.shareNetwork ? ['--share-net'] : [],
    ['--die-with-parent', '--new-session', '--cap-drop', 'ALL', '--hostname', 'simulator'],
    ['--uid', `${NOBODY}`, '--gid', `${NOBODY}`, '--clearenv'],
    ...Object.entries({ ...SANDBOX_ENV, ...launch.env }).map((pair) => ['--setenv', ...pair]),
    ['--proc', '/proc', '--dev', '/dev', '--size', `${limits.diskBytes}`, '--tmpfs', '/tmp'],
    ['--dir', '/emu', '--chdir', '/emu'],
    ...system.links.map(({ target, inside }) => ['--symlink', target, inside]),
    ...mounts.map(({ host, inside, writable }) => [
      writable ? '--bind' : '--ro-bind',
      host,
      inside,
    ]),
    ...(access.devices ?? []).map((device) => ['--dev-bind', device, device]),
    launch.traces ? [] : ['--remount-ro', '/proc'],
    ['--remount-ro', '/dev', '--remount-ro', '/', '--'],
    // Set inside, where the count of processes is the sandbox's and not the user's.
    [PRLIMIT, `--nproc=${limits.processes}`],
    resourceLimits(launch).map(([name, value]) => `--${name}=${value}`),
    ['--', ...launch.command],
  ].flat();
}

async function locate(): Promise<string> {
  const program = await findProgram('bwrap');
  if (!program) throw notInstalled('bubblewrap');
  return program;
}

async function check(): Promise<Problem | undefined> {
  if (process.platform !== 'linux') return needsLinux('bubblewrap');
  const program = await findProgram('bwrap');
  if (!program) return notInstalled('bubblewrap');
  if (!existsSync(`/proc/self/task/${process.pid}/children`)) {
    return sandboxBroken('bubblewrap', 'CONFIG_PROC_CHILDREN=n');
  }
  const limits = { memoryBytes: 2 ** 26, diskBytes: 2 ** 20, processes: 8 };
  const trial = sandboxArguments({ command: [PRLIMIT], env: {}, mounts: [], limits });
  const { code, stderr } = await runControl([program, ...trial], launcherEnv());
  if (code === 0) return undefined;
  const tooOld = NEEDED_OPTIONS.some((option) => stderr.includes(`Unknown option ${option}`));
  return tooOld ? notInstalled('bubblewrap') : sandboxBroken('bubblewrap', lastLine(stderr));
}

async function launch(request: Launch): Promise<Confined> {
  const command = [await locate(), '--info-fd', `${INFO_DESCRIPTOR}`, ...sandboxArguments(request)];
  const wrapper = request.access?.wrapper ?? [];
  const child = await startPiped([...wrapper, ...command], launcherEnv(), INFO_DESCRIPTOR + 1);
  const exited = exitOf(child);
  const [toCommand, fromCommand, info] = child.stdio.slice(3) as [Duplex, Duplex, Readable];
  const side = joined(fromCommand, toCommand);
  if (!request.sideChannel) side.destroy();
  const [stdout, stderr] = outputOf(child);
  const pid = Number(/"child-pid": (\d+)/.exec(await text(info))?.[1]);
  if (!pid) {
    const complaint = collect(stderr, 4096);
    stdout.resume();
    await exited;
    throw sandboxBroken('bubblewrap', lastLine(complaint()));
  }
  // Once it has ended, its number may be another process's.
  const alive = (): boolean => child.exitCode === null && child.signalCode === null;
  while (alive() && childrenOf(pid).length === 0) await delay(1);
  const send = (pids: () => number[], name: NodeJS.Signals): Promise<void> => {
    if (alive()) for (const each of pids()) signal(each, name);
    return Promise.resolve();
  };
  return {
    stdin: child.stdin,
    stdout,
    stderr,
    side,
    exited,
    terminate: () => send(() => childrenOf(pid), 'SIGTERM'),
    // The end of a PID namespace's first process is the end of all in it.
    kill: () => send(() => [pid], 'SIGKILL'),
    setPaused: (paused) => send(() => descendantsOf(pid), paused ? 'SIGSTOP' : 'SIGCONT'),
    openTerminal: (index) => openTerminalOf(pid, index),
    usage: () => Promise.resolve(usageOf(descendantsOf(pid))),
  };
}

export const bubblewrap: Sandbox = { kind: 'bubblewrap', check, launch };
