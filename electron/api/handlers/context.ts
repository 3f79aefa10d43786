import type { CaptureLibrary } from '../../engine/signals/capture';
import type { Bench, BenchList } from '../../engine/bench';
import type { ToolRun } from '../../engine/builds/project';
import type { Settings } from '../../engine/base/settings';
import type { Simulator } from '../../engine/emulation/simulator';
import { fileTooLarge, readUserFile, type NamedBytes } from '../../engine/base/files/files';
import { Problem } from '../../engine/base/problem';
import type { StationRunner, Verifiers } from '../../engine/verify';
import type {
  FileSource,
  Input,
  OperationName,
  Output,
  ToolOutput,
  ToolResult,
  Update,
} from '../contract';

export type Caller = 'local' | 'remote';

export interface Services {
  captures: CaptureLibrary;
  benches: BenchList;
  settings: Settings;
  simulator: Simulator;
  verifiers: Verifiers;
  station: StationRunner;
  /** The tool that ran last in a project. */
  toolRuns: { last?: ToolRun<ToolOutput, ToolResult> };
}

export interface Context<Report = never> extends Services {
  /** The one that the call names, or else the first. */
  bench: Bench;
  caller: Caller;
  signal: AbortSignal;
  update: (report: Report) => unknown;
}

/** A handler for each operation in one part of the contract. */
export type Handlers<Operations> = {
  [Name in keyof Operations & OperationName]: (
    input: Input<Name>,
    context: Context<Update<Name>>,
  ) => Output<Name> | Promise<Output<Name>>;
};

export function localOnly(): Problem {
  return new Problem('call.local-only', 'input', {
    en: [
      'A browser cannot access files on this computer by path',
      'use the desktop app or the evb command',
    ],
    zh: ['浏览器不能按路径访问本机文件', '请使用桌面应用或 evb 命令'],
  });
}

/** For a reader that opens a path by itself, as it may be a folder. `limit` is for bytes that were sent. */
export function pathOrBytes(
  source: FileSource,
  limit: number,
  caller: Caller,
): string | NamedBytes {
  if ('bytes' in source) {
    if (source.bytes.length > limit) throw fileTooLarge(source.name, limit);
    return source;
  }
  if (caller !== 'local') throw localOnly();
  return source.path;
}

export async function readSource(
  source: FileSource,
  limit: number,
  caller: Caller,
): Promise<NamedBytes> {
  const file = pathOrBytes(source, limit, caller);
  return typeof file === 'string' ? readUserFile(file, limit) : file;
}
