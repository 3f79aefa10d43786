import type { CaptureEvent, SourceCapture } from '../../signals/capture';
import type { PortSession } from '../../signals/console';
import { noPort } from '../problems';
import type { RunContext } from '../run/context';
import { GARBLED, lastLineWas, whyUnheard } from '../run/silence';
import { both } from '../words';
import { SampleStream, type Feed } from './feed';
import { sourceClosed, valuesMissed } from './problems';

export function consoleFeed(run: RunContext): Feed {
  const { monitor, bench } = run;
  const capture = bench.port.live;
  // A teardown goes on after the port has been closed.
  if (!capture) throw bench.port.status.problem ?? noPort();
  return {
    stream: monitor.stream,
    capture,
    get clock() {
      return bench.clock;
    },
    // Losing the console ends the whole run, and the monitor sees to that.
    ended: false,
    requireOpen: () => monitor.requirePort(),
    whyUnheard: (seconds) => whyUnheard(run, seconds),
  };
}

function takeEvent(stream: SampleStream, name: string, { kind, text }: CaptureEvent): void {
  if (kind === 'error') stream.errorLine.emit(text);
  if (kind === 'boot' || kind === 'gap') stream.restart(kind === 'boot');
  if (kind === 'gap') stream.interrupted.emit(valuesMissed(name, text));
}

export function portFeed(name: string, port: PortSession, signal: AbortSignal): Feed {
  const capture = port.live;
  if (!capture) throw port.status.problem ?? sourceClosed(name);
  const stream = new SampleStream();
  stream.line = capture.transcript.lines;
  capture.listen(
    {
      onLine: ({ line, text }) => {
        stream.line = line;
        stream.textLine.emit(text);
      },
      onValue: ({ series, value, line }) => {
        const clock = port.link?.clock;
        stream.add({
          series,
          value,
          line,
          arrived: clock ? clock.seconds * 1000 : performance.now(),
        });
      },
      onEvent: (event) => takeEvent(stream, name, event),
    },
    signal,
  );
  return {
    name,
    stream,
    capture,
    get clock() {
      return port.link?.clock;
    },
    get ended() {
      return !capture.live;
    },
    requireOpen() {
      if (!capture.live || !port.link) throw port.status.problem ?? sourceClosed(name);
    },
    whyUnheard() {
      if (port.garbled) return GARBLED;
      const last = capture.transcript.lines;
      return last === 0
        ? both(
            `No line was received on ${port.name}: check its power, its wiring and the selected port`,
            `${port.name} 没有任何完整的输出行：请检查供电、接线以及所选串口`,
          )
        : lastLineWas(capture.textOf(last));
    },
  };
}

export function sourceFeed(name: string, capture: SourceCapture, signal: AbortSignal): Feed {
  const stream = new SampleStream();
  capture.listen(
    {
      onValue: ({ series, value, line, time }) =>
        stream.add({ series, value, line, arrived: capture.began + time * 1000 }),
      onEvent: (event) => {
        if (capture.lost) stream.interrupted.emit(capture.lost);
        else takeEvent(stream, name, event);
      },
    },
    signal,
  );
  return {
    name,
    stream,
    capture,
    clock: undefined,
    get ended() {
      return !capture.live;
    },
    requireOpen() {
      if (!capture.live) throw capture.lost ?? sourceClosed(name);
    },
    whyUnheard: () => both('Raise its rate, or the time limit', '请提高其采样率，或延长时限'),
  };
}
