import { atSpeed, DEFAULT_BOARD, openBoard } from '../catalog/boards';
import type { CaptureHooks, CaptureSummary } from '../signals/capture';
import { messageBytes, type Message, type PortSession } from '../signals/console';
import type { LineSettings } from '../signals/link';
import { untilAborted } from '../base/emitter';
import { asProblem, explain, type Problem, type Text } from '../base/problem';
import type { Bench } from './bench';
import { RTT } from './setup';

type Value = Parameters<NonNullable<CaptureHooks['onValue']>>[0];

export interface MonitorOptions extends Partial<LineSettings> {
  port: string;
  /** An id, or the path of a board file. */
  board?: string;
  /** For RTT, as are `speed` and `elf`. */
  probe?: string;
  speed?: number;
  elf?: string;
  seconds?: number;
  /** A folder to record into, in place of the data folder. */
  record?: string;
  /** Waits for a lost port. Without it, losing the port is a failure. */
  reconnect?: boolean;
  /** Sent in turn, once the port is open. */
  send?: Message[];
  report: 'bytes' | 'values' | 'nothing';
}

type MonitorUpdate =
  | { listening: true }
  | { silent: true }
  | { notice: Text }
  | { bytes: Uint8Array }
  | { values: Value[] };

/** Says each loss and return of the port, and gives each piece of advice once. */
function reportChanges(
  session: PortSession,
  update: (update: MonitorUpdate) => unknown,
  signal: AbortSignal,
): void {
  const say = (notice: Text): unknown => update({ notice });
  let [away, garbled, silent] = [false, false, false];
  session.statusChanged.listen(() => {
    const { name } = session;
    const { state, problem } = session.status;
    const { baud } = session.settings;
    if (state === 'reconnecting' && problem && !away) {
      say({ en: `${problem.reason.en}: waiting for it`, zh: `${problem.reason.zh}：正在等待恢复` });
    }
    if (state === 'open' && away)
      say({ en: `listening again on ${name}`, zh: `已重新连接 ${name}` });
    away = state === 'reconnecting';
    if (state === 'silent' && !silent && session.live?.transcript.received.length === 0) {
      silent = true;
      update({ silent: true });
    }
    if (session.garbled && !garbled) {
      garbled = true;
      say({
        en: `The data is not readable text at ${baud} baud: if you expect text, try another --baud`,
        zh: `${baud} 波特率下收到的是乱码：如果本应是文本，请换一个 --baud`,
      });
    }
  }, signal);
}

/** Listens to a port until the time is up or the signal aborts. */
export async function monitorPort(
  bench: Bench,
  options: MonitorOptions,
  update: (update: MonitorUpdate) => unknown,
  signal: AbortSignal,
): Promise<CaptureSummary & { capture: string }> {
  const { port, elf, seconds, record, reconnect = false, report } = options;
  const board = atSpeed(openBoard(options.board ?? DEFAULT_BOARD), options.speed);
  const messages = options.send?.map(messageBytes) ?? [];
  const hold = await bench.take({
    ...options,
    board,
    probe: port === RTT ? options.probe : undefined,
  });
  const session = bench.port;
  const say = (notice: Text): unknown => update({ notice });
  const values: Value[] = [];
  const hooks = report === 'values' ? { onValue: (value: Value) => values.push(value) } : {};
  const flush = (): unknown => values.length > 0 && update({ values: values.splice(0) });
  const run = new AbortController();
  let failure: Problem | undefined;
  const stop = (problem?: Problem): void => {
    failure ??= problem;
    run.abort();
  };
  signal.addEventListener('abort', () => stop(), run);
  const listening = new AbortController();
  session.received.listen(
    (bytes) => (report === 'bytes' ? update({ bytes }) : flush()),
    listening.signal,
  );
  session.statusChanged.listen(() => {
    if (session.status.state === 'failed') stop(session.status.problem);
  }, listening.signal);
  session.left.listen(() => session.status.state !== 'closed' && stop(), listening.signal);
  reportChanges(session, update, listening.signal);

  let capture: PortSession['live'];
  let timer: NodeJS.Timeout | undefined;
  // A recording that was asked for by name is the point of the run. Any other is a convenience.
  const checkRecording = (): void => {
    const problem = capture?.recording.problem;
    if (problem && record !== undefined) stop(problem);
    else if (problem) say(explain(problem));
  };
  try {
    await hold.open({ elf, folder: record, reconnect, hooks });
    capture = session.live;
    if (seconds !== undefined) timer = setTimeout(stop, seconds * 1000);
    await capture?.ready;
    checkRecording();
    capture?.recordingChanged.listen(checkRecording, listening.signal);
    if (!failure) update({ listening: true });
    for (const bytes of failure ? [] : messages) {
      // Not awaited, since flow control can hold a write back for ever.
      session.write(bytes).catch((error: unknown) => run.signal.aborted || stop(asProblem(error)));
    }
    if (!signal.aborted) await untilAborted(run.signal);
  } finally {
    clearTimeout(timer);
    await session.end();
    listening.abort();
    flush();
    await hold.release();
  }
  if (failure) throw failure;
  const summary = capture!.summary();
  for (const { text } of summary.notices) say(text);
  return { ...summary, capture: capture!.id };
}
