import type { Action } from '../plan/values';
import { ask } from './ask';
import { budget } from './budget';
import { confirm } from './confirm';
import { erase } from './erase';
import { expect } from './expect';
import { flash } from './flash';
import { get } from './get';
import { measure } from './measure';
import { meter } from './meter';
import { reject } from './reject';
import { reset } from './reset';
import { send } from './send';
import { set } from './set';
import { stacks } from './stacks';
import type { StepKind } from './step-kind';
import { supply } from './supply';
import { sweep } from './sweep';
import { update } from './update';
import { wait } from './wait';
import { ztest } from './ztest';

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
  ztest,
  measure,
  supply,
  meter,
  sweep,
  get,
  set,
  budget,
  stacks,
];

export const findKind = (given: object): StepKind | undefined =>
  STEP_KINDS.find(({ key }) => key in given);

export const kindOf = (action: Action): StepKind => findKind(action)!;
