// Loaded only for a build folder, so that a command on one file needs no YAML parser.
import { z } from 'zod';
import { readUserFile } from '../../base/files/files';
import { decodeTextFile } from '../../base/files/text-file';
import { parseYaml } from '../../base/text/yaml-text';
import { MAX_IMAGES } from './image';
import { unreadableBuildFile } from './problems';

const MAX_YAML_BYTES = 2 ** 18;

const domainName = z
  .union([z.string(), z.number().transform(String)])
  .pipe(z.string().regex(/^(?!\.\.?$)[^\\/:]+$/));
const domainsSchema = z.object({
  default: domainName.optional(),
  build_dir: z.string().optional(),
  domains: z
    .array(z.object({ name: domainName }))
    .min(1)
    .max(MAX_IMAGES),
  flash_order: z.array(domainName).nullish(),
});

const named = z.string().nullish();
const runnersSchema = z.object({
  config: z
    .object({ board_dir: named, elf_file: named, hex_file: named, bin_file: named })
    .nullish(),
});

async function readBuildYaml<Shape>(path: string, schema: z.ZodType<Shape>): Promise<Shape> {
  const { bytes } = await readUserFile(path, MAX_YAML_BYTES);
  const parsed = schema.safeParse(
    parseYaml(decodeTextFile(bytes), () => unreadableBuildFile(path)),
  );
  if (!parsed.success) throw unreadableBuildFile(path);
  return parsed.data;
}

export const readRunners = (path: string): Promise<z.infer<typeof runnersSchema>> =>
  readBuildYaml(path, runnersSchema);

export const readDomains = (path: string): Promise<z.infer<typeof domainsSchema>> =>
  readBuildYaml(path, domainsSchema);
