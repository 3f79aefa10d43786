import type { Board } from '../../../catalog/boards';
import type { Segment } from '../../../builds/firmware';
import { Problem } from '../../../base/problem';
import { SwdProblem } from '../../probe';
import type { CortexM } from '../../target';
import { unlessAbsent } from '../identity/first-look';
import { endOf, rangeOf, rangesOf, sameBytes } from '../planning/plan';
import type { SpecialWrite } from '../planning/special';
import { specialNotVerified } from '../problems';
import { Loader } from './loader';
import { algorithmOf } from './of-region';

/** An algorithm for option bytes may end by resetting the chip, so that they take effect. */
async function mayReset(step: Promise<void>): Promise<boolean> {
  try {
    await step;
    return false;
  } catch (error) {
    const wasReset = error instanceof Problem && error.code === 'flash.target-reset';
    if (wasReset || error instanceof SwdProblem) return true;
    throw error;
  }
}

/** Writes option bytes, OTP or the like with the pack's algorithm, and checks them. */
export async function writeSpecial(
  core: CortexM,
  board: Board,
  { region, parts }: SpecialWrite,
): Promise<void> {
  const flm = await algorithmOf(board, region);
  const loader = new Loader(core, flm, rangesOf([region.algorithmRam ?? board.ram[0]!])[0]!);
  const load = async (): Promise<void> => {
    await core.endFirmware();
    await loader.load();
  };
  // What is read is not always laid out as what was written, and then the algorithm alone can tell.
  const holds = async (part: Segment): Promise<boolean> => {
    const found = await unlessAbsent(() => core.memory.read(rangeOf(part)));
    if (found && sameBytes(found, part.data)) return true;
    return region.kind === 'options' && (await loader.verify(part)) === endOf(rangeOf(part));
  };
  await load();
  if (region.kind !== 'otp') {
    for (const part of parts) await loader.erase(part);
    if (await mayReset(loader.settle())) await load();
  }
  for (const part of parts) await loader.program(part);
  let wrong: Segment | undefined;
  for (const part of parts) wrong ??= (await holds(part)) ? undefined : part;
  await mayReset(loader.settle());
  if (wrong) throw specialNotVerified(region.name, wrong.address);
}
