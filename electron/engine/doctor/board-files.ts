import { basename } from 'node:path';
import { findingOf, verbatim, type Check } from './check';
import type { Computer } from './computer';

/** Why a board of the user's own is missing from the list. The other boards still work. */
export function checkBoardFiles(computer: Computer): Promise<Check[]> {
  return Promise.resolve(
    computer.surveyBoards().unusable.map(({ path, problem }) => ({
      id: `board:${basename(path)}`,
      group: 'system',
      title: verbatim(basename(path)),
      ...findingOf(problem, 'warning'),
    })),
  );
}
