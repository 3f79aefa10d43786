import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join, resolve } from 'node:path';

export const root = resolve(__dirname, '../..');

/** The exit code after `stop()`. Windows has no signal to send, and ends the process outright. */
export const STOPPED = process.platform === 'win32' ? null : 0;

export function sampleFirmware(name: string) {
  return join(root, 'resources/firmware', `pan1080-${name}`);
}

/** Starts the built `evb` command. The caller stops it. */
export function spawnEvb(args: string[], env: NodeJS.ProcessEnv = {}) {
  const child = spawn(process.execPath, [join(root, 'out/evb.cjs'), ...args], {
    env: { ...process.env, ...env },
  });
  const output = { stdout: '', stderr: '' };
  for (const stream of ['stdout', 'stderr'] as const) {
    child[stream].setEncoding('utf8').on('data', (text: string) => (output[stream] += text));
  }
  const finished = once(child, 'close').then(([code]) => ({ code, ...output }));

  /** Resolves with the stream's text once that matches. */
  async function printed(stream: 'stdout' | 'stderr', pattern: RegExp) {
    while (!pattern.test(output[stream])) {
      const ended = await Promise.race([once(child[stream], 'data').then(() => false), finished]);
      if (ended && !pattern.test(output[stream])) throw new Error(`evb ended: ${output.stderr}`);
    }
    return output[stream];
  }

  return {
    child,
    output,
    finished,
    printed,
    firstLine: async () => (await printed('stdout', /\n/)).split('\n')[0],
    stop(signal: NodeJS.Signals = 'SIGINT') {
      child.kill(signal);
      return finished;
    },
  };
}

export function runEvb(...args: string[]) {
  return spawnEvb(args).finished;
}

/** The JSON result of a command that must succeed. */
export async function evbJson(...args: string[]) {
  const { code, stdout, stderr } = await runEvb(...args, '--json');
  if (code !== 0) throw new Error(`evb ${args.join(' ')} exited with ${code}: ${stderr}`);
  return JSON.parse(stdout);
}
