import { readManifest, runAlp, validateProject } from '../../engine/builds/alp';
import { holdsBuild } from '../../engine/builds/footprint';
import { openProject, simulatorProgramIn, sizeOf } from '../../engine/builds/project';
import type { alpOperations } from '../contract/alp';
import type { Handlers } from './context';
import { runTool } from './tool-runs';

export const alpHandlers: Handlers<typeof alpOperations> = {
  'alp.validate': ({ folder, sdk }, { settings }) => validateProject(settings, folder, sdk),

  'alp.manifest': async ({ folder }, { settings }) => {
    const manifest = await readManifest((await openProject(settings, folder)).folder);
    if (!manifest) return null;
    const slices = [];
    for (const slice of manifest.slices) {
      const { buildFolder, status = 'ok' } = slice;
      const built = status === 'ok' && (await holdsBuild(buildFolder));
      slices.push({
        ...slice,
        simulatorProgram: await simulatorProgramIn(buildFolder),
        ...(built && (await sizeOf(buildFolder))),
      });
    }
    return { ...manifest, slices };
  },

  'alp.run': ({ folder, actions }, context) =>
    runTool(context, folder, actions.at(-1)!, async (watch) =>
      runAlp(context.settings, await openProject(context.settings, folder), actions, watch),
    ),
};
