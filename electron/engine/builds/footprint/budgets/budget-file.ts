import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { Document } from 'yaml';
import { z } from 'zod';
import { replaceFile } from '../../../base/files/durable-file';
import { fileProblem, readUserFile } from '../../../base/files/files';
import { decodeYamlFile, parseYamlDocument, yamlMistake } from '../../../base/text/yaml-text';
import { parseLimit } from '../../../../quantities';
import type { Limits } from './budgets';
import { badBudgetFile, badLimit, budgetFileTooNew } from '../problems';

export const BUDGET_FILE = 'evb-budgets.yaml';
const VERSION = 1;
const MAX_BYTES = 2 ** 16;

const schema = z.strictObject({
  budgets: z.literal(VERSION),
  limits: z.record(z.string(), z.union([z.string(), z.number()]).transform(String)).nullish(),
});

async function open(path: string): Promise<{ document: Document; limits: Limits }> {
  if (!existsSync(path)) return { document: new Document({ budgets: VERSION }), limits: {} };
  const document = parseYamlDocument(decodeYamlFile((await readUserFile(path, MAX_BYTES)).bytes));
  if (Number(document.get('budgets')) > VERSION) throw budgetFileTooNew(path);
  let parsed;
  try {
    if (document.errors[0]) throw document.errors[0];
    parsed = schema.safeParse(document.toJS());
  } catch (error) {
    throw badBudgetFile(path, yamlMistake(error)).because(error);
  }
  if (!parsed.success) {
    const { path: place = [], message = '' } = parsed.error.issues[0] ?? {};
    throw badBudgetFile(path, [...place, message].join(': '));
  }
  const limits = parsed.data.limits ?? {};
  for (const [target, limit] of Object.entries(limits)) {
    if (!parseLimit(limit)) throw badBudgetFile(path, `${target}: ${limit}`);
  }
  return { document, limits };
}

export async function readBudgets(project: string): Promise<Limits> {
  return (await open(join(project, BUDGET_FILE))).limits;
}

/** Replaces the project's budgets. Comments in the file stay, and a file it cannot read is left. */
export async function writeBudgets(project: string, limits: Limits): Promise<void> {
  const path = join(project, BUDGET_FILE);
  const { document, limits: old } = await open(path);
  if (Object.keys(old).length === 0) document.delete('limits');
  for (const target of Object.keys(old)) {
    if (!Object.hasOwn(limits, target)) document.deleteIn(['limits', target]);
  }
  for (const [target, limit] of Object.entries(limits)) {
    if (!parseLimit(limit)) throw badLimit(target, limit);
    if (limit !== old[target])
      document.setIn(['limits', target], /^\d+$/.test(limit) ? Number(limit) : limit);
  }
  try {
    replaceFile(path, document.toString());
  } catch (error) {
    throw fileProblem(path, error);
  }
}
