import { basename } from 'node:path';
import { version } from '../../../package.json';
import { untilAborted } from '../../engine/base/emitter';
import { replaceFile } from '../../engine/base/files/durable-file';
import { fileProblem, readUserFile } from '../../engine/base/files/files';
import { sha256 } from '../../engine/base/sha256';
import {
  checkDraft,
  describeSteps,
  importPlan,
  listPlans,
  loadPlan,
  loadRun,
  MAX_PLAN_BYTES,
  openPlan,
  plansRun,
  prepareFolder,
  programJunit,
  removePlan,
  removeReport,
  reportFiles,
  RunBench,
  runFolder,
  runProgram,
  runsCsv,
  runUpdates,
  savePlan,
  searchRuns,
  spreadOf,
  writeReport,
  type RunOptions,
} from '../../engine/verify';
import type { Input, Output, Update } from '../contract';
import { MAX_BINARY_BYTES } from '../contract/simulator-session';
import { MAX_SECONDS, SESSION_DEFAULTS } from '../contract/simulator-settings';
import type { verifyOperations } from '../contract/verify';
import { readSource, type Context, type Handlers } from './context';

const PROGRAM_SECONDS = 60;

function saveResults(path: string, ...results: Parameters<typeof programJunit>): void {
  try {
    replaceFile(path, programJunit(...results));
  } catch (error) {
    throw fileProblem(path, error);
  }
}

async function runWhole(
  input: Input<'verify.run'>,
  more: Pick<RunOptions, 'noProbe' | 'program'>,
  { bench, verifiers, update, signal }: Context<Update<'verify.run'>>,
): Promise<Output<'verify.run'>> {
  const verifier = verifiers.of(bench);
  const attended = input.attended && !input.yes;
  const run = await verifier.start(
    await openPlan(input.plan),
    (plan) => {
      if (input.report !== undefined) prepareFolder(input.report);
      return RunBench.chosen(bench, input, plan);
    },
    { ...input, program: undefined, ...more, attended, mayNamePaths: true, version },
  );
  const updateOf = runUpdates(input.sliced);
  update(updateOf(run.state));
  run.changed.listen(() => update(updateOf(run.state)), new AbortController().signal);
  void untilAborted(signal).then(() => run.abort());
  await verifier.ended;
  const { record } = run.state;
  return { record, report: writeReport(record, input.report ?? runFolder(record.id)).html };
}

export const verifyHandlers: Handlers<typeof verifyOperations> = {
  'plans.kinds': describeSteps,
  'plans.list': listPlans,
  'plans.load': ({ id }) => loadPlan(id),
  'plans.validate': ({ draft }) => checkDraft(draft),
  'plans.save': ({ draft, id }) => savePlan(draft, id),
  'plans.import': async ({ file }, { caller }) =>
    importPlan(
      await readSource(file, MAX_PLAN_BYTES, caller),
      'path' in file ? file.path : undefined,
    ),
  'plans.remove': ({ id }) => removePlan(id),

  'runs.search': searchRuns,
  'runs.plans': plansRun,
  'runs.get': ({ id }) => loadRun(id),
  'runs.spread': spreadOf,
  'runs.csv': runsCsv,
  'runs.files': ({ id, language }) => reportFiles(loadRun(id), language),
  'runs.writeFiles': ({ id, folder, language }) => writeReport(loadRun(id), folder, language),

  'verify.start': async ({ plan, ...given }, { bench, verifiers, caller }) => {
    const options = { ...given, attended: true, mayNamePaths: caller === 'local', version };
    const file = await loadPlan(plan);
    const run = await verifiers.of(bench).start(file, () => RunBench.asItIs(bench), options);
    return { id: run.state.record.id };
  },

  'verify.watch': async ({ sliced }, { bench, verifiers, update, signal }) => {
    const verifier = verifiers.of(bench);
    const updateOf = runUpdates(sliced);
    const report = (): unknown =>
      update({ run: verifier.run ? updateOf(verifier.run.state) : null });
    report();
    verifier.changed.listen(report, signal);
    await untilAborted(signal);
  },

  'verify.respond': ({ prompt, response }, { bench, verifiers, caller }) => {
    const run = verifiers.of(bench).current;
    // An answer can become a path.
    if (caller !== 'local' && response.action === 'answer') run.options.mayNamePaths = false;
    run.respond(prompt, response);
  },

  'verify.skip': ({ step, reason }, { bench, verifiers }) =>
    verifiers.of(bench).current.skip(step, reason),
  'verify.back': ({ step, reason }, { bench, verifiers }) =>
    verifiers.of(bench).current.goBack(step, reason),
  'verify.note': ({ id, text }, { verifiers }) => verifiers.note(id, text),
  'verify.abort': (_, { bench, verifiers }) => verifiers.of(bench).abort(),
  'verify.dismiss': (_, { bench, verifiers }) => verifiers.of(bench).dismiss(),

  'verify.removeReport': ({ folder }) => removeReport(folder),

  'verify.run': async ({ program, seed = null, ...input }, context) => {
    if (input.report !== undefined) removeReport(input.report);
    if (program === undefined) return runWhole(input, {}, context);
    const file = await readUserFile(program, MAX_BINARY_BYTES);
    const settings = { ...SESSION_DEFAULTS, seed, timeout_seconds: MAX_SECONDS.timeout_seconds };
    const ran = { name: basename(program), sha256: sha256(file.bytes) };
    return context.simulator.withProgram(file, settings, ({ id }) =>
      runWhole({ ...input, port: `sim://${id}/0?start` }, { noProbe: true, program: ran }, context),
    );
  },

  'program.run': async ({ path, junit, ...given }, { simulator, update, signal }) => {
    const name = basename(path);
    // An earlier run's results must not pass for this one's.
    if (junit !== undefined) saveResults(junit, name, [], 'It did not finish');
    const { seed = null, timeout = PROGRAM_SECONDS, realTime = true } = given;
    const settings = {
      ...SESSION_DEFAULTS,
      seed,
      timeout_seconds: timeout,
      use_real_time: realTime,
    };
    const file = await readUserFile(path, MAX_BINARY_BYTES);
    const outcome = await runProgram(simulator, file, settings, update, signal);
    if (junit !== undefined) saveResults(junit, name, outcome.tests, outcome.failure?.en);
    return outcome;
  },
};
