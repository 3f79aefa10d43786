// CMake's file API: a query left in the build folder is answered at each configure.
import { mkdir, writeFile } from 'node:fs/promises';
import { basename, isAbsolute, join, relative, resolve } from 'node:path';
import { z } from 'zod';
import { fileProblem } from '../../../base/files/files';
import { entriesOf, parseJson, readText } from '../files';

const API = '.cmake/api/v1';

const reference = z.object({ jsonFile: z.string() });
const indexSchema = z.object({ objects: z.array(reference.extend({ kind: z.string() })) });
const codemodelSchema = z.object({
  paths: z.object({ build: z.string() }),
  configurations: z.array(z.object({ targets: z.array(reference) })),
});
const executableSchema = z.object({
  type: z.literal('EXECUTABLE'),
  artifacts: z.array(z.object({ path: z.string() })),
});

export async function askForTargets(buildFolder: string): Promise<void> {
  const query = join(buildFolder, API, 'query/client-evb-bench');
  try {
    await mkdir(query, { recursive: true });
    await writeFile(join(query, 'codemodel-v2'), '', { flag: 'a' });
  } catch (error) {
    throw fileProblem(buildFolder, error);
  }
}

async function readReply<Shape>(
  folder: string,
  name: string | undefined,
  schema: z.ZodType<Shape>,
): Promise<Shape | undefined> {
  if (name === undefined) return undefined;
  return parseJson(await readText(join(folder, basename(name))), schema);
}

/** Where each executable target is linked to, built or not. Undefined where CMake has not said. */
export async function executablesOf(buildFolder: string): Promise<string[] | undefined> {
  const reply = join(buildFolder, API, 'reply');
  const names = (await entriesOf(reply)).map(({ name }) => name);
  const newest = names.filter((name) => name.startsWith('index-')).sort();
  const index = await readReply(reply, newest.at(-1), indexSchema);
  const listed = index?.objects.find(({ kind }) => kind === 'codemodel');
  const codemodel = await readReply(reply, listed?.jsonFile, codemodelSchema);
  if (!codemodel) return undefined;
  const paths = new Set<string>();
  for (const { jsonFile } of codemodel.configurations.flatMap(({ targets }) => targets)) {
    const path = (await readReply(reply, jsonFile, executableSchema))?.artifacts[0]?.path;
    if (path === undefined) continue;
    // In a copy of the project, an absolute path would lead to the original's program.
    const here = isAbsolute(path) ? relative(codemodel.paths.build, path) : path;
    // Looking at a network path would send this computer's credentials there.
    if (!/^[\\/]{2}/.test(here)) paths.add(resolve(buildFolder, here));
  }
  return [...paths];
}
