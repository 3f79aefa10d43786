import type { Board } from '../../../catalog/boards';
import { CORES } from '../../../catalog/chips';
import type { CortexM } from '../../target';
import { hex } from '../../../base/text/format';
import { wordAt } from '../identity/first-look';
import { wrongChip } from '../problems';

export async function requireCore(
  core: CortexM,
  wanted: Pick<Board, 'chip' | 'core'>,
): Promise<void> {
  const part = await core.partNumber();
  if (part === CORES[wanted.core].part) return;
  const name = CORES[wanted.core].title;
  throw wrongChip(wanted.chip, {
    en: `its core is part ${hex(part, 3)}, not a ${name}`,
    zh: `其内核型号为 ${hex(part, 3)}，不是 ${name}`,
  });
}

/** Reads only: on another chip, a write to these addresses could do anything. */
export async function requireAnswers(
  core: CortexM,
  chip: string,
  addresses: number[],
): Promise<void> {
  for (const address of addresses) {
    if ((await wordAt(core.memory, address)) !== undefined) continue;
    throw wrongChip(chip, {
      en: `${hex(address)} cannot be read`,
      zh: `无法访问 ${hex(address)}`,
    });
  }
}

/** In hex. Bytes that are all alike were never programmed, and tell no chip from another. */
export function uniqueId(bytes: Uint8Array): string | null {
  if (bytes.every((byte) => byte === bytes[0])) return null;
  return Buffer.from(bytes).toString('hex').toUpperCase();
}
