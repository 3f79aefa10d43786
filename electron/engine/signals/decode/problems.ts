import { Problem, type Text } from '../../base/problem';

export function badDecoder(file: string, detail: Text): Problem {
  return new Problem('decoder.invalid', 'input', {
    en: [
      `The decoder ${file} is not valid (${detail.en})`,
      'correct it as docs/reference/decoders.md shows',
    ],
    zh: [`解码规则 ${file} 无效（${detail.zh}）`, '请参照 docs/reference/decoders.md 修改'],
  });
}

export function unknownSeries(file: string, name: string): Problem {
  return badDecoder(file, {
    en: `${name} is not listed under "series"`,
    zh: `${name} 未在“series”中声明`,
  });
}

export function repeatedSeries(file: string, name: string): Problem {
  return badDecoder(file, {
    en: `another decoder already has the series ${name}`,
    zh: `数据序列 ${name} 已在其他解码规则中声明`,
  });
}

export function badTemplate(file: string, match: string): Problem {
  return badDecoder(file, {
    en: `"${match}" needs text before each {series} or {series:hex}`,
    zh: `“${match}”中每个 {series} 或 {series:hex} 之前都必须有文字`,
  });
}

export function secondCounter(file: string): Problem {
  return badDecoder(file, {
    en: 'another decoder already has a counter',
    zh: '其他解码规则已定义 counter',
  });
}

export function missingGroup(file: string, pattern: string): Problem {
  return badDecoder(file, {
    en: `"${pattern}" needs a group in parentheses for each value`,
    zh: `“${pattern}”中每个数值都需要一个用括号括起的分组`,
  });
}

export function decoderTooNew(file: string): Problem {
  return new Problem('decoder.too-new', 'input', {
    en: [`${file} is from a newer EVB Bench and was not changed`, 'upgrade to use it'],
    zh: [`${file} 由更新版本的 EVB Bench 写入，未作改动`, '请升级后再使用'],
  });
}

export function badPattern(detail: string): Problem {
  return new Problem('pattern.invalid', 'input', {
    en: [
      `The pattern is not valid (${detail})`,
      'correct it; look-around and back-references are not supported',
    ],
    zh: [`正则表达式无效（${detail}）`, '请修改；不支持环视和反向引用'],
  });
}

export function patternTooLarge(): Problem {
  return new Problem('pattern.too-large', 'input', {
    en: ['The pattern is too large to run on every line', 'shorten it, or use + in place of {n}'],
    zh: ['正则表达式过于复杂，无法逐行匹配', '请缩短表达式，或用 + 代替 {n}'],
  });
}

export function noNumberSelected(): Problem {
  return new Problem('rule.no-number', 'input', {
    en: ['The selection contains no number', 'select one number in the line'],
    zh: ['所选内容中没有数字', '请在该行中选中一个数字'],
  });
}

export function badSeriesName(name: string): Problem {
  return new Problem('rule.bad-name', 'input', {
    en: [
      `"${name}" is not a valid series name`,
      'start with a letter, and use up to 64 letters, digits, dots and underscores',
    ],
    zh: [
      `“${name}”不能用作序列名称`,
      '请以字母或汉字开头，只用文字、数字、点和下划线，最多 64 个字符',
    ],
  });
}

export function seriesNameTaken(name: string): Problem {
  return new Problem('rule.name-taken', 'input', {
    en: [`A rule already defines the series ${name}`, 'choose another name, or remove that rule'],
    zh: [`已有规则生成序列 ${name}`, '请换一个名称，或先删除该规则'],
  });
}

export function noSuchRule(file: string): Problem {
  return new Problem('rule.missing', 'input', {
    en: [`There is no rule file ${file}`, 'choose one from the list'],
    zh: [`找不到规则文件 ${file}`, '请从列表中选择'],
  });
}
