import type { z } from 'zod';
import { benchOperations } from './bench';
import { doctorOperations } from './doctor';
import { flashViewOperations } from './flash-view';
import { consoleOperations } from './console';
import { captureOperations } from './captures';
import { instrumentOperations } from './instruments';
import { deviceOperations } from './devices';
import { flashOperations } from './flash';
import { inspectOperations } from './inspect';
import type { Operation } from './operation';
import { readingOperations } from './readings';
import { settingsOperations } from './settings';
import { sizeOperations } from './size';
import { projectOperations } from './project';
import { alpOperations } from './alp';
import { verifyOperations } from './verify';
import { simulatorOperations } from './simulator';
import { toolboxOperations } from './toolbox';
import { chipOperations } from './chips';
import { updateOperations } from './update';
import { equipmentOperations } from './equipment';
import { fileOperations } from './files';
import { stationOperations } from './station';
import { virtualOperations } from './virtual';

export type * from './bench';
export type * from './doctor';
export type * from './flash-view';
export type * from './console';
export type * from './captures';
export type * from './instruments';
export type * from './common';
export type * from './devices';
export type * from './flash';
export type * from './frames';
export type * from './inspect';
export type * from './readings';
export type * from './settings';
export type * from './project';
export type * from './alp';
export type * from './verify';
export type * from './simulator';
export type * from './toolbox';
export type * from './size';
export type * from './chips';
export type * from './update';
export type * from './equipment';
export type * from './station';
export type * from './virtual';

export const operations = {
  ...benchOperations,
  ...doctorOperations,
  ...flashViewOperations,
  ...consoleOperations,
  ...captureOperations,
  ...instrumentOperations,
  ...deviceOperations,
  ...flashOperations,
  ...inspectOperations,
  ...readingOperations,
  ...settingsOperations,
  ...sizeOperations,
  ...projectOperations,
  ...alpOperations,
  ...verifyOperations,
  ...simulatorOperations,
  ...toolboxOperations,
  ...chipOperations,
  ...updateOperations,
  ...equipmentOperations,
  ...fileOperations,
  ...stationOperations,
  ...virtualOperations,
} satisfies Record<string, Operation>;

type Operations = typeof operations;
export type OperationName = keyof Operations;
export type Input<Name extends OperationName> = z.infer<Operations[Name]['input']>;
export type Output<Name extends OperationName> = z.infer<Operations[Name]['output']>;
export type Update<Name extends OperationName> = Operations[Name] extends { update: infer Schema }
  ? z.infer<Schema>
  : never;

export interface CallOptions<Name extends OperationName> {
  /** The id of the bench that the operation is about. The default is the first. */
  bench?: string;
  signal?: AbortSignal;
  /** In process, an operation that can wait does so until a returned promise settles. */
  onUpdate?: (update: Update<Name>) => unknown;
}

/** The engine as every front sees it. A failed call rejects with a `CallError`. */
export interface Api {
  call<Name extends OperationName>(
    name: Name,
    input: Input<Name>,
    options?: CallOptions<Name>,
  ): Promise<Output<Name>>;
}
