import { randomBytes } from 'node:crypto';
import type { PlanFile } from '../plan/library';
import type { Plan } from '../plan/schema';
import { Scope } from '../plan/scope';
import { enter, isTeardown, titleOf } from '../plan/steps';
import type { Step } from '../plan/values';
import type { RunRecord, StepRecord } from '../record';
import { kindOf } from '../steps';
import { textOf } from '../words';
import type { RunBench } from './bench';
import type { RunOptions } from './context';
import { findWiring } from './wiring';

function pendingSteps(steps: Step[]): StepRecord[] {
  const scope = new Scope();
  return steps.map((step) => {
    enter(step, scope);
    return {
      kind: kindOf(step.action).key,
      ...(isTeardown(step) && { teardown: true }),
      title: titleOf(step, scope),
      status: 'pending',
      seconds: 0,
      detail: null,
      checks: [],
      trace: null,
      answeredBy: null,
      attempts: [],
      skipReason: null,
    };
  });
}

export function newRecord(
  file: PlanFile,
  plan: Plan,
  steps: Step[],
  bench: RunBench,
  options: RunOptions,
): RunRecord {
  const { board } = bench;
  const startedAt = new Date().toISOString();
  const stamp = startedAt.slice(0, 19).replace(/[-:]/g, '').replace('T', '-');
  return {
    run: 1,
    id: `${stamp}-${randomBytes(4).toString('hex')}`,
    version: options.version,
    language: options.language ?? 'en',
    state: 'running',
    verdict: null,
    skipped: 0,
    problem: null,
    startedAt,
    endedAt: null,
    utcOffsetMinutes: -new Date(startedAt).getTimezoneOffset(),
    unattended: !options.attended,
    virtual: bench.virtual,
    operator: options.operator ?? '',
    serial: options.serialFromChip ? '' : (options.serial ?? ''),
    serialFromChip: options.serialFromChip ?? false,
    board: { id: board.id, name: board.name },
    wiring: (options.wiring ? findWiring(board, options.wiring) : board.wiring[0])?.id ?? null,
    port: bench.portName ?? null,
    probe: null,
    chip: null,
    plan: { id: file.id, title: textOf(plan.title), sha256: file.sha256, text: file.text },
    images: options.program ? [{ ...options.program, regions: [] }] : [],
    steps: pendingSteps(steps),
    notes: [],
    log: '',
  };
}
