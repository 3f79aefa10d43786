import { catalogue } from './catalogue';

export const help = catalogue(
  {
    title: 'Help',
    back: 'Back',
    contents: 'Contents',
    englishOnly: 'This page is in English only.',
  },
  { title: '帮助', back: '返回', contents: '目录', englishOnly: '此页面只有英文版。' },
);
