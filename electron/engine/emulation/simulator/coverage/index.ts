import { copyFileSync, existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, posix, relative } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { promisify } from 'node:util';
import { gzip } from 'node:zlib';
import type { NamedBytes } from '../../../base/files/files';
import { withSlashes } from '../../../base/files/relative-paths';
import { limitsOf } from '../config';
import { COVERAGE_FOLDER } from '../invocation';
import { volumeTooFull } from '../problems';
import { lastLine, runConfined, type Sandbox, type Sandboxes } from '../sandbox';
import type { Session } from '../session';
import { systemTool } from '../tools';
import { ordinaryFilesUnder, readOrdinaryFile, removeTree, volumeBytes } from '../volume';
import { summarise, type Coverage } from './gcov-report';
import { keepNotes, notesPath } from './notes';
import { gcovFailed, noCoverageData, noMatchingNotes } from './problems';

export { MAX_NOTES_BYTES, notesInFolder } from './notes';

const GCOV_LIMITS = { memoryBytes: 2 ** 30, diskBytes: 2 ** 24, processes: 16 };

/** Named by their paths in the build. The program writes them as it exits. */
function dataOf({ volume, record }: Session): NamedBytes[] {
  const { diskBytes } = limitsOf(record.config);
  if (volumeBytes(volume) > diskBytes) throw volumeTooFull(diskBytes);
  const folder = join(volume, COVERAGE_FOLDER);
  const files = ordinaryFilesUnder(folder).flatMap((path) => {
    const name = withSlashes(relative(folder, path));
    // Unpacked on Windows, a backslash would lead out of the folder.
    const bytes = /^[^\\]*\.gcda$/.test(name) ? readOrdinaryFile(path) : undefined;
    return bytes ? [{ name, bytes }] : [];
  });
  if (files.length === 0) throw noCoverageData();
  return files;
}

/** Holds the .gcno files too, once they have been given. A name used twice keeps its folders. */
export function coverageArchive(session: Session, layout = 'flat'): Promise<Uint8Array> {
  return session.whileStopped(async () => {
    const data = dataOf(session);
    const names = data.map(({ name }) => posix.basename(name));
    const archive = (await import('tar-stream')).pack();
    const packed = buffer(archive);
    for (const file of data) {
      const short = posix.basename(file.name);
      const flat = layout === 'flat' && names.indexOf(short) === names.lastIndexOf(short);
      const name = flat ? short : file.name;
      archive.entry({ name }, Buffer.from(file.bytes));
      const notes = notesPath(session.record.config.binary_id, file);
      if (existsSync(notes))
        archive.entry({ name: name.replace(/da$/, 'no') }, readFileSync(notes));
    }
    archive.finalize();
    return promisify(gzip)(await packed);
  });
}

/** gcov reads what the program and the user made, so it too runs in a sandbox. */
async function runGcov(sandbox: Sandbox, folder: string, files: string[]): Promise<Coverage> {
  const gcov = await systemTool(sandbox, 'gcov', 'gcc');
  const launch = {
    command: [gcov, '--json-format', '--stdout', '--branch-probabilities', ...files],
    env: {},
    mounts: [{ host: folder, inside: '/emu' }],
    limits: GCOV_LIMITS,
    systemPrograms: true,
  };
  const bounds = { seconds: 120, outputBytes: 2 ** 28 };
  const { code, signal, stdout, stderr } = await runConfined(sandbox, launch, bounds);
  const complaint = /version '.*/.exec(stderr)?.[0] ?? (lastLine(stderr) || signal) ?? '';
  if (code !== 0) throw gcovFailed(complaint);
  try {
    return summarise(stdout);
  } catch {
    throw gcovFailed(complaint);
  }
}

export function coverageReport(
  session: Session,
  sandboxes: Sandboxes,
  givenNotes: NamedBytes[],
): Promise<Coverage & { without_notes: string[] }> {
  return session.whileStopped(async () => {
    const { binary_id, sandbox } = session.record.config;
    const data = dataOf(session);
    await keepNotes(binary_id, givenNotes, data);
    const paired = data.filter((file) => existsSync(notesPath(binary_id, file)));
    if (paired.length === 0) throw noMatchingNotes();
    const folder = join(session.folder, 'gcov');
    mkdirSync(folder, { recursive: true });
    try {
      const files = paired.map((file, index) => {
        copyFileSync(notesPath(binary_id, file), join(folder, `${index}.gcno`));
        writeFileSync(join(folder, `${index}.gcda`), file.bytes);
        return `${index}.gcda`;
      });
      const coverage = await runGcov(await sandboxes.require(sandbox), folder, files);
      const unpaired = data.filter((file) => !paired.includes(file));
      return { ...coverage, without_notes: unpaired.map(({ name }) => name) };
    } finally {
      removeTree(folder);
    }
  });
}
