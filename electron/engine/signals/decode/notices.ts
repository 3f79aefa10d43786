import { explain, type Text } from '../../base/problem';
import { MAX_LINE_BYTES } from './lines/line-splitter';
import type { RuleSet } from './rules/rules';
import { MAX_AUTO_SERIES, MAX_QUALIFIED_SERIES } from './series-table';

export interface Notice {
  limit: string;
  text: Text;
}

const LONG_LINE: Notice = {
  limit: 'line-length',
  text: {
    en: `Lines longer than ${MAX_LINE_BYTES} bytes are not decoded. Their bytes are kept.`,
    zh: `超过 ${MAX_LINE_BYTES} 字节的行不会被解码，原始字节仍会保留。`,
  },
};

const MANY_SERIES: Notice = {
  limit: 'series',
  text: {
    en: `Only the first ${MAX_AUTO_SERIES} one-word names and ${MAX_QUALIFIED_SERIES} longer or qualified names become series automatically. The other lines are kept: create a rule for any that you need.`,
    zh: `只有前 ${MAX_AUTO_SERIES} 个单词名称和 ${MAX_QUALIFIED_SERIES} 个较长或带来源的名称会自动成为数据序列。其余各行仍会保留，如有需要可为其创建规则。`,
  },
};

export const NOT_A_LOG: Notice = {
  limit: 'format',
  text: {
    en: 'This is a program, archive or document, not a log. Choose a text file that a terminal saved; unpack an archive first.',
    zh: '这是程序、压缩包或文档，不是日志。请选择串口终端保存的文本文件；压缩包请先解压。',
  },
};

/** What decoding had to leave out, each said once. */
export function limitNotices(
  passed: { longLines: number; tooManySeries: boolean },
  { skipped }: RuleSet,
): Notice[] {
  return [
    ...(passed.longLines > 0 ? [LONG_LINE] : []),
    ...(passed.tooManySeries ? [MANY_SERIES] : []),
    ...skipped.map(({ file, problem }) => {
      const { en, zh } = explain(problem);
      return { limit: `rules:${file}`, text: { en: `${en}.`, zh: `${zh}。` } };
    }),
  ];
}
