import type { Text } from '../../base/problem';
import { both } from '../words';
import type { ZtestResults } from './results';

const NAMES_SHOWN = 5;

/** Why these results are a failure, if they are one so far. */
export function ztestFailure({ failed, verdict }: ZtestResults): Text | undefined {
  if (failed.length === 0)
    return verdict === 'fail' ? both('ztest reported a failure', 'ztest 报告了失败') : undefined;
  const names = failed.slice(0, NAMES_SHOWN).map(({ suite, name }) => `${suite}.${name}`);
  const more = failed.length > NAMES_SHOWN ? ' …' : '';
  return both(
    `Failed in ztest: ${names.join(', ')}${more}`,
    `ztest 未通过：${names.join('、')}${more}`,
  );
}
