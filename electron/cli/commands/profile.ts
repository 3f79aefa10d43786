import type { Command } from 'commander';
import type { Profile } from '../../api/contract';
import { numberArgument } from '../arguments';
import { sayWarnings } from '../consent';
import { inspectCommand, placeText, subjectOf, type InspectOptions } from '../inspecting';
import { worded } from '../language';
import { printResult, table } from '../output';
import type { Session } from '../session';

const HALTED = {
  en: 'This core has no PC sampling, so it was halted briefly for each sample',
  zh: '此内核不支持 PC 采样，因此每次采样都短暂暂停了内核',
};

function describe({ samples, seconds, sleeping, functions, interrupts }: Profile): string {
  const share = (count: number): string => `${((100 * count) / Math.max(1, samples)).toFixed(1)}%`;
  const byFunction = functions.map((each) => [
    each.name,
    share(each.samples),
    each.samples,
    placeText(each),
  ]);
  const byInterrupt = interrupts.map((each) => [each.name, share(each.samples), each.samples]);
  return [
    worded({
      en: `${samples} samples in ${seconds.toFixed(1)} s, ${share(sleeping)} of them asleep`,
      zh: `${seconds.toFixed(1)} 秒内共 ${samples} 个样本，其中 ${share(sleeping)} 处于休眠`,
    }),
    table(['Function', 'Share>', 'Samples>', 'Busiest line'], byFunction),
    ...(interrupts.length > 0 ? [table(['Interrupt', 'Share>', 'Samples>'], byInterrupt)] : []),
  ].join('\n\n');
}

export function addProfile(program: Command, { api, signal }: Session): void {
  const command = inspectCommand(program, 'profile')
    .description('sample where the core spends its time')
    .option(
      '--duration <seconds>',
      'how long to sample',
      numberArgument(0.01, 86_400, { unit: 's' }),
      5,
    );
  command.action(async ({ duration, ...options }: InspectOptions & { duration: number }) => {
    const found = await api.call(
      'inspect.profile',
      { ...subjectOf(options), seconds: duration },
      { signal },
    );
    sayWarnings([...found.warnings, ...(found.method === 'halting' ? [HALTED] : [])]);
    await printResult(command, found, () => describe(found));
  });
}
