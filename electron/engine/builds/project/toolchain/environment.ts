import { basename, delimiter, dirname, join } from 'node:path';
import { firstFile } from '../../../base/files/files';
import { findProgram } from '../../../base/system/programs';
import { batchEnvironment, withCapitalNames } from './batch-environment';
import { ancestorsOf, readText } from '../files';
import { findNordicToolchain, NORDIC_ENVIRONMENT, nordicEnvironment } from './nordic-environment';
import { badToolchain, toolMissing, type Tool } from '../problems';
import type { Project } from '../project';
import type { Sdk } from '../sdk';

const WINDOWS = process.platform === 'win32';
const PANCHIP_SCRIPT = 'zephyr-env.bat';
const VIRTUAL_ENVIRONMENT = 'pyvenv.cfg';

/** The file that sets up the build's environment: in the chosen folder, or else the SDK's own. */
export async function findToolchain(
  application: string,
  sdk: Sdk | undefined,
  chosen: string,
): Promise<string | undefined> {
  if (chosen) {
    const names = [NORDIC_ENVIRONMENT, VIRTUAL_ENVIRONMENT, ...(WINDOWS ? [PANCHIP_SCRIPT] : [])];
    const found = await firstFile(names.map((name) => join(chosen, name)));
    if (!found) throw badToolchain(chosen);
    return found;
  }
  const root = sdk?.root ?? application;
  const scripts = ancestorsOf(root).map((at) => join(at, '05_TOOLS/Toolchain', PANCHIP_SCRIPT));
  return (
    (await firstFile(WINDOWS ? scripts : [])) ??
    (await findNordicToolchain(root)) ??
    firstFile([join(root, '.venv', VIRTUAL_ENVIRONMENT)])
  );
}

async function applyToolchain(
  file: string,
  base: NodeJS.ProcessEnv,
  signal: AbortSignal,
): Promise<NodeJS.ProcessEnv> {
  const folder = dirname(file);
  if (basename(file) === PANCHIP_SCRIPT) return batchEnvironment(file, base, signal);
  if (basename(file) === VIRTUAL_ENVIRONMENT) {
    const PATH = [join(folder, WINDOWS ? 'Scripts' : 'bin'), base.PATH].join(delimiter);
    return { ...base, VIRTUAL_ENV: folder, PATH };
  }
  const env = nordicEnvironment(await readText(file), folder, base);
  if (!env) throw badToolchain(file);
  return env;
}

/** This may run the SDK's script, so call it only once the user has asked for a command. */
export async function environmentFor(
  { folder, sdk, choices }: Project,
  signal: AbortSignal,
): Promise<NodeJS.ProcessEnv> {
  const base = WINDOWS ? withCapitalNames(process.env) : { ...process.env };
  delete base.ELECTRON_RUN_AS_NODE;
  const toolchain = await findToolchain(folder, sdk, choices.toolchain);
  return {
    ...(toolchain ? await applyToolchain(toolchain, base, signal) : base),
    ...(sdk?.zephyr && { ZEPHYR_BASE: sdk.zephyr }),
    // Into a pipe, Python would hold its output back, and fail on names outside the code page.
    PYTHONUNBUFFERED: '1',
    PYTHONIOENCODING: 'utf-8',
    NINJA_STATUS: '[%f/%t] ',
  };
}

export async function needTool(tool: Tool, env: NodeJS.ProcessEnv): Promise<string> {
  const found = await findProgram(tool, { env });
  if (!found) throw toolMissing(tool);
  return found;
}
