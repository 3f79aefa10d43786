import { catalogue } from './catalogue';

export const number = catalogue(
  {
    any: 'Enter a number',
    whole: 'Enter a whole number',
    least: 'Use {{min}} or more',
    range: 'Use {{min}} to {{max}}',
    baud: 'Enter a baud rate such as 115200',
  },
  {
    any: '请填写数字',
    whole: '请填写整数',
    least: '不能小于 {{min}}',
    range: '请填写 {{min}} 到 {{max}} 之间的数',
    baud: '请填写波特率，例如 115200',
  },
);
