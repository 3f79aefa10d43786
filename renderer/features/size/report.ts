import { create } from 'zustand';
import type {
  FileSource,
  ProblemReport,
  SizeImage,
  SizeReport,
  SizeRequest,
} from '../../../electron/api/contract';
import { preference, setPreferences } from '../../engine/preferences';
import { engine, problemOf } from '../../engine';
import { keptForTab } from '../../engine/kept';
import { disk } from '../../engine/disk';
import { currentTarget } from '../../engine/bench';
import { droppedWith, sourceOf } from '../../engine/files';

export type Tab = 'contents' | 'addresses' | 'changes';

interface SizeState {
  /** What `report` answers. A request that fails leaves both as they were. */
  request?: SizeRequest;
  report?: SizeReport;
  problem?: ProblemReport;
  busy: boolean;
  tab: Tab;
  image?: string;
  region?: string;
}

export const useSize = create<SizeState>(() => ({ busy: false, tab: 'contents' }));

const lastPath = preference('size.path', '');
const keptUpload = keptForTab<SizeRequest>('size.upload');
let latest = 0;

async function load(
  ask: () => SizeRequest | Promise<SizeRequest>,
  then: Partial<SizeState> = {},
): Promise<void> {
  const turn = ++latest;
  useSize.setState({ busy: true });
  try {
    const request = { ...(await ask()), board: currentTarget().board };
    const report = await engine.call('size.report', request);
    if (turn === latest) await keptUpload.save('path' in request.file ? undefined : request);
    if (turn !== latest) return;
    useSize.setState({ request, report, problem: undefined, busy: false, ...then });
    if ('path' in request.file && request.file.path !== lastPath.get())
      lastPath.set(request.file.path);
  } catch (error) {
    if (turn === latest) useSize.setState({ problem: problemOf(error), busy: false });
  }
}

type Source = string | File | FileSource;

async function resolve(source: Source): Promise<FileSource> {
  if (typeof source === 'string') return { path: source };
  return source instanceof File ? sourceOf(source) : source;
}

/** A map and an ELF that come together are one build. With paths, the engine finds the other itself. */
async function requestFor(source: Source): Promise<SizeRequest> {
  const file = await resolve(source);
  const together = source instanceof File && 'bytes' in file ? droppedWith(source) : [];
  const [maps, elfs] = [/\.map$/i, /\.(elf|axf|out)$/i].map((kind) =>
    together.filter(({ name }) => kind.test(name)),
  ) as [File[], File[]];
  if (maps.length !== 1 || elfs.length !== 1) return { file };
  return { file: await sourceOf(maps[0]!), elf: await sourceOf(elfs[0]!) };
}

/** Shows a build folder, ELF, map or log in the Size view. A string is a path. */
export function openInSizeView(source: Source): void {
  setPreferences({ view: 'size' });
  void load(() => requestFor(source), {
    tab: 'contents',
    image: undefined,
    region: undefined,
  });
}

/** What the Size view shows next, unless the user has opened something there. */
export function offerToSizeView(path: string): void {
  if (!useSize.getState().request) lastPath.set(path);
}

/** Compares with another build, with one from the history by its id, or with none. */
export function compareWith(other: Source | number | undefined): void {
  const { request } = useSize.getState();
  if (!request) return;
  void load(
    async () => ({
      ...request,
      against: other === undefined || typeof other === 'number' ? other : await resolve(other),
    }),
    { tab: 'changes' },
  );
}

/** The image that was chosen, or else the one that overflowed, or else the application. */
export function shownImage(
  { images, summary }: SizeReport,
  chosen?: string,
): SizeImage | undefined {
  const wanted = chosen ?? summary.overflows[0]?.image;
  return images.find(({ name }) => name === wanted) ?? images.find(({ main }) => main) ?? images[0];
}

/** Unless another has been chosen, the changes are those since the build before. */
export function showChanges(): void {
  const { request, report, image } = useSize.getState();
  useSize.setState({ tab: 'changes' });
  if (!report || request?.against !== undefined) return;
  const history = shownImage(report, image)?.history ?? [];
  const before = history[history.findIndex(({ current }) => current) - 1];
  if (before) compareWith(before.id);
}

export function reload(): void {
  const { request } = useSize.getState();
  if (request) void load(() => request);
}

/** Differs for another build or budget. The same report is not set again, which keeps the selection. */
function outlineOf(report?: SizeReport): string {
  const histories = report?.images.map(({ history }) => history);
  return JSON.stringify([report?.summary, report?.budgetProblem, histories]);
}

/**
 * Reads the open build again, as it is rebuilt elsewhere; at first, the one that was open last time.
 * Nobody asked for it, so a build that has gone or is half written changes nothing.
 */
export async function catchUp(): Promise<void> {
  const upload = useSize.getState().request ? undefined : await keptUpload.load();
  const { request: open, report: shown, busy } = useSize.getState();
  if (upload && !open && !busy) return load(() => upload.value);
  const last = lastPath.get();
  const asked = open ?? (last ? { file: { path: last } } : undefined);
  if (!disk || busy || !asked || !('path' in asked.file)) return;
  const turn = ++latest;
  const request = { ...asked, board: currentTarget().board };
  if (!shown) useSize.setState({ busy: true });
  const report = await engine.call('size.report', request).catch(() => undefined);
  if (turn !== latest) return;
  useSize.setState({ busy: false });
  if (report && outlineOf(report) !== outlineOf(shown)) useSize.setState({ request, report });
}
