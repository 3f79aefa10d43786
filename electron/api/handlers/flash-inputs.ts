import { atSpeed, findBoard, openBoard, type Board } from '../../engine/catalog/boards';
import { ChipJobs, ChipLooks } from '../../engine/bench';
import { MAX_IMAGE_FILE_BYTES } from '../../engine/builds/firmware';
import {
  MAX_ALGORITHM_FILE_BYTES,
  readFlm,
  type ChangeOptions,
  type FirmwareFiles,
  type FirmwareSource,
} from '../../engine/chips/flash';
import type { TargetChoice } from '../../engine/chips/target';
import type { FileSource, ImageSource, Progress, TargetSpec } from '../contract';
import { pathOrBytes, readSource, type Caller, type Context } from './context';

/** Only a local caller may give the path of a board file. */
export function boardFor(name: string, caller: Caller): Board {
  return caller === 'local' ? openBoard(name) : findBoard(name);
}

export function choiceOf({ board, speed, probe }: TargetSpec, caller: Caller): TargetChoice {
  return { board: atSpeed(boardFor(board, caller), speed), probe };
}

export function filesOf(
  sources: FileSource[],
  address: number | undefined,
  caller: Caller,
): FirmwareFiles {
  return {
    files: sources.map((source) => pathOrBytes(source, MAX_IMAGE_FILE_BYTES, caller)),
    address,
  };
}

export function firmwareOf(image: ImageSource, caller: Caller): FirmwareSource {
  if ('sample' in image) return image;
  if ('build' in image) return filesOf([{ path: image.build }], undefined, caller);
  return filesOf('files' in image ? image.files : [image.file], image.address, caller);
}

export function jobsOn(target: TargetSpec, { bench, caller }: Context): ChipJobs {
  return new ChipJobs(bench, choiceOf(target, caller));
}

export function looksAt(
  target: TargetSpec,
  { bench, caller, signal }: Context,
  onProgress?: (progress: Progress) => void,
): ChipLooks {
  return new ChipLooks(bench.target, choiceOf(target, caller), { signal, onProgress });
}

export async function changeOptions(
  { algorithm: source, accepted }: { algorithm?: FileSource; accepted?: string[] },
  { caller, signal, update }: Context<Progress>,
): Promise<ChangeOptions> {
  const algorithm = source && readFlm(await readSource(source, MAX_ALGORITHM_FILE_BYTES, caller));
  return { signal, onProgress: update, algorithm, accepted };
}
