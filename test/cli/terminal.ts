import { execFile } from 'node:child_process';
import { join } from 'node:path';
import { promisify } from 'node:util';
import type { TestContext } from 'vitest';
import { root } from '../support/evb';
import { needPrograms } from '../support/outside';

/** What a terminal shows of `evb ARGS`: both streams, in their order. */
export async function screenOf(context: TestContext, args: string): Promise<string> {
  needPrograms(context, 'script');
  const env = { ...process.env, NODE: process.execPath, EVB: join(root, 'out/evb.cjs') };
  const command = `"$NODE" "$EVB" ${args}; true`;
  const { stdout } = await promisify(execFile)('script', ['-qec', command, '/dev/null'], { env });
  return stdout.replaceAll('\r', '');
}
