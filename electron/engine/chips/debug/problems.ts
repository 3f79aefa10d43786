import { Problem } from '../../base/problem';

export function noElf(): Problem {
  return new Problem('debug.no-elf', 'input', {
    en: ['No ELF was found for this firmware', 'flash the ELF itself, or its build folder'],
    zh: ['找不到该固件对应的 ELF 文件', '请直接烧录 ELF 文件，或选择其编译目录'],
  });
}

export function unreadableLaunchFile(path: string, line: number): Problem {
  return new Problem('debug.bad-launch-file', 'input', {
    en: [`${path} has an error at line ${line}, so it was not changed`, 'correct it in VS Code'],
    zh: [`${path} 第 ${line} 行有误，文件未作改动`, '请先在 VS Code 中改正'],
  });
}
