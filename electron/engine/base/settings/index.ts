import { readFileSync } from 'node:fs';
import { z } from 'zod';
import { renameOver, replaceFile } from '../files/durable-file';
import { fileProblem } from '../files/files';
import { dataPath } from '../files/paths';
import { Problem, systemCodeOf } from '../problem';
import { decodeTextFile } from '../files/text-file';

const FORMAT = 1;

const section = z.record(z.string(), z.json());
const settingsFile = z.object({ format: z.int().positive() }).catchall(z.json());

export type Section = z.infer<typeof section>;
type SettingsFile = z.infer<typeof settingsFile>;

function newerFormat(path: string): Problem {
  return new Problem('settings.newer', 'input', {
    en: [`${path} is from a newer EVB Bench and was not changed`, 'upgrade to use these settings'],
    zh: [`${path} 由更新版本的 EVB Bench 写入，未作改动`, '请升级后再使用这些设置'],
  });
}

function parseSettings(text: string): SettingsFile | undefined {
  try {
    return settingsFile.parse(JSON.parse(text));
  } catch {
    return undefined;
  }
}

/** `settings.json` in the data folder. It is read afresh each time, as other processes share it. */
export class Settings {
  constructor(private readonly path = dataPath('settings.json')) {}

  read(name: string): Section {
    return section.safeParse(this.load()[name]).data ?? {};
  }

  update(name: string, changes: Section): void {
    const file = { ...this.load(), [name]: { ...this.read(name), ...changes } };
    try {
      replaceFile(this.path, `${JSON.stringify(file, null, 2)}\n`);
    } catch (error) {
      throw fileProblem(this.path, error);
    }
  }

  private load(): SettingsFile {
    try {
      const file = parseSettings(decodeTextFile(readFileSync(this.path)));
      if (file && file.format > FORMAT) throw newerFormat(this.path);
      if (file) return file;
      renameOver(this.path, `${this.path}.damaged-${Date.now()}`);
    } catch (error) {
      if (systemCodeOf(error) !== 'ENOENT') throw fileProblem(this.path, error);
    }
    return { format: FORMAT };
  }
}
