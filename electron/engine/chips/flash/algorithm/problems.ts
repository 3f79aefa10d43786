import type { Range } from '../../probe';
import { byteSize, hex } from '../../../base/text/format';
import { Problem } from '../../../base/problem';
import { at, fullSpans, spans } from '../problems';

export function badAlgorithm(name: string, missing: string): Problem {
  return new Problem('flash.bad-algorithm', 'input', {
    en: [
      `${name} is not a flash algorithm (it has no usable ${missing})`,
      'use an undamaged CMSIS .FLM file',
    ],
    zh: [`${name} 不是烧录算法（其中没有可用的 ${missing}）`, '请使用完整的 CMSIS .FLM 文件'],
  });
}

export function needsAlgorithm(board: string): Problem {
  return new Problem('flash.needs-algorithm', 'input', {
    en: [
      `${board} has no flash algorithm`,
      'choose a CMSIS .FLM file (--algorithm), or name one as `algorithm` in the board file',
    ],
    zh: [
      `${board} 没有烧录算法`,
      '请选择 CMSIS .FLM 文件（--algorithm），或在开发板文件的 `algorithm` 中指定',
    ],
  });
}

export function algorithmTooLarge(name: string, ram: Range): Problem {
  return new Problem('flash.bad-algorithm', 'input', {
    en: [
      `${name} does not fit in the RAM at ${spans([ram])}`,
      "use this chip's own algorithm, and list its largest RAM first in the board file",
    ],
    zh: [
      `${spans([ram])} 处的 RAM 容纳不下 ${name}`,
      '请使用此芯片对应的算法，并在开发板文件中把最大的 RAM 列在最前',
    ],
  });
}

export function algorithmOutOfRange(name: string, served: Range, address: number): Problem {
  return new Problem('flash.wrong-algorithm', 'input', {
    en: [
      `${name} programs ${fullSpans([served])}, which does not include ${hex(address)}`,
      "use the algorithm for this chip's flash; nothing was changed",
    ],
    zh: [
      `${name} 的烧录范围是 ${fullSpans([served])}，不包含 ${hex(address)}`,
      '请使用与此芯片 Flash 对应的算法；芯片未被改动',
    ],
  });
}

export function algorithmDisagrees(
  name: string,
  address: number,
  own: { sector: number; pageBytes: number; erased: number },
): Problem {
  const [sector, page, erased] = [
    byteSize(own.sector),
    byteSize(own.pageBytes),
    hex(own.erased, 2),
  ];
  return new Problem('flash.wrong-algorithm', 'input', {
    en: [
      `${name} does not match the board at ${at(address)}: it has sectors of ${sector} and pages of ${page}, erased to ${erased}`,
      "correct the board file, or use this chip's own algorithm; nothing was changed",
    ],
    zh: [
      `${name} 在 ${at(address)} 处与开发板的定义不符：其扇区为 ${sector}，页为 ${page}，擦除值为 ${erased}`,
      '请更正开发板文件，或使用此芯片对应的算法；芯片未被改动',
    ],
  });
}
