/** Commander has no hook for its errors, so they are matched as text. Each rule is tried in turn. */
const RULES: [english: RegExp, chinese: string][] = [
  [/^unknown command '(.*)'/s, '未知命令“$1”'],
  [/^unknown option '(.*)'/s, '未知选项“$1”'],
  [/\s\(Did you mean one of (.*)\?\)$/, '（是否想输入以下之一：$1？）'],
  [/\s\(Did you mean (.*)\?\)$/, '（是否想输入 $1？）'],
  [/^missing required argument '(.*)'$/, '缺少必需的参数“$1”'],
  [/^option '(.*)' argument missing$/, '选项“$1”缺少值'],
  [/^required option '(.*)' not specified$/, '缺少必需的选项“$1”'],
  [/^option '(.*)' cannot be used with option '(.*)'$/, '选项“$1”不能与“$2”同时使用'],
  [/^option '(.*?)' argument '(.*)' is invalid\. /s, '选项“$1”的值“$2”无效。'],
  [/^option '(.*?)' value '(.*)' from env '(.*)' is invalid\. /s, '环境变量 $3 的值“$2”无效。'],
  [/Allowed choices are (.*)\.$/, '可选值：$1。'],
  [
    /^too many arguments.*Expected (\d+) \w+ but got (\d+)\.$/,
    '参数过多：应为 $1 个，实为 $2 个。',
  ],
];

/** A message that no rule matches stays as it is. A command words its own errors. */
export function translateUsageError(message: string): string {
  return RULES.reduce((text, [english, chinese]) => text.replace(english, chinese), message);
}
