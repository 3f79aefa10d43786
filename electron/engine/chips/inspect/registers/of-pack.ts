import { readUserFile, type NamedBytes } from '../../../base/files/files';
import { logProblem } from '../../../base/log';
import type { Board } from '../../../catalog/boards';
import { listPacks, packWithChip, svdInPack } from '../../../catalog/packs';
import type { Peripheral } from './model';
import { MAX_SVD_BYTES, readSvd } from './svd';

let latest: { key: string; peripherals: Promise<Peripheral[]> } | undefined;

/** An SVD file that cannot be read must not hide the variables. */
function none(error: unknown): Peripheral[] {
  logProblem("reading the pack's SVD file", error);
  return [];
}

function cached(key: string, read: () => Promise<NamedBytes | undefined>): Promise<Peripheral[]> {
  if (latest?.key !== key)
    latest = {
      key,
      peripherals: read()
        .then((file) => (file ? readSvd(file) : []))
        .catch(none),
    };
  return latest.peripherals;
}

/** From the SVD file that a chip's pack names. A built-in chip borrows that of an installed pack. */
export async function packPeripherals({ pack, chip, core }: Board): Promise<Peripheral[]> {
  if (pack) {
    const { stamp, svd } = pack;
    return svd === undefined
      ? []
      : cached(`${stamp} ${svd}`, () => readUserFile(svd, MAX_SVD_BYTES));
  }
  return listPacks().then(({ packs }) => {
    const other = packWithChip(packs, chip, core);
    return other ? cached(`${other.stamp} ${chip}`, () => svdInPack(other, chip)) : [];
  }, none);
}
