import type { Command } from 'commander';
import { byteSize } from '../../api';
import type { ChipInfo, Output, TargetSpec } from '../../api/contract';
import { probeOption, speedOption } from '../arguments';
import { worded } from '../language';
import { plainLines, printResult, table } from '../output';
import type { Session } from '../session';

const MOST_OFFERED = 12;

const total = (spans: ChipInfo['flash']): string =>
  byteSize(spans.reduce((sum, { size }) => sum + size, 0));

/** Each note is given once, below the table. */
function chipTable(chips: ChipInfo[]): string {
  const notes = [...new Set(chips.flatMap((chip) => chip.notes.map(worded)))];
  const rows = chips.map(({ name, core, flash, ram, pack, notes: own }) => [
    ...[name, core, total(flash), total(ram)],
    pack ?? worded({ en: 'built in', zh: '内置' }),
    own.map((note) => `[${notes.indexOf(worded(note)) + 1}]`).join(' '),
  ]);
  const listed = table(['Chip', 'Core', 'Flash>', 'RAM>', 'Pack', ''], rows);
  const below = plainLines(notes.map((note, index) => `[${index + 1}] ${note}`));
  return below ? `${listed}\n\n${below}` : listed;
}

const GET_A_PACK = {
  en: "Get its pack from the chip's maker or keil.arm.com/packs, then run: evb packs add FILE.pack",
  zh: '请从芯片厂商或 keil.arm.com/packs 获取其器件包，然后运行：evb packs add FILE.pack',
};

export function addChips(program: Command, { api }: Session): void {
  const command = program
    .command('chips')
    .description('list the chips that you can select with --chip')
    .argument('[text...]', 'a part of the name');
  command.action(async (words: string[]) => {
    const { chips } = await api.call('chips.search', { text: words.join(' ') });
    await printResult(command, chips, () =>
      chips.length > 0
        ? chipTable(chips)
        : worded({ en: `No such chip. ${GET_A_PACK.en}`, zh: `没有这样的芯片。${GET_A_PACK.zh}` }),
    );
  });
}

function describeMatches(found: Output<'target.recognise'>): string {
  const { core, chip, flashSize, locked, inferred, boards, chips } = found;
  const unknown = worded({ en: 'not identified by its registers', zh: '无法从寄存器得知' });
  const remark = inferred
    ? worded({ en: ' (by its memory map)', zh: '（根据存储器布局推断）' })
    : '';
  const facts = [
    [worded({ en: 'Chip', zh: '芯片' }), chip === null ? unknown : chip + remark],
    ...(flashSize === null ? [] : [['Flash', byteSize(flashSize)]]),
    ...(locked
      ? [[worded({ en: 'State', zh: '状态' }), worded({ en: 'locked', zh: '已锁定' })]]
      : []),
  ];
  const flags = [
    ...boards.map(({ id }) => `--board ${id}`),
    ...chips.map(({ name }) => `--chip ${name}`),
  ];
  const offer =
    flags.length === 0
      ? [worded(GET_A_PACK)]
      : [
          worded({ en: 'Matching boards and chips:', zh: '与之相符的有：' }),
          ...flags.slice(0, MOST_OFFERED).map((flag) => `  ${flag}`),
          ...(flags.length > MOST_OFFERED ? ['  …'] : []),
        ];
  return `${table([worded({ en: 'Core', zh: '内核' }), core ?? unknown], facts)}\n\n${plainLines(offer)}`;
}

export function addIdentify(program: Command, { api, signal }: Session): void {
  const command = program
    .command('identify')
    .description('identify the chip on the probe (read-only), and list matching boards and chips')
    .addOption(probeOption())
    .addOption(speedOption())
    .option('--board <board>', 'with the virtual probe: the board to emulate');
  command.action(async (target: Partial<TargetSpec>) => {
    const found = await api.call('target.recognise', { target }, { signal });
    await printResult(command, found, () => describeMatches(found));
  });
}
