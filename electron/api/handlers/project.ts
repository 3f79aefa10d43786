import {
  buildProject,
  checkFlash,
  configureProject,
  describeOptions,
  flashWithWest,
  listZephyrBoards,
  openProject,
  outputsOf,
  simulatorProgramIn,
  sizeAfter,
  surveyFolder,
} from '../../engine/builds/project';
import { cancelled } from '../../engine/base/problem';
import { openInEditor } from '../../engine/base/system/editor';
import { OTHER_CHIP } from '../../engine/chips/flash';
import type { projectOperations } from '../contract/project';
import type { Handlers } from './context';
import { runTool } from './tool-runs';

export const projectHandlers: Handlers<typeof projectOperations> = {
  'project.survey': ({ folder }) => surveyFolder(folder),

  'project.open': async ({ folder, changes }, { settings }) => {
    if (changes) await configureProject(settings, folder, changes);
    const project = await openProject(settings, folder);
    return {
      ...project,
      ...(await outputsOf(project)),
      simulatorProgram: await simulatorProgramIn(project.buildFolder),
      options: await describeOptions(project),
    };
  },

  'project.boards': async ({ folder }, { settings }) => {
    const project = await openProject(settings, folder);
    return listZephyrBoards(project.folder, project.sdk);
  },

  'project.build': ({ folder, clean }, context) =>
    runTool(context, folder, 'build', async (watch) => {
      const { settings } = context;
      const result = await buildProject(settings, await openProject(settings, folder), {
        clean,
        ...watch,
      });
      const built = await openProject(settings, folder);
      return { ...result, buildFolder: built.buildFolder, ...(await sizeAfter(built, result)) };
    }),

  'project.lastRun': ({ folder }, { toolRuns: { last } }) =>
    last?.folder === folder ? last.task : null,

  'project.follow': (_, { toolRuns, signal, update }) => {
    if (!toolRuns.last) throw cancelled();
    return toolRuns.last.follow({ signal, onOutput: update });
  },

  'project.checkFlash': async ({ folder, flasher, board }, { settings }) => {
    const project = await openProject(settings, folder);
    const { otherBoard, ...check } = await checkFlash(project, flasher, board);
    return { ...check, accepted: otherBoard ? [OTHER_CHIP] : [] };
  },

  'project.westFlash': ({ folder }, context) =>
    runTool(context, folder, 'westFlash', async (watch) =>
      flashWithWest(await openProject(context.settings, folder), watch),
    ),

  'project.edit': (target) => openInEditor(target),
};
