import { Option, type Command } from 'commander';
import { byteSize } from '../../api';
import type { MemoryRegion, SizeComparison, SizeFormat, SizeSummary } from '../../api/contract';
import { CallError } from '../../api/contract/call-error';
import { worded } from '../language';
import { printResult, say, table, wantsJson, write } from '../output';
import { EXIT, type Session } from '../session';

const CHANGES_SHOWN = 20;

interface Options {
  board?: string;
  against?: string;
  budget?: string[];
  format?: SizeFormat;
}

const signed = (bytes: number): string => `${bytes > 0 ? '+' : ''}${bytes} B`;
const qualified = ({ region, image }: { region: string; image?: string }): string =>
  image === undefined ? region : `${image}/${region}`;

function totals({ regions, images, budgets }: SizeSummary): string {
  const rowOf = ({ name, used, size }: MemoryRegion, image?: string): string[] => [
    ...(image === undefined ? [] : [image]),
    ...[name, `${used} B`, byteSize(size), size > 0 ? `${((100 * used) / size).toFixed(2)}%` : ''],
    ...(budgets.length > 0
      ? [budgets.find((own) => own.region === name && own.image === image)?.budget ?? '']
      : []),
  ];
  return table(
    [
      ...(images ? ['Image'] : []),
      'Region',
      'Used>',
      'Size>',
      'Share>',
      ...(budgets.length > 0 ? ['Budget>'] : []),
    ],
    images?.flatMap((image) => image.regions.map((region) => rowOf(region, image.name))) ??
      regions.map((region) => rowOf(region)),
  );
}

function differences(
  { name: image, regions, changes, options = [] }: SizeComparison,
  several: boolean,
): string[] {
  const symbols = changes?.symbol.slice(0, CHANGES_SHOWN) ?? [];
  return [
    table(
      ['Region', 'Before>', 'After>', 'Change>'],
      regions.map(({ region, before, after, delta }) => [
        qualified({ region, image: several ? image : undefined }),
        `${before} B`,
        `${after} B`,
        signed(delta),
      ]),
    ),
    symbols.length > 0
      ? table(
          ['Region', 'Change>', 'File', 'Largest changes'],
          symbols.map(({ region, delta, within, name }) => [region, signed(delta), within, name]),
        )
      : '',
    options.length > 0
      ? table(
          ['Option', 'Before', 'After'],
          options.map(({ name, before, after }) => [name, before, after]),
        )
      : '',
  ];
}

export function describeSize(summary: SizeSummary): string {
  const { basis, largest, comparison, images } = summary;
  return [
    totals(summary),
    basis === 'chip'
      ? "Measured against the board's whole memory. The application's partition may be smaller."
      : '',
    largest.length > 0
      ? table(
          ['Region', 'Size>', 'File', 'Largest symbols'],
          largest.map((share) => [qualified(share), `${share.size} B`, share.within, share.name]),
        )
      : '',
    ...(comparison?.images.flatMap((image) => differences(image, images !== undefined)) ?? []),
  ]
    .filter(Boolean)
    .join('\n\n');
}

/** Says what is wrong with a build's size, if anything, and fails the command for it. */
export function judgeSize({ notes, overflows, budgets }: SizeSummary): void {
  for (const note of notes) say(`evb: ${worded(note)}`);
  const failures = [
    ...overflows.map((over) => `${qualified(over)} overflowed by ${over.bytes} bytes`),
    ...budgets
      .filter(({ exceeded }) => exceeded)
      .map(
        (over) =>
          `${qualified(over)} is ${over.used - over.limit} bytes over its budget of ${over.budget}`,
      ),
  ];
  for (const failure of failures) say(`evb: ${failure}`);
  if (failures.length > 0) process.exitCode = EXIT.failed;
}

export function addSize(program: Command, { api }: Session): void {
  const command = program
    .command('size')
    .description('report flash and RAM use, what changed, and whether budgets hold')
    .argument('<path>', 'a build folder, ELF, linker map or build log')
    .option(
      '--board <board>',
      'an ID or a board file, whose memory an ELF with no map is measured against (default: pan1080xb)',
    )
    .option('--against <path>', 'an earlier build to compare with')
    .option(
      '--budget <region=limit>',
      "such as FLASH=90% or RAM=48K, over the project's own; repeatable",
      (budget, earlier: string[] = []) => [...earlier, budget],
    )
    .addOption(
      new Option('--format <format>', 'print a full report').choices([
        'html',
        'markdown',
        'csv',
        'json',
      ]),
    );
  command.action(async (path: string, { board, against, budget, format }: Options) => {
    const request = {
      file: { path },
      board,
      budgets: budget,
      against: against === undefined ? undefined : { path: against },
    };
    if (format === undefined) {
      const summary = await api.call('size.measure', request);
      await printResult(command, summary, () => describeSize(summary));
      return judgeSize(summary);
    }
    if (format !== 'json' && wantsJson(command))
      command.error(`--json cannot be used with --format ${format}`);
    const { summary, text, budgetProblem } = await api.call('size.export', { ...request, format });
    if (budgetProblem) throw new CallError(budgetProblem);
    await write(text);
    judgeSize(summary);
  });
}
