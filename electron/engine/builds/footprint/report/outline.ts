import { byteSize, hex } from '../../../base/text/format';
import { LEVELS, sharesOf, type Level, type MeasuredImage } from '../build';
import type { Change, ImageComparison } from '../compare';
import { WORDS, type Language, type Words } from './outline-words';
import { heldBy } from '../footprint';
import type { Report } from './report';
import { titleOf } from './titles';

export interface Table {
  title: string;
  /** One that ends in `>` heads a column of numbers. */
  headings: string[];
  rows: string[][];
  /** For each row, how much of a bar to fill, from 0 to 1. */
  bars?: number[];
  /** Detail, which starts out hidden. */
  folded?: boolean;
}

/** What an exported report says, whatever its format. */
export interface Outline {
  title: string;
  warnings: string[];
  remarks: string[];
  tables: Table[];
}

const bytes = (count: number): string => `${count.toLocaleString('en-US')} B`;
const signed = (count: number): string => (count > 0 ? '+' : '') + bytes(count);
const percent = (part: number, whole: number): string =>
  whole > 0 ? `${((100 * part) / whole).toFixed(2)}%` : '';

const hasHoles = ({ regions }: MeasuredImage): boolean => regions.some(({ held }) => held);

function totalsTable({ build, summary }: Report, image: MeasuredImage, words: Words): Table {
  const changes = summary.comparison?.images.find(({ name }) => name === image.name)?.regions;
  const budgets = summary.budgets.filter(
    (budget) => build.images.length === 1 || budget.image === image.name,
  );
  const regions = image.regions.filter(({ kind, used }) => kind !== 'other' || used > 0);
  return {
    title: words.totals,
    headings: [
      words.region,
      ...[words.used, ...(hasHoles(image) ? [words.held] : []), words.size, words.share].map(
        (heading) => `${heading}>`,
      ),
      ...(budgets.length > 0 ? [`${words.budget}>`] : []),
      ...(changes ? [`${words.change}>`] : []),
    ],
    rows: regions.map(({ name, used, held = used, size, unsized }) => [
      ...[name, bytes(used), ...(hasHoles(image) ? [bytes(held)] : [])],
      ...[unsized ? words.unknown : byteSize(size), percent(held, size)],
      ...(budgets.length > 0 ? [budgets.find(({ region }) => region === name)?.budget ?? ''] : []),
      ...(changes ? [signed(changes.find(({ region }) => region === name)?.delta ?? 0)] : []),
    ]),
    bars: regions.map((region) =>
      region.unsized ? 0 : Math.min(heldBy(region) / region.size || 0, 1),
    ),
  };
}

/** The rows beyond `limit` are summed in one, so that each table still adds up. */
function shareTable(
  image: MeasuredImage,
  region: string,
  level: Level,
  limit: number,
  words: Words,
): Table {
  const all = sharesOf(
    image.items.filter((item) => item.region === region),
    level,
  );
  const sum = (shares: typeof all): number => shares.reduce((total, { size }) => total + size, 0);
  const rest = all.slice(limit);
  const shares = all.slice(0, limit);
  if (rest.length > 0)
    shares.push({ region, name: words.others(rest.length), within: '', size: sum(rest) });
  const total = sum(all);
  const nested = level === 'file' || level === 'symbol';
  return {
    title: `${region} · ${words.by(words[level])}`,
    headings: [
      words[level],
      ...(nested ? [words.within] : []),
      `${words.size}>`,
      `${words.share}>`,
    ],
    rows: shares.map(({ name, within, size }) => [
      words.row(name),
      ...(nested ? [words.row(within)] : []),
      bytes(size),
      percent(size, total),
    ]),
    bars: shares.map(({ size }) => size / total),
    folded: true,
  };
}

function changeTables(
  { changes, options = [] }: ImageComparison,
  limit: number,
  words: Words,
): Table[] {
  const table = (level: Level, all: Change[]): Table => ({
    title: words.changesBy(words[level]),
    headings: [
      words[level],
      words.within,
      words.region,
      ...[words.before, words.after, words.change].map((heading) => `${heading}>`),
    ],
    rows: [
      ...all
        .slice(0, limit)
        .map(({ name, within, region, before, after, delta }) => [
          words.row(name),
          words.row(within),
          region,
          bytes(before),
          bytes(after),
          signed(delta),
        ]),
      ...(all.length > limit ? [[words.others(all.length - limit), '', '', '', '', '']] : []),
    ],
    folded: level !== 'symbol',
  });
  return [
    ...(changes ? [...LEVELS].reverse().map((level) => table(level, changes[level])) : []),
    {
      title: words.options,
      headings: [words.option, words.before, words.after],
      rows: options.map(({ name, before, after }) => [name, before, after]),
    },
  ];
}

function addressTable({ spans }: MeasuredImage, words: Words): Table {
  return {
    title: words.addresses,
    headings: [words.region, words.address, words.section, `${words.size}>`],
    rows: spans.map(({ region, address, kind, name, size }) => [
      region,
      hex(address),
      kind === 'section' ? name : `${name} ${words[kind]}`.trim(),
      bytes(size),
    ]),
    folded: true,
  };
}

export function outlineOf(report: Report, language: Language, detail: 'brief' | 'full'): Outline {
  const words = WORDS[language];
  const { build, summary } = report;
  const limit = detail === 'brief' ? 15 : 2000;
  const levels = detail === 'brief' ? (['library', 'symbol'] as const) : LEVELS;
  const named = (region: string, image?: string): string => (image ? `${image}/${region}` : region);
  const titles = summary.comparison?.titles;
  const tables = build.images.flatMap((image) => {
    const comparison = summary.comparison?.images.find(({ name }) => name === image.name);
    return [
      totalsTable(report, image, words),
      ...(comparison ? changeTables(comparison, limit, words) : []),
      ...image.regions.flatMap(({ name }) =>
        levels.map((level) => shareTable(image, name, level, limit, words)),
      ),
      ...(detail === 'full' ? [addressTable(image, words)] : []),
    ]
      .filter(({ rows }) => rows.length > 0)
      .map((table) =>
        build.images.length > 1 ? { ...table, title: `${image.name} · ${table.title}` } : table,
      );
  });
  return {
    title: words.title(titles?.after ?? titleOf(build)),
    warnings: [
      ...summary.overflows.map((over) =>
        words.overflow(named(over.region, over.image), bytes(over.bytes)),
      ),
      ...summary.budgets
        .filter(({ exceeded }) => exceeded)
        .map((over) =>
          words.overBudget(named(over.region, over.image), bytes(heldBy(over) - over.limit)),
        ),
    ],
    remarks: [
      ...(summary.measuredAgainst ? [words.chip(summary.measuredAgainst)] : []),
      ...(build.images.some(hasHoles) ? [words.holes] : []),
      ...(titles ? [words.against(titles.before)] : []),
      ...summary.notes.map((note) => note[language]),
      ...(report.budgetProblem ? [report.budgetProblem.reason[language]] : []),
    ],
    tables,
  };
}
