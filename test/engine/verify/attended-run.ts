import { expect } from 'vitest';
import type { RunResponse, RunState } from '../../../electron/api/contract';
import { loadRun } from '../../../electron/engine/verify';
import { planFile, scriptedBoard, testEngine } from './scripted-board';

export const BOOT = '*** Booting Zephyr OS build v2.7.0 ***\n';
export const FAULT = '***** HARD FAULT *****\n';
export const SKIP = { action: 'skip', reason: 'no time' } as const;

/** An attended run, with the test as both the operator and the board. */
export async function begin(steps: string, engine = testEngine(), options = {}) {
  const { port, sockets } = await scriptedBoard({});
  const api = engine.local;
  let state: RunState | undefined;
  const ended = api.call(
    'verify.run',
    { plan: planFile(steps), port, attended: true, ...options },
    { onUpdate: (update) => (state = update) },
  );
  const until = (met: (state: RunState) => unknown) =>
    expect.poll(() => Boolean(state && sockets.size > 0 && met(state))).toBe(true);
  const write = (text: string) => sockets.forEach((socket) => socket.write(text));
  let answered = 0;
  return {
    until,
    write,
    /** Resolves once the run has heard it, which a note shows by saving the log. */
    async print(text: string) {
      write(text);
      const { id } = state!.record;
      const log = async () => {
        await api.call('verify.note', { id, text: 'Listening' });
        return loadRun(id).log;
      };
      await expect.poll(log).toContain(text.trim());
    },
    async respond(response: RunResponse) {
      await until(({ prompt }) => prompt && prompt.id > answered);
      answered = state!.prompt!.id;
      await api.call('verify.respond', { prompt: answered, response });
    },
    skip: () => api.call('verify.skip', { step: state!.step!, reason: SKIP.reason }),
    back: (step: number) => api.call('verify.back', { step, reason: 'mistyped' }),
    abort: () => api.call('verify.abort', {}),
    unplug: () => sockets.forEach((socket) => socket.destroy()),
    api,
    record: ended.then(({ record }) => record),
  };
}
