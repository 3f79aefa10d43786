import path, { basename, dirname, join, type PlatformPath } from 'node:path';
import { z } from 'zod';
import { exists } from '../../../base/files/files';
import { parseJson, readText } from '../files';

export const NORDIC_ENVIRONMENT = 'environment.json';

const installed = z.array(
  z.object({
    toolchains: z
      .array(
        z.object({
          identifier: z.object({ bundle_id: z.string() }),
          ncs_versions: z.array(z.string()),
        }),
      )
      .catch([]),
  }),
);

const description = z.object({
  env_vars: z.array(
    z.object({
      key: z.string(),
      value: z.string().optional(),
      values: z.array(z.string()).optional(),
      existing_value_treatment: z.string().optional(),
    }),
  ),
});

/** Nordic's installer puts `toolchains` beside each SDK, and lists which serves which version. */
export async function findNordicToolchain(workspace: string): Promise<string | undefined> {
  const folder = join(dirname(workspace), 'toolchains');
  const release = (await readText(join(workspace, 'nrf/VERSION'))).trim();
  const bundle = parseJson(await readText(join(folder, 'toolchains.json')), installed)
    ?.flatMap(({ toolchains }) => toolchains)
    .find(({ ncs_versions: versions }) =>
      versions.some((version) => version === basename(workspace) || version === `v${release}`),
    );
  const file = join(
    folder,
    bundle?.identifier.bundle_id ?? basename(workspace),
    NORDIC_ENVIRONMENT,
  );
  return (await exists(file)) ? file : undefined;
}

/** `base` with a toolchain's `environment.json` applied; undefined if the text is no such file. */
export function nordicEnvironment(
  text: string,
  toolchain: string,
  base: NodeJS.ProcessEnv,
  paths: PlatformPath = path,
): NodeJS.ProcessEnv | undefined {
  const variables = parseJson(text, description)?.env_vars;
  if (!variables) return undefined;
  const env = { ...base };
  for (const { key, value, values, existing_value_treatment: treatment } of variables) {
    const name = paths.sep === '\\' ? key.toUpperCase() : key;
    const own = values?.map((part) => paths.join(toolchain, part)) ?? [value];
    const parts = [
      treatment === 'append_to' && env[name],
      ...own,
      treatment === 'prepend_to' && env[name],
    ];
    env[name] = parts.filter(Boolean).join(paths.delimiter);
  }
  return env;
}
