export { plansRun, runsCsv, searchRuns, spreadOf } from './history';
export {
  checkDraft,
  importPlan,
  listPlans,
  loadPlan,
  openPlan,
  removePlan,
  savePlan,
} from './plan/library';
export { describeSteps } from './plan/describe';
export { MAX_PLAN_BYTES } from './plan/schema';
export { prepareFolder, removeReport, reportFiles, writeReport } from './report/files';
export { RunBench } from './run/bench';
export { runUpdates } from './run/updates';
export { loadRun, runFolder } from './store';
export { Verifiers } from './verifiers';
export { programJunit } from './report/junit';
export { runProgram } from './run-program';
export { readStation } from './station/file';
export { StationRunner } from './station/station';
export type { RunOptions } from './run/context';
