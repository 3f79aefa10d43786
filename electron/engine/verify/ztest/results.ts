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
  private running: TestCase | undefined;

  get cases(): TestCase[] {
    return [...this.byName.values()];
  }

  get begun(): boolean {
    return this.suite !== undefined;
  }

  get failed(): TestCase[] {
    const isOver = (test: TestCase): boolean => test !== this.running || this.verdict !== undefined;
    return this.cases.filter(
      (test) => test.status === 'fail' || (test.status === 'error' && isOver(test)),
    );
  }

  take(text: string): void {
    const line = text.trim();
    const verdict = VERDICT.exec(line)?.[1];
    if (verdict) this.verdict = verdict === 'FAILED' || this.verdict === 'fail' ? 'fail' : 'pass';
    this.suite = SUITE.exec(line)?.[1] ?? this.suite;
    const [, summed, suite, test, duration] = SUMMARY.exec(line) ?? [];
    if (summed) return void this.add(suite!, test!, STATUSES[summed as Word], duration);
    // Other firmware prints "PASS - …" too.
    if (this.suite === undefined) return;
    const { running } = this;
    const started = START.exec(line)?.[1];
    const [, word, name, seconds = 0] = END.exec(line) ?? [];
    if (started) this.running = this.add(this.suite, started, 'error');
    else if (running && word && name === running.name) {
      Object.assign(running, { status: STATUSES[word as Word], seconds: Number(seconds) });
      if (running.status !== 'fail') running.message = '';
      this.running = undefined;
    } else if (running && !verdict && !RULE.test(line))
      running.message = `${running.message}\n${line}`.trim().slice(-MAX_MESSAGE);
  }

  /** A test that is repeated stays failed once it has failed, or has been cut short. */
  private add(suite: string, name: string, status: TestCase['status'], seconds = '0'): TestCase {
    const key = `${suite}.${name}`;
    const before = this.byName.get(key);
    const test = { suite, name, status, seconds: Number(seconds), message: '' };
    const full = !before && this.byName.size >= MAX_CASES && status !== 'fail';
    if (!full && before?.status !== 'fail' && before?.status !== 'error')
      this.byName.set(key, test);
    return test;
  }
}
