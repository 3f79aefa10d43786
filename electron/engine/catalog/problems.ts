import { Problem, type Text } from '../base/problem';

export function unknownBoard(id: string, known: string[]): Problem {
  return new Problem('board.unknown', 'input', {
    en: [
      `Unknown board "${id}"`,
      `choose one of ${known.join(', ')}, or specify the path of a board file`,
    ],
    zh: [`未知的开发板“${id}”`, `请从 ${known.join(', ')} 中选择，或指定开发板文件的路径`],
  });
}

export function badBoardFile(path: string, { en, zh }: Text): Problem {
  return new Problem('board.invalid', 'input', {
    en: [
      `${path} is not a usable board file (${en})`,
      'correct it; docs/reference/boards.md has an example',
    ],
    zh: [
      `${path} 不是可用的开发板文件（${zh}）`,
      '请更正该文件；docs/reference/boards.md 中有示例',
    ],
  });
}

export function badChipFile(path: string, { en, zh }: Text): Problem {
  return new Problem('chip.invalid', 'input', {
    en: [
      `${path} is not a usable chip description (${en})`,
      'correct it; docs/reference/boards.md lists the valid keys',
    ],
    zh: [
      `${path} 不是可用的芯片描述文件（${zh}）`,
      '请更正该文件；各个键见 docs/reference/boards.md',
    ],
  });
}

export function boardFileTooNew(path: string): Problem {
  return new Problem('board.too-new', 'input', {
    en: [`${path} was written for a newer EVB Bench`, 'update EVB Bench'],
    zh: [`${path} 适用于更新版本的 EVB Bench`, '请升级 EVB Bench'],
  });
}

export function badSpeed(text: string): Problem {
  return new Problem('board.speed', 'input', {
    en: [
      `"${text}" is not a usable SWD speed`,
      'enter 10 kHz to 50 MHz with its unit, such as 1MHz',
    ],
    zh: [`“${text}”不是可用的 SWD 速度`, '请输入 10 kHz 到 50 MHz 之间的值并带上单位，例如 1MHz'],
  });
}
