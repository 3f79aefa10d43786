import type { Command } from 'commander';
import type { Usage } from '../../api/contract';
import { THREAD_STATES } from '../chinese/terms';
import { sayWarnings } from '../consent';
import { backtraceLines, inspectCommand, subjectOf, type InspectOptions } from '../inspecting';
import { translated, worded } from '../language';
import { plainLines, printResult, table } from '../output';
import type { Session } from '../session';

function stackCells({
  stackSize,
  stackUsed,
}: NonNullable<Usage['interruptStack']>): (string | number)[] {
  const share =
    stackSize && stackUsed !== null ? `${Math.round((100 * stackUsed) / stackSize)}%` : '';
  return [stackUsed ?? '?', stackSize ?? '?', share];
}

function describe({ threads, interruptStack, heaps }: Usage): string {
  const stacks = threads.map((each) => [
    each.name,
    translated(THREAD_STATES, each.state),
    each.priority ?? '',
    ...stackCells(each),
  ]);
  if (interruptStack)
    stacks.push([
      worded({ en: '(interrupts)', zh: '（中断栈）' }),
      '',
      '',
      ...stackCells(interruptStack),
    ]);
  const heapRows = heaps.map(({ name, used, mostUsed, size }) => [
    name,
    used,
    mostUsed ?? '?',
    size,
  ]);
  return [
    table(['Thread', 'State', 'Priority>', 'Stack used>', 'Size>', 'Share>'], stacks),
    ...(heaps.length > 0 ? [table(['Heap', 'Used>', 'Most used>', 'Size>'], heapRows)] : []),
    ...threads.map(({ name, frames }) => plainLines([`${name}:`, ...backtraceLines(frames)])),
  ].join('\n\n');
}

export function addThreads(program: Command, { api }: Session): void {
  const command = inspectCommand(program, 'threads').description(
    'list the threads with their stack use and backtraces, and the heaps',
  );
  command.action(async (options: InspectOptions) => {
    const usage = await api.call('inspect.threads', subjectOf(options));
    sayWarnings(usage.warnings);
    await printResult(command, usage, () => describe(usage));
  });
}
