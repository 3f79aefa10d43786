import type { Command } from 'commander';
import { explain } from '../../api';
import { PACK_ORIGINS } from '../chinese/terms';
import { sayWarnings } from '../consent';
import { translated, worded } from '../language';
import { printResult, table } from '../output';
import type { Session } from '../session';

export function addPacks(program: Command, { api }: Session): void {
  const list = program
    .command('packs')
    .description('list the CMSIS packs that you added, and the packs of Keil, STM32Cube and pyOCD');
  list.action(async () => {
    const { packs, unusable } = await api.call('packs.list', {});
    sayWarnings(unusable.map(explain));
    await printResult(list, packs, () =>
      packs.length === 0
        ? worded({
            en: "No packs. Get one from your chip's maker or keil.arm.com/packs, then run: evb packs add FILE.pack",
            zh: '没有器件包。请从芯片厂商或 keil.arm.com/packs 获取，然后运行：evb packs add FILE.pack',
          })
        : table(
            ['Pack', 'Version', 'Chips>', 'From'],
            packs.map(({ id, version, chips, origin }) => [
              id,
              version,
              chips,
              translated(PACK_ORIGINS, origin),
            ]),
          ),
    );
  });

  const add = list
    .command('add')
    .description('add a pack, so that you can select its chips with --chip')
    .argument('<pack>', 'a .pack file, or a folder with a .pdsc file');
  add.action(async (path: string) => {
    const pack = await api.call('packs.add', { pack: { path } });
    const { id, version, chips, warnings } = pack;
    sayWarnings(warnings);
    await printResult(add, pack, () =>
      worded({
        en: `Added ${id} ${version}, with ${chips} ${chips === 1 ? 'chip' : 'chips'}. To find yours: evb chips TEXT`,
        zh: `已添加 ${id} ${version}，含 ${chips} 款芯片。查找芯片：evb chips 关键字`,
      }),
    );
  });

  const remove = list
    .command('remove')
    .description('remove a pack that was added')
    .argument('<id>', 'a pack name from `evb packs`');
  remove.action(async (id: string) => {
    const pack = await api.call('packs.remove', { id });
    await printResult(remove, pack, () =>
      worded({ en: `Removed ${pack.id}.`, zh: `已移除 ${pack.id}。` }),
    );
  });
}
