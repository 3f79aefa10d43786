import { randomUUID } from 'node:crypto';
import { delimiter, dirname, join } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import type { Problem } from '../../../base/problem';
import { findProgram } from '../../../base/system/programs';
import { sha256 } from '../../../base/sha256';
import { exitOf, lastLine, outputOf, runControl, startPiped, type Finished } from './child';
import { imageNotBuilt, noDockerEngine, notInstalled } from './problems';
import { commandOf, Relays } from './relay';
import type { Confined, Launch, Mount, Sandbox } from './sandbox';
import { NOBODY, resourceLimits, SANDBOX_ENV } from './system';

const DOCKERFILE = `FROM debian:12-slim
RUN apt-get update \\
 && apt-get install -y --no-install-recommends gcc gdb gdbserver procps \\
 && if [ "$(dpkg --print-architecture)" = amd64 ]; then \\
      apt-get install -y --no-install-recommends libc6-i386 lib32asan8 lib32ubsan1; fi \\
 && rm -rf /var/lib/apt/lists/*
`;
const BUILD_SECONDS = 1800;
const STATE_POLL_MS = 50;
/** The engine would keep a container whose client has died. This input ends with our process. */
const LIFELINE = 'cat >/dev/null; kill -KILL -1';

/** An app started from the Dock, or before Docker was installed, does not have these on PATH. */
const DESKTOP_FOLDERS: Partial<Record<NodeJS.Platform, string[]>> = {
  darwin: [
    '/Applications/Docker.app/Contents/Resources/bin',
    '/usr/local/bin',
    '/opt/homebrew/bin',
  ],
  win32: [join(process.env.ProgramFiles ?? 'C:\\Program Files', 'Docker/Docker/resources/bin')],
};

function find(): Promise<string | undefined> {
  return findProgram('docker', { alsoIn: DESKTOP_FOLDERS[process.platform] });
}

/** The client looks on PATH for the helpers that are installed beside it. */
async function locate(): Promise<{ program: string; env: NodeJS.ProcessEnv }> {
  const program = await find();
  if (!program) throw notInstalled('docker');
  const PATH = [process.env.PATH, dirname(program)].filter(Boolean).join(delimiter);
  return { program, env: { ...process.env, PATH } };
}

async function docker(args: string[], options = {}): Promise<Finished> {
  const { program, env } = await locate();
  return runControl([program, ...args], env, options);
}

async function provideImage(): Promise<string> {
  if (process.env.EVB_SIMULATOR_IMAGE) return process.env.EVB_SIMULATOR_IMAGE;
  const version = sha256(DOCKERFILE).slice(0, 12);
  const image = `evb-bench-simulator:${version}`;
  if ((await docker(['image', 'inspect', image])).code === 0) return image;
  const options = { input: DOCKERFILE, seconds: BUILD_SECONDS };
  const { code, stderr } = await docker(['build', '--quiet', '--tag', image, '-'], options);
  if (code !== 0) throw imageNotBuilt(lastLine(stderr));
  return image;
}

/** The option is a line of CSV, and a path may hold commas. */
function mountOption({ host, inside, writable }: Mount): string {
  const source = `"source=${host.replaceAll('"', '""')}"`;
  return `--mount=type=bind,${source},target=${inside}${writable ? '' : ',readonly'}`;
}

export function runArguments(name: string, image: string, launch: Launch): string[] {
  const { access = {}, limits } = launch;
  const user = `${process.getuid?.() ?? NOBODY}:${process.getgid?.() ?? NOBODY}`;
  return [
    ['run', '--rm', '--interactive', '--init', `--name=${name}`, '--log-driver=none'],
    ['--cap-drop=ALL', '--security-opt=no-new-privileges', '--read-only', '--ipc=none'],
    ['--network=none', `--user=${user}`],
    [`--memory=${limits.memoryBytes}`, `--memory-swap=${limits.memoryBytes}`],
    [`--pids-limit=${limits.processes}`, `--tmpfs=/tmp:size=${limits.diskBytes},mode=1777`],
    ['--hostname=simulator', '--workdir=/emu'],
    resourceLimits(launch).map(([limit, value]) => `--ulimit=${limit}=${value}`),
    Object.entries({ ...SANDBOX_ENV, ...launch.env }).map((pair) => `--env=${pair.join('=')}`),
    [...launch.mounts, ...(access.mounts ?? [])].map(mountOption),
    [image, ...commandOf(launch)],
  ].flat();
}

async function check(): Promise<Problem | undefined> {
  if (!(await find())) return notInstalled('docker');
  const { code, stdout } = await docker(['info', '--format', '{{.OSType}}']);
  return code === 0 && stdout.trim() === 'linux' ? undefined : noDockerEngine();
}

async function launch(request: Launch): Promise<Confined> {
  const { program, env } = await locate();
  const name = `evb-${randomUUID()}`;
  const args = runArguments(name, await provideImage(), request);
  const child = await startPiped([program, ...args], env);
  const [stdout, stderr] = outputOf(child);
  const ended = exitOf(child);
  const alive = (): boolean => child.exitCode === null && child.signalCode === null;

  let pid = 0;
  while (alive() && !pid) {
    await delay(STATE_POLL_MS);
    pid = Number((await docker(['inspect', '--format', '{{.State.Pid}}', name])).stdout);
  }
  const relays = new Relays([program, 'exec', '--interactive', name], env);
  const lifeline = relays.shell(LIFELINE).resume();
  // `docker pause` would freeze the lifeline too, so the children of init are signalled instead.
  const signal = async (signalName: string): Promise<void> => {
    if (alive()) await docker(['exec', name, 'pkill', `-${signalName}`, '--parent', '1']);
  };
  return {
    stdin: child.stdin,
    stdout,
    stderr,
    side: relays.side(request),
    exited: ended.finally(() => lifeline.destroy()),
    terminate: () => signal('TERM'),
    async kill() {
      if (alive()) await docker(['rm', '--force', name]);
      child.kill('SIGKILL');
    },
    setPaused: (paused) => signal(paused ? 'STOP' : 'CONT'),
    openTerminal: (index) => relays.terminal(index),
    usage: () => Promise.resolve(undefined),
  };
}

export const dockerSandbox: Sandbox = { kind: 'docker', check, launch };
