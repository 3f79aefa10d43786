import type { Command } from 'commander';
import { byteSize, explain } from '../../api';
import type { Output } from '../../api/contract';
import { BOARD_FEATURES } from '../chinese/terms';
import { sayWarnings } from '../consent';
import { translated, worded } from '../language';
import { printResult, table } from '../output';
import type { Session } from '../session';

type Compared = Output<'toolbox.boards'>[number];

function sizes(bytes: number[]): string {
  return bytes.map(byteSize).join(' + ');
}

function describe({ name, flash, ram, features, fit }: Compared): string {
  const room = (left: number): string =>
    worded({
      en: `${Math.abs(left)} B ${left < 0 ? 'short' : 'left'}`,
      zh: `${left < 0 ? '还差' : '剩余'} ${Math.abs(left)} B`,
    });
  const rows = [
    [
      worded({ en: 'memory', zh: '存储器' }),
      worded({
        en: `${sizes(flash)} flash, ${sizes(ram)} RAM`,
        zh: `Flash ${sizes(flash)}，RAM ${sizes(ram)}`,
      }),
    ],
    ...Object.entries(features).map(([kind, list]) => [
      translated(BOARD_FEATURES, kind),
      list.map(worded).join('; '),
    ]),
    ...(fit
      ? [
          [
            fit.fits
              ? worded({ en: 'has room', zh: '容量足够' })
              : worded({ en: 'too small', zh: '放不下' }),
            worded({
              en: `flash ${room(fit.flashLeft)}, RAM ${room(fit.ramLeft)}`,
              zh: `Flash ${room(fit.flashLeft)}，RAM ${room(fit.ramLeft)}`,
            }),
          ],
        ]
      : []),
  ];
  return table([name, ''], rows);
}

export function addBoards(program: Command, { api }: Session): void {
  const command = program
    .command('boards')
    .description('list known boards')
    .option(
      '--compare [build]',
      "show each board's features; with a build, check whether its size fits",
    );
  command.action(async ({ compare }: { compare?: string | true }) => {
    sayWarnings((await api.call('boards.unusable', {})).map(explain));
    if (compare !== undefined) {
      const build =
        compare === true ? undefined : await api.call('size.measure', { file: { path: compare } });
      const compared = await api.call('toolbox.boards', { regions: build?.regions });
      return printResult(command, compared, () => compared.map(describe).join('\n\n'));
    }
    const boards = await api.call('boards.list', {});
    await printResult(command, boards, () =>
      table(
        ['Board', 'Name', 'Flash>', 'RAM>', 'Baud>'],
        boards.map(({ id, name, flash, ram, console }) => [
          id,
          name,
          ...[flash, ram].map((regions) => sizes(regions.map(({ size }) => size))),
          console.baud,
        ]),
      ),
    );
  });
}
