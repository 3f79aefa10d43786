import { join } from 'node:path';
import {
  BUDGET_FILE,
  exportReport,
  historyOf,
  holdsBuild,
  measureBuild,
  reportOn,
  writeBudgets,
  type Build,
  type MeasuredImage,
  type Report,
} from '../../engine/builds/footprint';
import type { FileSource, SizeImage, SizeRequest } from '../contract';
import type { sizeOperations } from '../contract/size';
import { localOnly, type Caller, type Handlers } from './context';
import { boardFor } from './flash-inputs';

async function open(
  { file, elf, board: name, budgets, against }: SizeRequest,
  caller: Caller,
): Promise<Report> {
  const board = name === undefined ? undefined : boardFor(name, caller);
  const measure = (source: FileSource, itsElf?: FileSource): Promise<Build> => {
    if ('path' in source && caller !== 'local') throw localOnly();
    return measureBuild('path' in source ? source.path : source, {
      board,
      elf: itsElf && 'bytes' in itsElf ? itsElf : undefined,
    });
  };
  const build = await measure(file, elf);
  return reportOn(build, {
    budgets,
    against: typeof against === 'object' ? await measure(against) : against,
  });
}

function historyIfAny(build: Build, image: MeasuredImage): SizeImage['history'] {
  try {
    return historyOf(build, image);
  } catch {
    // The report's notes already say why the catalogue is out of reach.
    return [];
  }
}

export const sizeHandlers: Handlers<typeof sizeOperations> = {
  'size.measure': async (request, { caller }) => {
    const { summary, budgetProblem } = await open(request, caller);
    if (budgetProblem) throw budgetProblem;
    return summary;
  },

  'size.report': async (request, { caller }) => {
    const { build, summary, limits, budgetProblem } = await open(request, caller);
    const folder = build.project;
    return {
      summary,
      images: build.images.map((image) => ({ ...image, history: historyIfAny(build, image) })),
      project:
        folder === undefined
          ? undefined
          : { folder, budgetFile: join(folder, BUDGET_FILE), limits },
      budgetProblem,
    };
  },

  'size.export': async ({ format, language, ...request }, { caller }) => {
    const report = await open(request, caller);
    return { ...report, text: exportReport(report, format, language) };
  },

  'size.setBudgets': ({ project, limits }) => writeBudgets(project, limits),

  'size.holdsBuild': ({ path }) => holdsBuild(path),
};
