import type { CodeIn } from '../../../problem-codes';
import { byteSize, hex } from '../../base/text/format';
import { Problem, type Text } from '../../base/problem';
import type { Place } from './image';

const GET_AGAIN: Text = { en: 'build it or copy it again', zh: '请重新编译或重新复制该文件' };
const CHOOSE_IMAGE: Text = {
  en: 'choose an ELF, Intel HEX, S-record, UF2 or .bin file',
  zh: '请选择 ELF、Intel HEX、S-record、UF2 或 .bin 文件',
};

function where({ file, line }: Place): Text {
  if (line === undefined) return { en: file, zh: file };
  return { en: `${file} line ${line}`, zh: `${file} 第 ${line} 行` };
}

function refusal(code: CodeIn<'image'>, cause: Text, fix: Text): Problem {
  return new Problem(`image.${code}`, 'input', { en: [cause.en, fix.en], zh: [cause.zh, fix.zh] });
}

export function emptyFile(name: string): Problem {
  return refusal('empty', { en: `${name} is empty`, zh: `${name} 是空文件` }, GET_AGAIN);
}

export function noData(name: string): Problem {
  return refusal(
    'no-data',
    { en: `${name} contains no data to flash`, zh: `${name} 中没有可烧录的数据` },
    { en: 'choose the linked firmware image from the build', zh: '请选择编译链接生成的固件' },
  );
}

export function unknownFormat(name: string): Problem {
  return refusal(
    'unknown-format',
    { en: `${name} is not a firmware image`, zh: `${name} 不是固件文件` },
    CHOOSE_IMAGE,
  );
}

export function otherKindOfFile(name: string, kind: Text): Problem {
  return refusal(
    'unknown-format',
    { en: `${name} is ${kind.en}, not a firmware image`, zh: `${name} 是${kind.zh}，不是固件文件` },
    CHOOSE_IMAGE,
  );
}

export function notTheNamedFormat(name: string, format: string): Problem {
  return refusal(
    'unknown-format',
    {
      en: `${name} does not start with a valid ${format} header`,
      zh: `${name} 的开头不符合 ${format} 格式`,
    },
    {
      en: 'build it again, or change its extension to .bin if it is a raw binary',
      zh: '请重新编译；如果它是原始二进制文件，请把扩展名改为 .bin',
    },
  );
}

export function badRecord(place: Place, format: string): Problem {
  const { en, zh } = where(place);
  return refusal(
    'bad-record',
    { en: `${en} is not a valid ${format} record`, zh: `${zh}不是有效的 ${format} 记录` },
    GET_AGAIN,
  );
}

export function badChecksum(place: Place, found: number, expected: number): Problem {
  const { en, zh } = where(place);
  return refusal(
    'bad-checksum',
    {
      en: `${en} has a wrong checksum (${hex(found, 2)}, should be ${hex(expected, 2)})`,
      zh: `${zh}的校验和错误（实际为 ${hex(found, 2)}，应为 ${hex(expected, 2)}）`,
    },
    GET_AGAIN,
  );
}

export function missingEnd({ file, line }: Required<Place>): Problem {
  return refusal(
    'truncated',
    {
      en: `${file} stops at line ${line} with no end record, so it may be truncated`,
      zh: `${file} 在第 ${line} 行中断，缺少结束记录，文件可能不完整`,
    },
    GET_AGAIN,
  );
}

export function recordAfterEnd(place: Place): Problem {
  const { en, zh } = where(place);
  return refusal(
    'after-end',
    { en: `${en} comes after the end record`, zh: `${zh}位于结束记录之后` },
    {
      en: 'if several files were joined, merge them with mergehex or srec_cat instead',
      zh: '如果它由多个文件直接拼接而成，请改用 mergehex 或 srec_cat 合并',
    },
  );
}

export function commentsLeftOut(file: string, line: number, count: number): Text {
  const { en, zh } = where({ file, line });
  return {
    en: `${en} has text that is not a record and was ignored${count > 1 ? ` (${count} such lines in total)` : ''}.`,
    zh: `${zh}含有不属于记录的文字，已忽略${count > 1 ? `（共 ${count} 行）` : ''}。`,
  };
}

export function wrongRecordCount(place: Place, stated: number, found: number): Problem {
  const { en, zh } = where(place);
  return refusal(
    'truncated',
    {
      en: `${en} declares ${stated} data records, but the file has ${found}`,
      zh: `${zh}标明有 ${stated} 条数据记录，实际为 ${found} 条`,
    },
    GET_AGAIN,
  );
}

export function truncated(name: string): Problem {
  return refusal('truncated', { en: `${name} is truncated`, zh: `${name} 不完整` }, GET_AGAIN);
}

export function damaged(name: string, part: Text): Problem {
  return refusal(
    'damaged',
    { en: `${name} is damaged in ${part.en}`, zh: `${name} 的${part.zh}已损坏` },
    GET_AGAIN,
  );
}

export function foreignElf(name: string, machine: string): Problem {
  return refusal(
    'foreign',
    {
      en: `${name} is built for another architecture (${machine}), not for Arm Cortex-M`,
      zh: `${name} 是为其他架构（${machine}）编译的，不适用于 Arm Cortex-M`,
    },
    { en: 'build it for your board', zh: '请针对所用的开发板重新编译' },
  );
}

