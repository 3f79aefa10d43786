import { asProblem, type Text } from '../../base/problem';
import { both } from '../words';
import { DURATION, type Field } from './fields';
import { badValue, suggest, type Mistake } from './mistakes';
import { namesInAmount, namesInLimit, Scope } from './scope';
import type { Amount, Limit, Path } from './values';

const DAY_SECONDS = 86_400;

/** A walk through a plan as a run would take it, with made-up answers, to find what cannot work. */
export class DryRun {
  readonly mistakes: Mistake[] = [];
  readonly scope = new Scope();
  /** An earlier step has flashed. */
  flashed = false;
  /** The highest voltage that the plan says it sets. */
  maxVolts: number | undefined;
  /** Names whose values are not known until the run. */
  private readonly asked = new Set<string>();
  private readonly kept = new Map<unknown, unknown>();
  private path: Path = [];
  private fields: Record<string, Field> = {};

  /** Mistakes are from now on those of this step. */
  enter(path: Path, fields: Record<string, Field>): void {
    this.path = path;
    this.fields = fields;
  }

  add(key: string, mistake: { reason: Text; fix: Text }): void {
    this.addAt([...this.path, key], mistake);
  }

  addAt(path: Path, { reason, fix }: { reason: Text; fix: Text }): void {
    this.mistakes.push({ path, reason, fix });
  }

  /** Whether its value is an answer, which only the run will know. */
  isOpen(given: Amount): boolean {
    return namesInAmount(given).some((name) => this.asked.has(name));
  }

  refuse(key: string, { missing = false } = {}): void {
    this.add(key, badValue([key], this.fields[key]!.fix, missing));
  }

  unwanted(key: string, reason: Text): void {
    this.add(key, { reason, fix: both('remove it', '请删除它') });
  }

  attempt<Value>(key: string, work: () => Value): Value | undefined {
    try {
      return work();
    } catch (error) {
      const { code, reason, fix } = asProblem(error);
      const names = [...this.scope.values.keys()];
      const misspelt = code === 'verify.no-answer' && names.length > 0;
      this.add(key, { reason, fix: misspelt ? suggest(reason.en.split(' ')[0]!, names) : fix });
      return undefined;
    }
  }

  /** Reads something once for the whole plan. */
  once<Value>(read: () => Value): Value {
    if (!this.kept.has(read)) this.kept.set(read, read());
    return this.kept.get(read) as Value;
  }

  answer(name: string, madeUp: string): void {
    this.asked.add(name);
    this.scope.values.set(name, madeUp);
  }

  duration(key: string, given: Amount | undefined): void {
    if (given === undefined) return;
    let seconds = NaN;
    try {
      seconds = this.scope.amount(given, 's');
    } catch {
      // Reported below, in the words for a time.
    }
    if (!(seconds > 0 && seconds <= DAY_SECONDS)) this.add(key, badValue([key], DURATION));
  }

  limit(key: string, limit: Limit | undefined, unit: string): void {
    if (!limit) return;
    if ((limit.near === undefined) !== (limit.tolerance === undefined)) {
      const reason = both(
        '"near" and "tolerance" must be used together',
        'near 和 tolerance 必须同时给出',
      );
      return this.add(key, { reason, fix: this.fields[key]!.fix });
    }
    const bounds = this.attempt(key, () => this.scope.bounds(limit, unit));
    if (!bounds) return;
    if ((bounds.min ?? bounds.max) === null) return this.refuse(key);
    const open = namesInLimit(limit).some((name) => this.asked.has(name));
    if (open || (bounds.min ?? -Infinity) <= (bounds.max ?? Infinity)) return;
    this.add(key, {
      reason: both('The lower limit is above the upper limit', '下限高于上限'),
      fix: both('correct one of them', '请更正其中一个'),
    });
  }
}
