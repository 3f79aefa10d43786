import { byteSize } from '../api';
import type { MemoryRegion, SizeComparison, SizeSummary, Text } from '../api/contract';
import { worded } from './language';
import { say, table } from './output';
import { EXIT } from './session';

const CHANGES_SHOWN = 20;

const wholeMemoryOf = (board: string): Text => ({
  en: `Measured against the whole memory of ${board}. The application's partition may be smaller.`,
  zh: `按 ${board} 的全部存储器计算，应用分区可能更小。`,
});

const HOLES = {
  en: "Used is the linker's figure, and includes the gaps in a region. Holds excludes the gaps. Shares and budgets use Holds.",
  zh: '“已用”是链接器的统计，包含区域中的空洞。占比和预算按“实际占用”计算。',
};

const hasHoles = ({ regions, images = [{ name: '', regions }] }: SizeSummary): boolean =>
  images.some((image) => image.regions.some(({ held }) => held));

const signed = (bytes: number): string => `${bytes > 0 ? '+' : ''}${bytes} B`;

/** A bare 90 would pass for the per cent that may have been meant. */
const withUnit = (budget: string): string => budget.replace(/^\d+$/, '$& B');

const qualified = ({ region, image }: { region: string; image?: string }): string =>
  image === undefined ? region : `${image}/${region}`;

/** In a column of its own beside the size, the file would seem to be what has that size. */
const symbolIn = ({ name, within }: { name: string; within: string }): string =>
  within === '' || within === name
    ? name
    : worded({ en: `${name} in ${within}`, zh: `${name}（位于 ${within}）` });

const tableIfAny = (headings: string[], rows: string[][]): string =>
  rows.length > 0 ? table(headings, rows) : '';

function totals(summary: SizeSummary): string {
  const { regions, images, budgets } = summary;
  const holes = hasHoles(summary);
  const rowOf = (
    { name, used, held = used, size, unsized }: MemoryRegion,
    image?: string,
  ): string[] => [
    ...(image === undefined ? [] : [image]),
    ...[name, `${used} B`, ...(holes ? [`${held} B`] : []), unsized ? '?' : byteSize(size)],
    ...[size > 0 ? `${((100 * held) / size).toFixed(2)}%` : ''],
    ...(budgets.length > 0
      ? [budgets.find((own) => own.region === name && own.image === image)?.budget ?? '']
      : []),
  ];
  return tableIfAny(
    [
      ...(images ? ['Image'] : []),
      ...['Region', 'Used>', ...(holes ? ['Holds>'] : []), 'Size>', 'Share>'],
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
    tableIfAny(
      ['Region', 'Before>', 'After>', 'Change>'],
      regions.map(({ region, before, after, delta }) => [
        qualified({ region, image: several ? image : undefined }),
        `${before} B`,
        `${after} B`,
        signed(delta),
      ]),
    ),
    tableIfAny(
      ['Region', 'Change>', 'Largest changes'],
      symbols.map((change) => [change.region, signed(change.delta), symbolIn(change)]),
    ),
    tableIfAny(
      ['Option', 'Before', 'After'],
      options.map(({ name, before, after }) => [name, before, after]),
    ),
  ];
}

export function describeSize(summary: SizeSummary): string {
  const { measuredAgainst, largest, comparison, images } = summary;
  return [
    totals(summary),
    hasHoles(summary) ? worded(HOLES) : '',
    measuredAgainst ? worded(wholeMemoryOf(measuredAgainst)) : '',
    tableIfAny(
      ['Region', 'Size>', 'Largest symbols'],
      largest.map((share) => [qualified(share), `${share.size} B`, symbolIn(share)]),
    ),
    comparison ? `${comparison.titles.before} → ${comparison.titles.after}` : '',
    ...(comparison?.images.flatMap((image) => differences(image, images !== undefined)) ?? []),
  ]
    .filter(Boolean)
    .join('\n\n');
}

/** Says what is wrong with a build's size, if anything, and fails the command for it. */
export function judgeSize({ notes, overflows, budgets }: SizeSummary): void {
  const failures = [
    ...overflows.map((over) => ({
      en: `${qualified(over)} overflowed by ${over.bytes} bytes`,
      zh: `${qualified(over)} 溢出 ${over.bytes} 字节`,
    })),
    ...budgets
      .filter(({ exceeded }) => exceeded)
      .map(({ used, held = used, limit, budget, ...over }) => ({
        en: `${qualified(over)} is ${held - limit} bytes over its budget of ${withUnit(budget)}`,
        zh: `${qualified(over)} 比预算 ${withUnit(budget)} 多出 ${held - limit} 字节`,
      })),
  ];
  for (const text of [...notes, ...failures]) say(`evb: ${worded(text)}`);
  if (failures.length > 0) process.exitCode = EXIT.failed;
}
