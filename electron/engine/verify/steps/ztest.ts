import { z } from 'zod';
import { field, within } from '../plan/fields';
import { such } from '../plan/mistakes';
import { judge, type StepContext, type StepResult } from '../run/context';
import { timed } from '../run/search';
import { whyUnheard } from '../run/silence';
import { amount, both, sentences } from '../words';
import { ZtestResults } from '../ztest/results';
import { ztestFailure } from '../ztest/verdict';
import { stepKind, type ActionWith } from './step-kind';

const WITHIN_SECONDS = 60;

const fields = {
  ztest: field('none', z.literal(true).nullable(), both('ztest'), { fix: such('ztest: true') }),
  within,
};
type Given = ActionWith<typeof fields>;

async function perform(action: Given, step: StepContext): Promise<StepResult> {
  const { monitor, scope } = step.run;
  const seconds = scope.amount(action.within ?? WITHIN_SECONDS, 's');
  const results = new ZtestResults();
  let next = 0;
  const ended = (): boolean => {
    monitor.output.find(next, (line) => (results.take(line), false), false);
    next = monitor.output.count;
    // A simulator exits with status 1 after a failure, which says no more than the failure does.
    if (results.verdict === 'fail') monitor.excuse('fault');
    return results.verdict !== undefined;
  };
  monitor.arm();
  if (!(await timed(step, seconds, ended))) {
    monitor.requirePort();
    const time = amount(seconds, 's');
    const late = both(`ztest did not finish in ${time}`, `ztest 未在 ${time} 内结束`);
    return { passed: false, detail: sentences(late, whyUnheard(step.run, seconds)) };
  }
  const { cases, failed } = results;
  const passes = cases.filter(({ status }) => status === 'pass').length;
  const checks = [
    judge('passed', both('Tests passed', '通过的测试'), passes, '', { min: 1, max: null }),
    judge('failed', both('Tests failed', '未通过的测试'), failed.length, '', { min: null, max: 0 }),
  ];
  const detail = ztestFailure(results) ?? null;
  return { passed: !detail && checks.every(({ passed }) => passed), checks, detail };
}

export const ztest = stepKind(fields, {
  name: both('ztest'),
  purpose: both('Waits for Zephyr’s unit tests', '等待 Zephyr 单元测试结束'),
  hint: both(
    'Passes when ztest ends with no failure. Each test becomes a case in junit.xml.',
    'ztest 结束且没有失败即通过。每个测试都会成为 junit.xml 中的一个用例。',
  ),
  blank: { ztest: true, within: '60s' },
  needs: 'port',
  evidence: 'output',
  readsLines: true,
  excusesTrouble: true,
  title: () => both('ztest passes', 'ztest 全部通过'),
  perform,
});
