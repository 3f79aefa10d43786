const MAX_CASES = 10_000;
const MAX_MESSAGE = 2000;

const SUITE = /^Running (?:TESTSUITE|test suite) (\S+)$/;
const START = /^START - (\S+)$/;
const END = /^(PASS|FAIL|SKIP|FLAKY) - (\S+)(?: in (\d+\.\d+) seconds)?$/;
/** All that a build without verbose output prints of a test. */
const SUMMARY = /^- (PASS|FAIL|SKIP|FLAKY) - \[([^.\]]+)\.(\S+)\].* duration = (\d+\.\d+) seconds$/;
const VERDICT = /^PROJECT EXECUTION (SUCCESSFUL|FAILED)$/;
const RULE = /^={20,}$/;

const STATUSES = { PASS: 'pass', FAIL: 'fail', SKIP: 'skipped', FLAKY: 'fail' } as const;
type Word = keyof typeof STATUSES;

export interface TestCase {
  suite: string;
  name: string;
  /** `error`: it began, and the output ended before its result. */
  status: 'pass' | 'fail' | 'skipped' | 'error';
  seconds: number;
  /** What a test that did not pass had printed. */
  message: string;
}

/** Reads the results of Zephyr's test framework, line by line. */
export class ZtestResults {
  /** What the framework itself said at its end. */
  verdict: 'pass' | 'fail' | undefined;
  private readonly byName = new Map<string, TestCase>();
  private suite: string | undefined;
  private running: { name: string; printed: string } | undefined;

  get cases(): TestCase[] {
    const { running, suite = '' } = this;
    const cut = running && {
      suite,
      name: running.name,
      seconds: 0,
      message: running.printed.trim(),
    };
    return [...this.byName.values(), ...(cut ? [{ ...cut, status: 'error' } as const] : [])];
  }

  get begun(): boolean {
    return this.suite !== undefined;
  }

  get failed(): TestCase[] {
    return this.cases.filter(({ status }) => status === 'fail');
  }

  take(text: string): void {
    const line = text.trim();
    const verdict = VERDICT.exec(line)?.[1];
    if (verdict) this.verdict = verdict === 'FAILED' || this.verdict === 'fail' ? 'fail' : 'pass';
    this.suite = SUITE.exec(line)?.[1] ?? this.suite;
    const [, summed, suite, test, duration] = SUMMARY.exec(line) ?? [];
    if (summed) return this.add(suite!, test!, summed as Word, duration, '');
    // Other firmware prints "PASS - …" too.
    if (this.suite === undefined) return;
    const started = START.exec(line)?.[1];
    const [, word, name, seconds] = END.exec(line) ?? [];
    if (started) this.running = { name: started, printed: '' };
    else if (word && name === this.running?.name) {
      this.add(this.suite, name!, word as Word, seconds, this.running!.printed);
      this.running = undefined;
    } else if (this.running && !RULE.test(line))
      this.running.printed = `${this.running.printed}${line}\n`.slice(-MAX_MESSAGE);
  }

  /** A test that is repeated stays failed once it has failed. */
  private add(suite: string, name: string, word: Word, seconds = '0', printed: string): void {
    const key = `${suite}.${name}`;
    const before = this.byName.get(key);
    const status = STATUSES[word];
    if (
      before?.status === 'fail' ||
      (!before && this.byName.size >= MAX_CASES && status !== 'fail')
    )
      return;
    const message = status === 'fail' ? printed.trim() : '';
    this.byName.set(key, { suite, name, status, seconds: Number(seconds), message });
  }
}
