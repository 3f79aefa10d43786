import { untilAborted } from '../base/emitter';
import type { NamedBytes } from '../base/files/files';
import { cancelled, type Text } from '../base/problem';
import { crashOf, type SessionSettings, type Simulator } from '../emulation/simulator';
import { Output } from './run/output';
import { amount, both } from './words';
import { ZtestResults, type TestCase } from './ztest/results';
import { ztestFailure } from './ztest/verdict';

export interface ProgramOutcome {
  /** Null if it ended well. */
  failure: Text | null;
  exit: { reason: string; code: number | null; signal: string | null };
  tests: TestCase[];
  warnings: Text[];
}

const FATAL = /ZEPHYR FATAL ERROR|ASSERTION FAIL/;

/** Runs a native_sim program in the sandbox, once, and judges how it ended. */
export function runProgram(
  simulator: Simulator,
  file: NamedBytes,
  settings: SessionSettings,
  print: (bytes: Uint8Array) => unknown,
  signal: AbortSignal,
): Promise<ProgramOutcome> {
  return simulator.withProgram(file, settings, async (session) => {
    const results = new ZtestResults();
    let fatal: string | undefined;
    const lines = new Output((line) => {
      results.take(line);
      fatal ??= FATAL.test(line) ? line : undefined;
    });
    const listening = new AbortController();
    session.bytes.listen(({ uart, bytes, notice }) => {
      if (uart !== 0 || notice) return;
      lines.add(bytes);
      print(bytes);
    }, listening.signal);
    try {
      await session.start({ devices: [], bridges: [] });
      const { warnings } = session.record;
      await Promise.race([session.run?.ended, untilAborted(signal)]);
      await session.stop();
      if (signal.aborted) throw cancelled();
      lines.add(Buffer.from('\n'));
      const exit = session.record.exit!;
      const time = amount(settings.timeout_seconds, 's');
      const crash = crashOf(exit);
      const failure =
        ztestFailure(results) ||
        (exit.reason === 'timeout' &&
          both(`The program did not finish in ${time}`, `程序未在 ${time} 内结束`)) ||
        (crash && both(`The program ${crash}`, `程序异常结束（${crash}）`)) ||
        (results.begun && !results.verdict && both('ztest did not finish', 'ztest 未运行完毕')) ||
        // ztest provokes faults on purpose, and judges them itself.
        (!results.begun && fatal && both(`The firmware crashed: ${fatal}`, `固件崩溃：${fatal}`));
      return { failure: failure || null, exit, tests: results.cases, warnings };
    } finally {
      listening.abort();
    }
  });
}
