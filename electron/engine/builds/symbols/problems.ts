import { Problem } from '../../base/problem';

const SHOWN = 6;

const some = (names: string[], comma: string): string =>
  names.slice(0, SHOWN).join(comma) + (names.length > SHOWN ? `${comma}…` : '');

export function badExpression(text: string): Problem {
  return new Problem('symbols.bad-expression', 'input', {
    en: [
      `"${text}" is not a valid expression`,
      "write name.member[3], *pointer, 'file.c'::name or u32@0x20000010",
    ],
    zh: [
      `“${text}”不是有效的表达式`,
      "请写成 name.member[3]、*pointer、'file.c'::name 或 u32@0x20000010",
    ],
  });
}

export function unknownName(name: string, file: string, near: string[]): Problem {
  return new Problem('symbols.unknown', 'input', {
    en: [
      `${file} has no variable ${name}`,
      near.length > 0
        ? `try ${some(near, ', ')}`
        : 'specify a global or static variable, and mark it volatile if the compiler has removed it',
    ],
    zh: [
      `${file} 中没有变量 ${name}`,
      near.length > 0
        ? `可试试 ${some(near, '、')}`
        : '请指定全局变量或静态变量；若已被编译器优化掉，请加上 volatile',
    ],
  });
}

export function ambiguousName(name: string, meanings: string[]): Problem {
  return new Problem('symbols.ambiguous', 'input', {
    en: [`${meanings.length} variables are called ${name}`, `write ${some(meanings, ' or ')}`],
    zh: [`有 ${meanings.length} 个变量都叫 ${name}`, `请写成 ${some(meanings, ' 或 ')}`],
  });
}

export function noSuchMember(type: string, name: string, members: string[]): Problem {
  const any = members.length > 0;
  return new Problem('symbols.unknown', 'input', {
    en: [
      `${type} has no member ${name}`,
      any ? `it has ${some(members, ', ')}` : `remove .${name}`,
    ],
    zh: [`${type} 没有成员 ${name}`, any ? `它的成员有 ${some(members, '、')}` : `请删除 .${name}`],
  });
}

export function cannotFollow(type: string): Problem {
  return new Problem('symbols.bad-expression', 'input', {
    en: [
      `${type} is neither an array nor a pointer to a known type`,
      'remove the * or the index, or read an address, as in u32@0x20000010',
    ],
    zh: [
      `${type} 既不是数组，也不是指向已知类型的指针`,
      '请删除 * 或下标，或直接读取地址，如 u32@0x20000010',
    ],
  });
}

export function pastTheEnd(index: number, type: string, count: number): Problem {
  return new Problem('symbols.bad-expression', 'input', {
    en: [`Index ${index} is out of range for ${type}`, `use 0 to ${count - 1}`],
    zh: [`下标 ${index} 超出了 ${type} 的范围`, `请使用 0 至 ${count - 1}`],
  });
}

export function noSymbols(file: string): Problem {
  return new Problem('symbols.none', 'input', {
    en: [`${file} contains no symbols`, 'choose the unstripped ELF, or its map file'],
    zh: [`${file} 中没有符号`, '请选择未去除符号的 ELF，或其 map 文件'],
  });
}

export function damagedDebugInfo(file: string, detail: string): Problem {
  return new Problem('symbols.damaged', 'input', {
    en: [
      `The debug information in ${file} cannot be read (${detail})`,
      'build it again, or choose its map to read variables by address',
    ],
    zh: [`无法读取 ${file} 的调试信息（${detail}）`, '请重新编译，或选择其 map 文件按地址读取变量'],
  });
}

export function sourceMissing(file: string): Problem {
  return new Problem('symbols.no-source', 'input', {
    en: [`${file} is not on this computer`, 'put the ELF in its project, or build it here'],
    zh: [`本机上没有 ${file}`, '请把 ELF 放回其工程目录，或在本机编译'],
  });
}

export function optimised(name: string): Problem {
  return new Problem('symbols.optimised', 'input', {
    en: [
      `The compiler has split ${name} or reduced its size, so it cannot be read as its declared type`,
      'mark it volatile, or read it in GDB',
    ],
    zh: [`编译器已拆分或缩减了 ${name}，无法按其声明读取`, '请加上 volatile，或在 GDB 中读取'],
  });
}
