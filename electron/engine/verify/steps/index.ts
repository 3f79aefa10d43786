import type { Action } from '../plan/values';
import { ask } from './ask';
import { budget } from './budget';
import { confirm } from './confirm';
import { erase } from './erase';
import { expect } from './expect';
import { flash } from './flash';
import { measure } from './measure';
import { reject } from './reject';
import { reset } from './reset';
import { send } from './send';
import { stacks } from './stacks';
import type { StepKind } from './step-kind';
import { update } from './update';
import { wait } from './wait';

/** In the order of the editor's menu. */
export const STEP_KINDS = [
  confirm,
  ask,
  flash,
  update,
  erase,
  reset,
  send,
  expect,
  reject,
  wait,
  measure,
  budget,
  stacks,
];

export const findKind = (given: object): StepKind | undefined =>
  STEP_KINDS.find(({ key }) => key in given);

export const kindOf = (action: Action): StepKind => findKind(action)!;
