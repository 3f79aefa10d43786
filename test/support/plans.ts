import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { runEvb } from './evb';
import { scratchFolder } from './scratch';

export function savedYaml(text: string) {
  const path = join(scratchFolder(), 'file.yaml');
  writeFileSync(path, text);
  return path;
}

/** A plan's file. Each step is a line of YAML. */
export const savedPlan = (steps: string[], top = '') =>
  savedYaml(`plan: 1\ntitle: T\n${top}\nsteps:\n${steps.map((step) => `  - ${step}\n`).join('')}`);

/** The exit code of `evb verify`, with its result and its messages. */
export async function verified(...args: string[]) {
  const { code, stdout, stderr } = await runEvb('verify', ...args, '--json');
  return { code, stderr, ...(stdout && JSON.parse(stdout)) };
}
