import type { Board } from '../../catalog/boards';
import type { Segment } from '../../builds/firmware';
import { Registry } from '../../base/registry';
import type { ChipModel, ChipOptions } from './chip';
import type { Defect } from './defects';
import { nrf52832, nrf52840, nrf5340 } from './nordic';
import { pan1080 } from './pan1080';
import { firmwareOutsideFlash, noDefects, noRevisions, notEmulated } from './problems';
import { stm32g071 } from './stm32g0';

/** Each thread has its own. A `VirtualBoard` runs on a new one, which has only those listed here. */
export const chipModels = new Registry<ChipModel>([
  pan1080,
  nrf52832,
  nrf52840,
  nrf5340,
  stm32g071,
]);

function namesOf(fits: (model: ChipModel) => boolean | undefined): string[] {
  return chipModels.all.filter(fits).map(({ name }) => name);
}

function findModel({ chip }: Board): ChipModel | undefined {
  return chipModels.all.find(({ name }) => chip.toLowerCase().startsWith(name.toLowerCase()));
}

export function isEmulated(board: Board): boolean {
  return findModel(board) !== undefined;
}

export function supportsDefects(board: Board): boolean {
  return findModel(board)?.hasDefects ?? false;
}

export function modelOf(board: Board): ChipModel {
  const model = findModel(board);
  if (model) return model;
  throw notEmulated(
    board.chip,
    namesOf(() => true),
  );
}

/** Throws unless the board's chip can be what is asked of it. */
export function assertPossible(
  board: Board,
  wanted: ChipOptions & { segments?: readonly Segment[]; defects?: readonly Defect[] },
): void {
  const model = modelOf(board);
  if (wanted.defects?.length && !model.hasDefects) {
    throw noDefects(
      board.chip,
      namesOf((each) => each.hasDefects),
    );
  }
  if (wanted.revision && !model.hasRevisions) {
    throw noRevisions(
      board.chip,
      namesOf((each) => each.hasRevisions),
    );
  }
  const regions = model.regions(board);
  for (const { address, data } of wanted.segments ?? []) {
    const region = regions.find(({ start, size }) => address >= start && address < start + size);
    const end = region ? region.start + region.size : address;
    if (address + data.length > end) throw firmwareOutsideFlash(board.chip, regions[0]!.size, end);
  }
}
