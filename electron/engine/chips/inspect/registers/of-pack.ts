import { readUserFile } from '../../../base/files/files';
import { logProblem } from '../../../base/log';
import type { Board } from '../../../catalog/boards';
import type { Peripheral } from './model';
import { MAX_SVD_BYTES, readSvd } from './svd';

let latest: { key: string; peripherals: Promise<Peripheral[]> } | undefined;

/** From the SVD file that a chip's pack names. One that cannot be read must not hide the variables. */
export function packPeripherals({ pack }: Board): Promise<Peripheral[]> {
  if (pack?.svd === undefined) return Promise.resolve([]);
  const key = `${pack.stamp} ${pack.svd}`;
  if (latest?.key !== key) {
    const peripherals = readUserFile(pack.svd, MAX_SVD_BYTES)
      .then(readSvd)
      .catch((error: unknown) => {
        logProblem("reading the pack's SVD file", error);
        return [];
      });
    latest = { key, peripherals };
  }
  return latest.peripherals;
}
