import { listBoards, type Board } from '../../catalog/boards';
import { asProblem, both } from '../../base/problem';
import type { PlanFile } from '../plan/library';
import type { Plan } from '../plan/schema';
import { namesIn, Scope } from '../plan/scope';
import { enter } from '../plan/steps';
import type { Action, Step } from '../plan/values';
import { badPlan, identityMissing, noProbeFor, otherBoard, unaskedAnswer } from '../problems';
import { bindSources, needsProbe } from '../sources/binding';
import { kindOf } from '../steps';
import type { Preflight, RunContext } from './context';

/** A user's own board passes for a listed one with the same chip. */
function checkBoard({ boards = [] }: Plan, board: Board): void {
  const fits = ({ id, chip }: Board): boolean => boards.includes(id) && chip === board.chip;
  if (boards.length === 0 || [board, ...listBoards()].some(fits)) return;
  throw otherBoard(board.name, boards);
}

/** The names by which `--set` answers a step: in a repeat, `applied.2` comes before `applied`. */
export function presetNamesOf({ action, round }: Step, index: number): string[] {
  const kind = kindOf(action);
  if (!kind.answerName || !kind.checkAnswer) return [];
  const name = kind.answerName(action);
  if (name === undefined) return [`step${index + 1}`];
  return round ? [`${name}.${round.number}`, name] : [name];
}

async function checkInputs(action: Action, before: Preflight): Promise<void> {
  const kind = kindOf(action);
  for (const [key, { control }] of Object.entries(kind.fields)) {
    const picture = control === 'picture' && before.known(action[key] as string | undefined);
    if (picture) await before.run.files.picture(picture);
  }
  await kind.checkInputs?.(action, before);
}

/** Refuses a run that could not finish, before anything touches the board. */
export async function preflight(file: PlanFile, plan: Plan, run: RunContext): Promise<void> {
  const { steps } = run;
  checkBoard(plan, run.bench.board);
  const asked = new Set(steps.flatMap(presetNamesOf));
  const stray = Object.keys(run.options.answers ?? {}).find((name) => !asked.has(name));
  if (stray !== undefined) throw unaskedAnswer(stray, [...asked]);
  if (run.options.noProbe && run.options.serialFromChip)
    throw noProbeFor(both("Read the chip's id", '读取芯片 ID'));
  bindSources(run);
  const scope = new Scope();
  const known = (text?: string): string | undefined =>
    text && namesIn(text).every((name) => scope.values.has(name)) ? scope.fill(text) : undefined;
  const knownAmount: Preflight['knownAmount'] = (given, unit) => {
    try {
      return given === undefined ? undefined : scope.amount(given, unit);
    } catch {
      // It is an answer that is still to come.
      return undefined;
    }
  };
  for (const [index, step] of steps.entries()) {
    if (run.options.noProbe && needsProbe(step)) throw noProbeFor(run.record.steps[index]!.title);
    const before = { run, scope, known, knownAmount, presetNames: presetNamesOf(step, index) };
    enter(step, scope);
    kindOf(step.action).checkAnswer?.(step.action, before);
    await checkInputs(step.action, before).catch((error: unknown) => {
      const { reason, fix } = asProblem(error);
      throw badPlan(file.path, [file.place({ path: step.path, reason, fix })]).because(error);
    });
  }
  const { requireIdentity, attended, operator, serial, serialFromChip } = run.options;
  const named = operator && (serial || serialFromChip);
  if (requireIdentity && attended && !named) throw identityMissing();
}
