import { Problem, type Text } from '../../base/problem';

const GET_A_PACK: Text = {
  en: 'get its pack from the chip vendor or keil.arm.com/packs, and add it (evb packs add)',
  zh: '请从芯片厂商或 keil.arm.com/packs 获取其器件包，然后添加（evb packs add）',
};

export function badPack(name: string, { en, zh }: Text): Problem {
  return new Problem('pack.invalid', 'input', {
    en: [
      `${name} is not a usable CMSIS pack (${en})`,
      'download it again, or specify the folder that contains its .pdsc file',
    ],
    zh: [`${name} 不是可用的 CMSIS 器件包（${zh}）`, '请重新下载，或指定其 .pdsc 文件所在的文件夹'],
  });
}

export const leavesPack = (name: string, path: string): Problem =>
  badPack(name, { en: `the path ${path} points outside the pack`, zh: `路径 ${path} 指向包外` });

export function noChipsIn(name: string): Problem {
  return new Problem('pack.no-chips', 'input', {
    en: [
      `${name} describes no Cortex-M chip`,
      'add a device family pack, whose name usually ends in DFP',
    ],
    zh: [`${name} 中没有 Cortex-M 芯片`, '请添加器件系列包，其名称通常以 DFP 结尾'],
  });
}

export function packNotAdded(name: string, added: string[]): Problem {
  const list = added.join(', ');
  return new Problem('pack.unknown', 'input', {
    en: [
      `No pack "${name}" was added to EVB Bench`,
      list ? `choose one of ${list}` : 'if another tool installed the pack, remove it in that tool',
    ],
    zh: [
      `没有向 EVB Bench 添加过“${name}”`,
      list ? `请从 ${list} 中选择` : '其他工具安装的器件包需在该工具中移除',
    ],
  });
}

export function unknownChip(name: string, alike: string[] = []): Problem {
  const list = alike.join(', ');
  return new Problem('chip.unknown', 'input', {
    en: [
      `No chip is named "${name}"`,
      list ? `enter the full name, such as ${list}` : GET_A_PACK.en,
    ],
    zh: [`没有名为“${name}”的芯片`, list ? `请输入完整型号，例如 ${list}` : GET_A_PACK.zh],
  });
}

export function unusableChip(name: string, pack: string, { en, zh }: Text): Problem {
  return new Problem('chip.unusable', 'input', {
    en: [
      `${name} from ${pack} cannot be used (${en})`,
      'try a newer pack, or describe the chip in a board file',
    ],
    zh: [
      `无法使用 ${pack} 中的 ${name}（${zh}）`,
      '请换用更新的器件包，或在开发板文件中描述该芯片',
    ],
  });
}

export function chipFileTooNew(path: string): Problem {
  return new Problem('chip.too-new', 'input', {
    en: [`${path} was written by a newer EVB Bench`, 'update EVB Bench'],
    zh: [`${path} 由更新版本的 EVB Bench 写入`, '请升级 EVB Bench'],
  });
}
