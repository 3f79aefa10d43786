import type { Command } from 'commander';
import { causeAndFix, worded } from '../language';
import { printResult, table } from '../output';
import type { Session } from '../session';
import { usbId } from './ports';

export function addProbes(program: Command, { api }: Session): void {
  const command = program.command('probes').description('list SWD probes on USB');
  command.action(async () => {
    const probes = await api.call('probes.list', {});
    await printResult(command, probes, () =>
      probes.length === 0
        ? worded({
            en: 'No probes. Plug one in, or try --probe virtual.',
            zh: '未找到调试器。请插入一个，或试用 --probe virtual。',
          })
        : table(
            ['Probe', 'Name', 'USB ID', 'Serial ports', 'State'],
            probes.map(({ problem, ...probe }) => [
              probe.id,
              probe.name,
              usbId(probe),
              probe.ports.join(', '),
              problem ? causeAndFix(problem) : worded({ en: 'ready', zh: '就绪' }),
            ]),
          ),
    );
  });
}
