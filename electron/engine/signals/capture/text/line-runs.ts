import { SAMPLE } from '../series/rows';
import type { CaptureReader } from '../reader';

export type LineRun = [first: number, end: number];

/**
 * The lines of a range of the charts' time, in order. A line with values lies where they do, which a
 * device stamp can put seconds from its arrival. Any other goes by its arrival and its neighbours.
 */
export function lineRuns(capture: CaptureReader, from: number, to: number): LineRun[] {
  const series = [...capture.readings.series.values()].map(({ pyramid }) => {
    const { samples } = pyramid;
    const [row, endRow] = pyramid.range(from, to);
    const lineAt = (at: number): number =>
      at < samples.first ? 0 : at < samples.length ? samples.at(at, SAMPLE.line) : Infinity;
    return { samples, row, endRow, lineAt };
  });
  const inside = series.filter(({ row, endRow }) => row < endRow);
  const [firstArrived, endArrived] = capture.transcript.range(from, to);
  const first = Math.min(
    Math.max(firstArrived, ...series.map(({ lineAt, row }) => lineAt(row - 1) + 1)),
    ...inside.map(({ lineAt, row }) => lineAt(row)),
  );
  const end = Math.max(
    Math.min(endArrived, ...series.map(({ lineAt, endRow }) => lineAt(endRow))),
    ...inside.map(({ lineAt, endRow }) => lineAt(endRow - 1) + 1),
  );

  // Lines with and without stamps can be interleaved, so some in between belong to other times.
  const strays = new Set<number>();
  for (const { lineAt, row, endRow } of series) {
    for (let at = row - 1; lineAt(at) >= first; at--) strays.add(lineAt(at));
    for (let at = endRow; lineAt(at) < end; at++) strays.add(lineAt(at));
  }
  const hasValueInside = (line: number): boolean =>
    inside.some(({ samples, row, endRow, lineAt }) => {
      const at = Math.max(row, samples.firstFrom(SAMPLE.line, line));
      return at < endRow && lineAt(at) === line;
    });
  const cuts = [...strays]
    .filter((line) => line >= first && line < end && !hasValueInside(line))
    .sort((a, b) => a - b);
  return [...cuts, end]
    .map((stop, index): LineRun => [index === 0 ? first : cuts[index - 1]! + 1, stop])
    .filter(([start, stop]) => start < stop);
}
