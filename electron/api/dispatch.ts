import { z } from 'zod';
import { fileProblem } from '../engine/base/files/files';
import { logProblem } from '../engine/base/log';
import { dataPath } from '../engine/base/files/paths';
import { asProblem, Problem, systemCodeOf } from '../engine/base/problem';
import { operations, type Api, type OperationName } from './contract';
import { CallError } from './contract/call-error';
import type { Operation } from './contract/operation';
import { handlers } from './handlers';
import { localOnly, type Caller, type Context, type Services } from './handlers/context';
import { beginCall, isJob } from './jobs';
import { reportOf } from './report';

const STORAGE_FAILURES = ['ENOSPC', 'EDQUOT', 'EROFS'];

function badCall(detail: string): Problem {
  return new Problem('call.invalid', 'input', {
    en: [`Invalid request (${detail})`, 'correct that value'],
    zh: [`请求无效（${detail}）`, '请更正该值'],
  });
}

export function findOperation(name: string): Operation | undefined {
  return Object.hasOwn(operations, name) ? operations[name as OperationName] : undefined;
}

function parseInput(schema: z.ZodType, input: unknown): unknown {
  const parsed = schema.safeParse(input);
  if (parsed.success) return parsed.data;
  throw badCall(
    parsed.error.issues
      .map(({ path, message }) => [path.join('.'), message].filter(Boolean).join(': '))
      .join('; '),
  );
}

/** A disk that is full or read-only is named as that, wherever it struck. */
function explained(error: unknown): Problem {
  if (!STORAGE_FAILURES.includes(systemCodeOf(error) ?? '')) return asProblem(error);
  return fileProblem((error as NodeJS.ErrnoException).path ?? dataPath(), error);
}

/** Runs operations by name, holding input, updates and output to the contract. */
export function createDispatcher(services: Services, caller: Caller): Api {
  const call = async (
    name: string,
    input: unknown,
    options: { bench?: string; signal?: AbortSignal; onUpdate?: (update: unknown) => unknown } = {},
  ): Promise<unknown> => {
    try {
      const operation = findOperation(name);
      if (!operation) throw badCall(`no operation is named ${name}`);
      if (operation.local && caller !== 'local') throw localOnly();
      const handler = handlers[name as OperationName] as (
        input: unknown,
        context: Context<unknown>,
      ) => unknown;
      const parsed = parseInput(operation.input, input);
      const done = beginCall(name, parsed);
      const output = await handler(parsed, {
        ...services,
        bench: services.benches.get(options.bench),
        caller,
        signal: options.signal ?? new AbortController().signal,
        update: (value) => options.onUpdate?.(operation.update?.parse(value)),
      });
      done();
      return operation.output.parse(output);
    } catch (error) {
      const failure = explained(error);
      // A view cancels whatever it has stopped showing, many times a second.
      if (failure.kind !== 'cancelled' || isJob(name)) logProblem(name, failure);
      throw new CallError(reportOf(failure));
    }
  };
  return { call } as Api;
}
