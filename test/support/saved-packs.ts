import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { zipped, type PackFiles } from './packs';
import { scratchFolder } from './scratch';

export function savedArchive(
  files: PackFiles,
  path = join(scratchFolder(), 'Acme.Acme_DFP.1.0.0.pack'),
) {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, zipped(files));
  return path;
}

export function savedFolder(files: PackFiles, folder = scratchFolder()) {
  for (const [path, data] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), data);
  }
  return folder;
}
