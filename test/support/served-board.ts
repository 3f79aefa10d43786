import { onTestFinished } from 'vitest';
import { spawnEvb } from './evb';

/** Runs `evb virtual` until the test ends. `target` is the options that other commands need. */
export async function servedBoard(board: string, ...options: string[]) {
  const server = spawnEvb(['virtual', '--board', board, ...options]);
  onTestFinished(async () => void (await server.stop()));
  const served = JSON.parse(await server.firstLine()) as Record<
    'probe' | 'uart' | 'supply' | 'meter',
    string
  >;
  const { probe } = served;
  return { ...served, stop: server.stop, target: ['--board', board, '--probe', probe] };
}
