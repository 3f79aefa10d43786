import { create } from 'zustand';
import type {
  FileSource,
  ProblemReport,
  SizeReport,
  SizeRequest,
} from '../../electron/api/contract';
import { preference, setPreferences } from '../app/preferences';
import { engine, problemOf } from '../engine';
import { currentTarget } from '../engine/bench';
import { sourceOf } from '../engine/files';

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

/** Shows a build folder, ELF, map or log in the Size view. A string is a path. */
export function openInSizeView(source: Source): void {
  setPreferences({ view: 'size' });
  void load(async () => ({ file: await resolve(source) }), {
    tab: 'contents',
    image: undefined,
    region: undefined,
  });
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

export function reload(): void {
  const { request } = useSize.getState();
  if (request) void load(() => request);
}

/** Returns to the build that was open last time. If that has gone, the view starts empty. */
export async function reopenLast(): Promise<void> {
  const path = lastPath.get();
  if (latest > 0 || path === '') return;
  await load(() => ({ file: { path } }));
  if (latest === 1) useSize.setState({ problem: undefined });
}
