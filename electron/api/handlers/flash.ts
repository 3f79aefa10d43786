import { surveyBoards } from '../../engine/catalog/boards';
import { flashHistory } from '../../engine/chips/flash';
import { sha256 } from '../../engine/base/sha256';
import { writeUserFile } from '../../engine/base/files/user-file';
import type { flashOperations } from '../contract/flash';
import type { Handlers } from './context';
import { changeOptions, filesOf, firmwareOf, jobsOn, looksAt } from './flash-inputs';
import { inspectImage, listSegments } from './image';

export const flashHandlers: Handlers<typeof flashOperations> = {
  'boards.unusable': () => surveyBoards().unusable.map(({ problem }) => problem),

  'image.inspect': ({ file, address }, { caller }) =>
    inspectImage(filesOf([file], address, caller).files[0]!, address),

  'flash.program': async ({ target, image, overwriteBootloader, ...input }, context) =>
    jobsOn(target, context).flashFrom(firmwareOf(image, context.caller), {
      ...(await changeOptions(input, context)),
      overwriteBootloader,
    }),

  'flash.preview': async ({ target, image: source }, context) => {
    const looks = looksAt(target, context, context.update);
    const { image, ...preview } = await looks.preview(firmwareOf(source, context.caller));
    return { ...preview, segments: listSegments(image) };
  },

  'flash.history': (input) => flashHistory(input),

  'flash.describeUndo': ({ target, id }, context) =>
    looksAt(target, context, context.update).describeUndo(id),

  'flash.undo': async ({ target, id, ...input }, context) =>
    jobsOn(target, context).undo({ ...(await changeOptions(input, context)), id }),

  'flash.describeLoss': ({ target, range }, context) =>
    looksAt(target, context, context.update).describeLoss(range),

  'flash.erase': async ({ target, range, ...input }, context) =>
    jobsOn(target, context).erase(
      range === 'all' ? undefined : range,
      await changeOptions(input, context),
    ),

  'target.read': ({ target, range }, context) =>
    looksAt(target, context, context.update).read(range),

  'target.readToFile': async ({ target, range, path }, context) => {
    const data = await looksAt(target, context, context.update).read(range);
    await writeUserFile(path, data);
    return { ...range, path, sha256: sha256(data) };
  },

  'target.identify': ({ target }, context) => looksAt(target, context).identify(),

  'target.recover': async ({ target, confirmed, ...input }, context) =>
    jobsOn(target, context).recover({ ...(await changeOptions(input, context)), confirmed }),

  'target.calibration': ({ target }, context) => looksAt(target, context).calibration(),

  'target.calibrationToFile': async ({ target, path }, context) => {
    const calibration = await looksAt(target, context).calibration();
    await writeUserFile(path, calibration.bytes);
    return calibration;
  },

  'target.reset': ({ target }, context) => jobsOn(target, context).reset(),
};
