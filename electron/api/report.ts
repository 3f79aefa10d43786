import { asProblem } from '../engine/base/problem';
import type { ProblemReport } from './contract';
import { CallError } from './contract/call-error';

export function reportOf(error: unknown): ProblemReport {
  if (error instanceof CallError) return error.problem;
  const { code, kind, reason, fix } = asProblem(error);
  return { code, kind, reason, fix };
}
