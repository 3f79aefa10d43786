import { basename } from 'node:path';
import type { Text } from '../../../base/problem';
import { hex } from '../../../base/text/format';

export const elfIgnored = (name: string, why: Text): Text => ({
  en: `Measured from the map alone, without ${name}. ${why.en}.`,
  zh: `仅根据 map 文件统计，未使用 ${name}。${why.zh}。`,
});

export const mapIgnored = (name: string, why: Text): Text => ({
  en: `Measured from the ELF alone, without ${name}. ${why.en}.`,
  zh: `仅根据 ELF 文件统计，未使用 ${name}。${why.zh}。`,
});

export const imageNotBuilt = (name: string): Text => ({
  en: `The image ${name} has no map or ELF, so it is not counted.`,
  zh: `镜像 ${name} 没有 map 或 ELF 文件，未计入。`,
});

export const notRecorded = (why: Text): Text => ({
  en: `This build was not added to the history. ${why.en}.`,
  zh: `本次编译未记入历史。${why.zh}。`,
});

export const regionsNotListed = (path: string): Text => ({
  en: `${basename(path)} is from lld, which lists no regions. Specify the board to see its memory usage.`,
  zh: `${basename(path)} 由 lld 生成，其中没有存储区域。指定开发板后可查看占比。`,
});

export const notLinkedFor = (path: string, board: string, address: number): Text => ({
  en: `${basename(path)} is not linked for this board: ${board} has no memory at ${hex(address)}. To see whether it fits, specify the correct board or open its map file.`,
  zh: `${basename(path)} 不是为此开发板链接的：${board} 在 ${hex(address)} 处没有存储器。请指定对应的开发板或打开它的 map 文件，以判断是否放得下。`,
});

export const chipUnknown = (path: string, sign: Text): Text => ({
  en: `The memory sizes for ${basename(path)} are unknown: ${sign.en}. To see whether it fits, specify its board or open its map file.`,
  zh: `${basename(path)} 的存储器大小未知：${sign.zh}。请指定它的开发板或打开它的 map 文件，以判断是否放得下。`,
});

export const otherChipChosen = (path: string, board: string, sign: Text): Text => ({
  en: `${basename(path)} is measured against ${board}, but is not for that board: ${sign.en}. For its true shares, choose its own board or open its map file.`,
  zh: `${basename(path)} 的占比按 ${board} 计算，但它不是用于该开发板的固件：${sign.zh}。请选择它自己的开发板或打开它的 map 文件，以得到真实的占比。`,
});

export const beyondBoard = (path: string, board: string, address: number): Text => ({
  en: `${basename(path)} also uses ${hex(address)}, where ${board} lists no memory. It may not be linked for this board.`,
  zh: `${basename(path)} 还使用了 ${hex(address)}，而 ${board} 在该处没有已知的存储器。它可能不是为此开发板链接的。`,
});
