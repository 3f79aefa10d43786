import type { NamedBytes } from '../../engine/base/files/files';
import { sha256 } from '../../engine/base/sha256';
import type { Image } from '../../engine/builds/firmware';
import { loadFirmwareFiles } from '../../engine/chips/flash';
import { describeSigned } from '../../engine/chips/update';
import type { Output } from '../contract';

type Inspection = Output<'image.inspect'>;

export function listSegments({ segments }: Image): Inspection['segments'] {
  return segments.map(({ address, data }) => ({
    address,
    length: data.length,
    sha256: sha256(data),
  }));
}

/** It needs no engine, so `evb image` calls it without starting one. */
export async function inspectImage(
  file: string | NamedBytes,
  address?: number,
): Promise<Inspection> {
  const signed = await describeSigned(file);
  const mcuboot = signed?.mcuboot && {
    ...{ version: signed.mcuboot.version, hash: signed.mcuboot.hash, check: signed.mcuboot.check },
    ...{ signature: signed.mcuboot.signature, length: signed.mcuboot.length },
  };
  // A signed binary goes wherever its slot is, so it needs no address to be described.
  if (signed?.isBinary && address === undefined)
    return { format: 'bin', segments: [], mcuboot, warnings: signed.warnings };
  const image = await loadFirmwareFiles({ files: [file], address });
  const warnings = signed ? [...(image.warnings ?? []), ...signed.warnings] : image.warnings;
  return { format: image.format, segments: listSegments(image), mcuboot, warnings };
}
