import { problemText, type RunRecord, type StepRecord } from '../record';
import type { Language } from '../words';
import type { TestCase } from '../ztest/results';
import { attemptText, backtraceText, checkText, findings, verdictText } from './phrases';

/** XML 1.0 cannot hold most control characters, even as references. */
function escaped(value: string | number): string {
  return String(value)
    .replace(/[^\t\n\r\x20-\uD7FF\uE000-\uFFFD\u{10000}-\u{10FFFF}]/gu, '')
    .replace(/[&<>"]/g, (sign) => `&#${sign.charCodeAt(0)};`);
}

function element(
  name: string,
  attributes: Record<string, string | number>,
  ...inner: string[]
): string {
  const written = Object.entries(attributes).map(([key, value]) => ` ${key}="${escaped(value)}"`);
  return `<${name}${written.join('')}>${inner.join('')}</${name}>\n`;
}

const TAGS = { pass: undefined, fail: 'failure', error: 'error' } as Record<
  string,
  string | undefined
>;
const tagOf = ({ status }: Pick<StepRecord, 'status'>): string | undefined =>
  status in TAGS ? TAGS[status] : 'skipped';

function testCase(step: StepRecord, name: string, classname: string, language: Language): string {
  const values = step.checks.map((check) => checkText(check)[language]);
  const seen = findings(step).map((text) => text[language]);
  const message = [...seen, step.skipReason].filter(Boolean).join('; ');
  const retries = step.attempts.map((attempt) => {
    const { status, reason, backTo } = attempt;
    const why = backTo === undefined ? 'retried' : `went back to step ${backTo + 1}`;
    return `${status}, ${why}: ${reason}\n${attemptText(attempt)[0][language]}`;
  });
  const said = [...retries, ...values].join('\n');
  const tag = tagOf(step);
  return element(
    'testcase',
    { name, classname, time: step.seconds },
    tag ? element(tag, { message: message || step.status }) : '',
    said && element('system-out', {}, escaped(said)),
  );
}

const tagged = (tags: (string | undefined)[], tag: string): number =>
  tags.filter((each) => each === tag).length;

const totalsOf = (tags: (string | undefined)[]): Record<string, number> => ({
  tests: tags.length,
  failures: tagged(tags, 'failure'),
  errors: tagged(tags, 'error'),
});

const document = (attributes: Record<string, string | number>, suites: string[]): string =>
  `<?xml version="1.0" encoding="UTF-8"?>\n${element('testsuites', attributes, ...suites)}`;

function ztestSuites(tests: TestCase[]): string[] {
  const suites = new Map<string, TestCase[]>();
  for (const test of tests) {
    if (!suites.has(test.suite)) suites.set(test.suite, []);
    suites.get(test.suite)!.push(test);
  }
  return [...suites].map(([suite, own]) => {
    const tags = own.map(tagOf);
    const cases = own.map(({ name, seconds, message, status }, index) => {
      const tag = tags[index];
      const outcome = tag ? element(tag, { message: message || status }) : '';
      return element('testcase', { name, classname: suite, time: seconds }, outcome);
    });
    const attributes = { name: suite, ...totalsOf(tags), skipped: tagged(tags, 'skipped') };
    return element('testsuite', attributes, ...cases);
  });
}

/** A program's ztest cases, and one more for the way that it ended. */
export function programJunit(name: string, tests: TestCase[], failure: string | undefined): string {
  const status = failure === undefined ? 'pass' : 'fail';
  const all: TestCase[] = [
    ...tests,
    { suite: name, name: 'runs to its end', status, seconds: 0, message: failure ?? '' },
  ];
  return document({ name, ...totalsOf(all.map(tagOf)) }, ztestSuites(all));
}

/** A test case for each step, and one more for a run that broke outside any step. */
export function junitXml(record: RunRecord, language: Language): string {
  const name = record.plan.title[language];
  const cases = record.steps.map((step, index) =>
    testCase(step, `${index + 1}. ${step.title[language]}`, name, language),
  );
  const tags = record.steps.map(tagOf);
  if (record.problem && !tags.includes('error')) {
    const error = element('error', { message: problemText(record.problem)[language] });
    cases.push(element('testcase', { name: 'bench', classname: name, time: 0 }, error));
    tags.push('error');
  }
  const time = record.steps.reduce((sum, { seconds }) => sum + seconds, 0).toFixed(3);
  const totals = { name, ...totalsOf(tags), time };
  const properties = Object.entries({
    verdict: verdictText(record).en,
    run: record.id,
    virtual: String(record.virtual),
    unattended: String(record.unattended),
    operator: record.operator,
    serial: record.serial,
    board: record.board.id,
    chip: record.chip?.id ?? '',
    'plan.sha256': record.plan.sha256,
    'image.sha256': record.images.map(({ sha256 }) => sha256).join(' '),
    ...Object.fromEntries(
      (record.equipment ?? []).map(({ role, name: model, serial }) => [
        role,
        `${model} ${serial ?? ''}`.trim(),
      ]),
    ),
  }).map(([key, value]) => element('property', { name: key, value }));
  const suite = element(
    'testsuite',
    { ...totals, skipped: tagged(tags, 'skipped'), timestamp: record.startedAt.slice(0, 19) },
    element('properties', {}, ...properties),
    ...cases,
    element('system-out', {}, escaped(record.log)),
    record.backtrace
      ? element('system-err', {}, escaped(backtraceText(record.backtrace, language)))
      : '',
  );
  const { tests = [] } = record;
  const all = { ...totals, ...totalsOf([...tags, ...tests.map(tagOf)]) };
  return document(all, [suite, ...ztestSuites(tests)]);
}
