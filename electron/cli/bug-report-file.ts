import { unzipSync } from 'fflate';
import { readFile, stat } from 'node:fs/promises';

/** Far more than the five log files that a report may contain. */
const LARGEST_REPORT_BYTES = 64 * 1024 * 1024;
const REPORT_ENTRY = /^(summary\.txt|doctor\.json|logs\/[^/]+\.log)$/;

/** Reads only the names in the ZIP file. One that a user added files to is more than a report. */
async function isBugReport(path: string): Promise<boolean> {
  const names: string[] = [];
  const filter = ({ name }: { name: string }): boolean => {
    names.push(name);
    return false;
  };
  try {
    unzipSync(await readFile(path), { filter });
  } catch {
    return false;
  }
  return names.includes('doctor.json') && names.every((name) => REPORT_ENTRY.test(name));
}

/** Whether a report would replace something else. An empty file, as from mktemp, is no loss. */
export async function isOtherFile(path: string): Promise<boolean> {
  const existing = await stat(path).catch(() => undefined);
  if (!existing?.isFile() || existing.size === 0) return false;
  return existing.size > LARGEST_REPORT_BYTES || !(await isBugReport(path));
}
