import type { Board } from '../catalog/boards';

interface UsedRegion {
  kind: string;
  used: number;
  /** Without the holes between its sections. */
  held?: number;
}

export interface BoardFit {
  fits: boolean;
  /** Bytes left over, or lacking where negative. */
  flashLeft: number;
  ramLeft: number;
}

/** By size alone, against the first flash and RAM: a second core's are not the application's. */
export function fitOn(board: Board, regions: UsedRegion[]): BoardFit {
  const left = (kind: 'flash' | 'ram'): number =>
    regions.reduce(
      (room, region) => room - (region.kind === kind ? (region.held ?? region.used) : 0),
      board[kind][0]!.size,
    );
  const [flashLeft, ramLeft] = [left('flash'), left('ram')];
  return { fits: flashLeft >= 0 && ramLeft >= 0, flashLeft, ramLeft };
}
