import { stat } from 'node:fs/promises';
import { join } from 'node:path';
import type { Text } from '../../base/problem';
import type { Settings } from '../../base/settings';
import { areDifferentBoards } from './boards';
import { applicationIn, outputsOf } from './outputs';
import { notBuilt, whichProgram } from './problems';
import type { Project } from './project';
import { remember } from './remembered';
import type { RunResult } from './run';

/** `own` is EVB Bench's flasher. The others are the SDK's commands, which find the board themselves. */
export type Flasher = 'own' | 'west' | 'alp';

export interface FlashCheck {
  /** What the own flasher is to write. */
  firmware?: string;
  /** The reasons to ask before going ahead. */
  questions: Text[];
  /** One of them is that the build is for another board. */
  otherBoard: boolean;
}

/** Changes when anything builds the project again, inside EVB Bench or outside it. */
async function buildStamp(project: Project): Promise<string> {
  const image = await applicationIn(project.buildFolder);
  const linked = image?.file ?? (await outputsOf(project)).firmware;
  const files = [linked, join(project.folder, 'build/system-manifest.yaml')];
  const found = await Promise.all(files.map(async (path) => path && stat(path).catch(() => '')));
  return JSON.stringify(found.map((file) => (typeof file === 'object' ? file.mtimeMs : 0)));
}

/** Runs a build, which counts as failed from its start until it succeeds: it may be killed. */
export async function recordingFailure(
  settings: Settings,
  project: Project,
  build: () => Promise<RunResult>,
): Promise<RunResult> {
  const record = async (ok: boolean): Promise<void> =>
    remember(settings, project.folder, { failedBuild: ok ? '' : await buildStamp(project) });
  await record(false);
  let result: RunResult | undefined;
  try {
    return (result = await build());
  } finally {
    await record(result?.ok === true);
  }
}

const LAST_BUILD_FAILED = {
  en: 'The last build did not finish, so this firmware is from an older build',
  zh: '上次编译未完成，这是更早的固件',
};

const builtForEarlierChoice = (built: string, chosen: string): Text => ({
  en: `This build is for ${built}, but the selected board is now ${chosen}`,
  zh: `此固件是为 ${built} 编译的，而之后已改选 ${chosen}`,
});

const builtForOtherBoard = (built: string, bench: string): Text => ({
  en: `This build is for ${built}, but the board to flash is ${bench}`,
  zh: `此固件是为 ${built} 编译的，但要烧录的开发板是 ${bench}`,
});

/** What only the project knows against flashing its build. The flasher checks the image itself. */
export async function checkFlash(
  project: Project,
  flasher: Flasher,
  bench?: string,
): Promise<FlashCheck> {
  const { buildFolder, board, builtFor, benchBoard, choices } = project;
  const questions = choices.failedBuild === (await buildStamp(project)) ? [LAST_BUILD_FAILED] : [];
  if (flasher === 'alp') return { questions, otherBoard: false };
  if (builtFor !== undefined && builtFor !== board) {
    questions.push(builtForEarlierChoice(builtFor, board));
  }
  if (flasher === 'west') return { questions, otherBoard: false };

  const { firmware, programs } = await outputsOf(project);
  if (!firmware) throw programs.length > 0 ? whichProgram(programs) : notBuilt(buildFolder);
  const otherBoard = !!benchBoard && !!bench && areDifferentBoards(benchBoard, bench);
  if (otherBoard) questions.push(builtForOtherBoard(builtFor ?? board, bench));
  return { firmware, questions, otherBoard };
}
