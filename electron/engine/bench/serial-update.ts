import type { Board } from '../catalog/boards';
import {
  overSmp,
  updateBoard,
  type UpdateImage,
  type UpdateOptions,
  type UpdateResult,
} from '../chips/update';
import type { Bench } from './bench';

/** Zephyr's default, which holds unless a board or a rate is named. */
const USUAL_BAUD = 115_200;

/** What a command's flags say of its port. */
export interface PortChoice {
  port: string;
  baud?: number;
  board?: Board;
  onLog?: (bytes: Uint8Array) => unknown;
}

/** Does work on the port that a command names, or else on the bench's own as it stands. */
export async function onConsole<Result>(
  bench: Bench,
  choice: PortChoice | undefined,
  work: () => Promise<Result>,
): Promise<Result> {
  bench.target.requireUnreserved();
  if (!choice) return work();
  const { port, board, onLog } = choice;
  const baud = choice.baud ?? board?.console.baud ?? USUAL_BAUD;
  const hold = await bench.take({ board: board ?? bench.choice.board, port, baud });
  const listening = new AbortController();
  try {
    if (onLog) bench.port.received.listen(onLog, listening.signal);
    await hold.open();
    const { state, problem } = bench.port.status;
    if (state === 'failed' && problem) throw problem;
    return await work();
  } finally {
    listening.abort();
    await hold.release();
  }
}

/** Updates through the console, and keeps what the bench knows of its chip true. */
export function updateBench(
  bench: Bench,
  image: UpdateImage,
  options: UpdateOptions & { signal: AbortSignal },
): Promise<UpdateResult> {
  const onProgress: UpdateOptions['onProgress'] = (progress) => {
    if (progress.phase === 'reset') bench.noteContents({ holds: 'unknown' });
    options.onProgress?.(progress);
  };
  return overSmp(bench.port, options.signal, (client) =>
    updateBoard(client, image, { ...options, onProgress }),
  );
}
