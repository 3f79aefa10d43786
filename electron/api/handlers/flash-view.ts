import { handToDebugger } from '../../engine/bench';
import { findBuildImages, rebuildsOf } from '../../engine/builds/firmware';
import { loadFirmware, pathsOf } from '../../engine/chips/flash';
import { untilAborted } from '../../engine/base/emitter';
import type { flashViewOperations } from '../contract/flash-view';
import type { Handlers } from './context';
import { boardFor, choiceOf, firmwareOf, looksAt } from './flash-inputs';

export const flashViewHandlers: Handlers<typeof flashViewOperations> = {
  'probe.notices': (_, { bench, signal, update }) => {
    bench.target.noticed.listen(update, signal);
    return untilAborted(signal);
  },

  'image.load': async ({ board, image }, { caller }) =>
    loadFirmware(firmwareOf(image, caller), boardFor(board, caller)),

  'image.isBuild': async ({ path }) => (await findBuildImages(path)).length > 0,

  'image.watch': async ({ board: id, image }, { caller, signal, update }) => {
    const [board, source] = [boardFor(id, caller), firmwareOf(image, caller)];
    const rebuilds = rebuildsOf(pathsOf(source, board), signal);
    while (!(await rebuilds.next()).done) {
      update({ usable: await loadFirmware(source, board).then(Boolean, () => false) });
    }
  },

  'flash.compare': async ({ target, image }, context) =>
    looksAt(target, context, context.update).compare(firmwareOf(image, context.caller)),

  'debug.open': async ({ target, image }, { caller, bench, signal, update }) =>
    handToDebugger(bench, choiceOf(target, caller), firmwareOf(image, caller), {
      signal,
      onProgress: update,
    }),
};
