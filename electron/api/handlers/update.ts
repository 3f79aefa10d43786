import { onConsole, updateBench, type PortChoice } from '../../engine/bench';
import { MAX_IMAGE_FILE_BYTES } from '../../engine/builds/firmware';
import { loadUpdateImage, manageSlots } from '../../engine/chips/update';
import type { Input } from '../contract';
import type { updateOperations } from '../contract/update';
import { pathOrBytes, type Caller, type Handlers } from './context';
import { boardFor } from './flash-inputs';

function portOf(through: Input<'update.slots'>['through'], caller: Caller): PortChoice | undefined {
  if (!through) return undefined;
  return {
    ...through,
    board: through.board === undefined ? undefined : boardFor(through.board, caller),
  };
}

export const updateHandlers: Handlers<typeof updateOperations> = {
  'update.describe': ({ file }, { caller }) =>
    loadUpdateImage(pathOrBytes(file, MAX_IMAGE_FILE_BYTES, caller)),

  'update.slots': ({ through, ...actions }, { bench, caller, signal }) =>
    onConsole(bench, portOf(through, caller), () => manageSlots(bench.port, actions, signal)),

  'update.run': async ({ through, file, ...options }, { bench, caller, signal, update }) => {
    const image = await loadUpdateImage(pathOrBytes(file, MAX_IMAGE_FILE_BYTES, caller));
    const port = portOf(through, caller);
    return onConsole(bench, port && { ...port, onLog: (log) => update({ log }) }, () =>
      updateBench(bench, image, { ...options, signal, onProgress: update }),
    );
  },
};
