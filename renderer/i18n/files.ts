import { catalogue } from './catalogue';

export const files = catalogue(
  {
    chooseFile: 'Choose a file',
    chooseFolder: 'Choose a folder',
    path: 'Path',
    up: 'Parent folder',
    places: 'Places',
    empty: 'This folder has no suitable file.',
    noFolders: 'This folder has no subfolders.',
    several: 'Hold Ctrl to choose several files.',
    truncated: 'Only the first entries are listed. To open another entry, type its path.',
    open: 'Open',
    useFolder: 'Use this folder',
  },
  {
    chooseFile: '选择文件',
    chooseFolder: '选择文件夹',
    path: '路径',
    up: '上级文件夹',
    places: '位置',
    empty: '此文件夹中没有合适的文件。',
    noFolders: '此文件夹中没有子文件夹。',
    several: '按住 Ctrl 可选择多个文件。',
    truncated: '仅列出了前面的条目，其他条目请直接输入路径。',
    open: '打开',
    useFolder: '使用此文件夹',
  },
);
