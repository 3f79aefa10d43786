import { messageBytes } from '../../connection';
import { compilePattern } from '../../decode';
import type { ActionOf } from '../plan/schema';
import { amount, both, sentences } from '../words';
import type { Outcome, StepContext } from './context';
import { whyUnheard } from './silence';
import { Misbehaviour, type Watch } from './watch';

const EXPECT_SECONDS = 10;
const REJECT_SECONDS = 1;
const REST_OF_LINE_SECONDS = 0.25;
const PROGRESS_MS = 200;

function matcher(source: string, regex = false): (text: string) => boolean {
  if (!regex) return (text) => text.includes(source);
  const pattern = compilePattern(source);
  return (text) => pattern.matcher(text).find();
}

/** Half a line can match a pattern that the whole does not: `errors=0$` in `errors=03`. */
function mayBeUnfinished({ regex }: { regex?: boolean }, watch: Watch): boolean {
  return !regex || watch.quiet;
}

/** Waits, and shows how much of the time has gone. */
async function timed(step: StepContext, seconds: number, done: () => boolean): Promise<boolean> {
  const began = performance.now();
  const ticker = setInterval(
    () => step.show(Math.min(1, (performance.now() - began) / 1000 / seconds)),
    PROGRESS_MS,
  );
  return step.run.watch.until(done, seconds, step.signal).finally(() => clearInterval(ticker));
}

export async function send(
  action: ActionOf<'send'>,
  { run, signal }: StepContext,
): Promise<Outcome> {
  const { watch, bench, scope } = run;
  const { hex, lineEnd = hex ? 'none' : 'crlf', restarts = false } = action;
  const bytes = messageBytes({
    text: scope.fill(action.send),
    format: hex ? 'hex' : 'text',
    lineEnd,
  });
  watch.requirePort();
  watch.mark({ restart: restarts });
  // Flow control can hold a write back for ever, and that must not hold back an abort.
  await new Promise<void>((resolve, reject) => {
    signal.addEventListener('abort', () => reject(signal.reason as Error));
    bench.port.write(bytes).then(resolve, reject);
  });
  return { passed: true };
}

export async function expect(action: ActionOf<'expect'>, step: StepContext): Promise<Outcome> {
  const { watch, scope, expected } = step.run;
  const source = scope.fill(action.expect);
  const matches = matcher(source, action.regex);
  const seconds = scope.amount(action.within ?? EXPECT_SECONDS, 's');
  let from = expected.get(source) ?? 0;
  let found: { text: string; line: number } | undefined;
  const look = (): boolean => {
    found =
      watch.output.find(found?.line ?? from, matches, mayBeUnfinished(action, watch)) ?? found;
    from = Math.max(from, watch.output.count);
    const banner = watch.trouble instanceof Misbehaviour && watch.trouble.banner;
    // A plan that waits for a banner has planned that boot.
    if (banner && matches(banner)) watch.trouble = undefined;
    return found !== undefined;
  };
  await timed(step, seconds, look);
  if (found) {
    // The rest of the line belongs in the report, and a banner counts as one only once it has ended.
    const whole = (): boolean => look() && (found!.line < watch.output.count || watch.quiet);
    await watch.until(whole, REST_OF_LINE_SECONDS, step.signal);
    expected.set(source, found.line + 1);
    return { passed: true, detail: both(found.text.slice(0, 500)) };
  }
  watch.requirePort();
  const time = amount(seconds, 's');
  const missed = both(`Not seen in ${time}`, `${time} 内未出现`);
  return { passed: false, detail: sentences(missed, whyUnheard(step.run, seconds)) };
}

export async function reject(action: ActionOf<'reject'>, step: StepContext): Promise<Outcome> {
  const { watch, scope } = step.run;
  const matches = matcher(scope.fill(action.reject), action.regex);
  let from = 0;
  let found: { text: string } | undefined;
  await timed(step, scope.amount(action.for ?? REJECT_SECONDS, 's'), () => {
    found = watch.output.find(from, matches, mayBeUnfinished(action, watch));
    from = watch.output.count;
    return found !== undefined;
  });
  const text = found?.text.slice(0, 500);
  if (found) return { passed: false, detail: both(`It appeared: ${text}`, `出现了：${text}`) };
  watch.requirePort();
  if (action.for === undefined) watch.forbidden.push(matches);
  const lines = watch.output.count - watch.output.first;
  return { passed: true, detail: both(`Lines checked: ${lines}`, `已检查 ${lines} 行`) };
}

export async function wait(action: ActionOf<'wait'>, step: StepContext): Promise<Outcome> {
  await timed(step, step.run.scope.amount(action.wait, 's'), () => false);
  return { passed: true };
}
