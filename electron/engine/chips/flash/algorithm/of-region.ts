import { basename } from 'node:path';
import type { Board, FlashRegion } from '../../../catalog/boards';
import { resourcePath } from '../../../base/files/paths';
import { isWithin } from '../../../base/files/relative-paths';
import { loadAlgorithm, type FlashAlgorithm } from './flm';
import { needsAlgorithm } from './problems';

/** The algorithm that a region names, or else its chip's, as it is placed on this chip. */
export async function algorithmOf(board: Board, region: FlashRegion): Promise<FlashAlgorithm> {
  const path = region.algorithm ?? board.algorithm;
  if (path === undefined) throw needsAlgorithm(board.name);
  const algorithm = await loadAlgorithm(path);
  return {
    ...algorithm,
    // Only a path that the user gave tells them anything.
    name: board.pack || isWithin(resourcePath(), path) ? basename(path) : path,
    start: region.algorithmStart ?? algorithm.start,
  };
}
