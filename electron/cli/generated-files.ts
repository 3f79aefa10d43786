import type { GeneratedFiles } from '../api/contract';
import { worded } from './language';

export function wrote({ path }: GeneratedFiles[number]): string {
  return worded({ en: `Wrote ${path}`, zh: `已写入 ${path}` });
}

export function listing(files: GeneratedFiles): string {
  return files.map(({ path, text }) => `==> ${path} <==\n${text}`).join('\n');
}