export function unlinkedElf(name: string): Problem {
  return refusal(
    'not-linked',
    {
      en: `${name} is an object file or a library, not linked firmware`,
      zh: `${name} 是目标文件或库，不是链接完成的固件`,
    },
    { en: 'choose the final ELF, such as zephyr.elf', zh: '请选择最终的 ELF，例如 zephyr.elf' },
  );
}

export function mixedFamilies(name: string): Problem {
  return refusal(
    'foreign',
    {
      en: `${name} contains firmware for several chip families`,
      zh: `${name} 包含多个芯片系列的固件`,
    },
    { en: 'use the HEX or ELF built for your board', zh: '请改用为所用开发板编译的 HEX 或 ELF' },
  );
}

export function conflictingData(first: Place, second: Place, address: number): Problem {
  const [one, other] = [where(first), where(second)];
  const oneFile = first.file === second.file;
  const cause =
    one.en === other.en
      ? {
          en: `${one.en} has overlapping data with different values at ${hex(address)}`,
          zh: `${one.zh} 中重叠的数据在 ${hex(address)} 处不一致`,
        }
      : {
          en: `${one.en} and ${other.en} overlap and have different values at ${hex(address)}`,
          zh: `${one.zh} 与 ${other.zh} 地址重叠，且在 ${hex(address)} 处不一致`,
        };
  return refusal('overlap', cause, {
    en: `check the link addresses of ${oneFile ? 'its parts' : 'both images'}`,
    zh: `请检查${oneFile ? '各部分' : '这两个固件'}的链接地址`,
  });
}

export function pastAddressSpace(place: Place): Problem {
  const { en, zh } = where(place);
  return refusal(
    'out-of-range',
    { en: `${en} has data past 0xFFFFFFFF`, zh: `${zh} 的数据超出了 0xFFFFFFFF` },
    { en: 'check its address', zh: '请检查其地址' },
  );
}

export function tooMuchData(name: string, limit: number): Problem {
  return refusal(
    'too-large',
    {
      en: `${name} defines more data than the limit of ${byteSize(limit)}`,
      zh: `${name} 描述的数据超过 ${byteSize(limit)} 的上限`,
    },
    { en: 'check that it is the right file', zh: '请确认所选文件是否正确' },
  );
}

export function tooManyRecords(name: string, limit: number): Problem {
  return refusal(
    'too-large',
    { en: `${name} has more than ${limit} lines`, zh: `${name} 超过 ${limit} 行的上限` },
    { en: 'use the ELF or the raw binary instead', zh: '请改用 ELF 或原始二进制文件' },
  );
}

export function needsAddress(name: string, suggestion: number | undefined): Problem {
  const hint = suggestion === undefined ? undefined : hex(suggestion);
  return refusal(
    'needs-address',
    {
      en: `${name} is a raw binary, which contains no address`,
      zh: `${name} 是原始二进制文件，不含地址信息`,
    },
    {
      en: `give its address (--address)${hint ? `; its vector table suggests ${hint}` : ''}`,
      zh: `请指定起始地址（--address）${hint ? `；根据其向量表推测为 ${hint}` : ''}`,
    },
  );
}

export function needlessAddress(name: string): Problem {
  return refusal(
    'has-addresses',
    { en: `${name} contains its own addresses`, zh: `${name} 自带地址信息` },
    {
      en: 'remove the address, which is only for a raw binary',
      zh: '请不要指定地址，只有原始二进制文件才需要',
    },
  );
}

export function badAddress(address: number): Problem {
  return refusal(
    'bad-address',
    { en: `${address} is not a valid address`, zh: `${address} 不是有效的地址` },
    { en: 'enter a whole number from 0 to 0xFFFFFFFF', zh: '请输入 0 到 0xFFFFFFFF 之间的整数' },
  );
}

export function noImages(): Problem {
  return refusal('none', { en: 'No image was specified', zh: '未指定固件文件' }, CHOOSE_IMAGE);
}

export function notBuilt(file: string): Problem {
  return new Problem('file.missing', 'input', {
    en: [
      `The build did not produce ${file}`,
      'build again; if it did not fit, the Size view or `evb size` says by how much',
    ],
    zh: [
      `编译没有生成 ${file}`,
      '请重新编译；如果是空间不足，可在“占用”页或用 `evb size` 查看超出多少',
    ],
  });
}

export function notABuildFolder(path: string): Problem {
  return refusal(
    'not-a-build',
    {
      en: `${path} contains no Zephyr build to flash`,
      zh: `${path} 中没有可烧录的 Zephyr 编译结果`,
    },
    {
      en: 'choose the folder that west build created, or a firmware file',
      zh: '请选择 west build 生成的文件夹，或直接选择固件文件',
    },
  );
}

export function unreadableBuildFile(path: string): Problem {
  return refusal(
    'bad-build-file',
    {
      en: `${path} is not in the format that Zephyr generates`,
      zh: `${path} 不是 Zephyr 生成的格式`,
    },
    { en: 'build again, or choose a firmware file', zh: '请重新编译，或直接选择固件文件' },
  );
}
