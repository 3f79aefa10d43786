import type { Command } from 'commander';
import type { Input, StationTile } from '../api/contract';
import { causeAndFix, worded, wordedAtTerminal } from './language';
import { printResult, say, table } from './output';
import { EXIT, type Session } from './session';
import { verdictOf } from './verify-verdict';

function causeOf({ step, detail, problem }: StationTile): string {
  const parts = [step && worded(step), detail ? worded(detail) : problem && causeAndFix(problem)];
  return parts.filter(Boolean).join(': ');
}

/** Runs a plan on every bench of a station. It passes only if all of them do. */
export async function verifyStation(
  command: Command,
  input: Input<'station.run'>,
  { api, signal }: Session,
): Promise<void> {
  const said = new Set<string>();
  const onUpdate = (tiles: StationTile[]): void => {
    for (const tile of tiles.filter(({ name, verdict }) => verdict && !said.has(name))) {
      said.add(tile.name);
      say(
        [tile.name, worded(verdictOf({ verdict: tile.verdict })), causeOf(tile)]
          .filter(Boolean)
          .join('  '),
      );
    }
  };
  const benches = await api.call('station.run', input, { signal, onUpdate });
  const some = (wanted: string): boolean => benches.some(({ verdict }) => verdict === wanted);
  const verdict = some('fail') ? 'fail' : some('error') ? 'error' : 'pass';
  const refused = benches.every(({ run, problem }) => !run && problem?.kind !== 'failed');
  if (verdict !== 'pass') process.exitCode = refused ? EXIT.usage : EXIT.failed;
  const rows = benches.map((tile) => [
    tile.name,
    wordedAtTerminal(verdictOf({ verdict: tile.verdict, virtual: tile.virtual }), process.stdout),
    tile.serial,
    tile.report ?? '',
  ]);
  await printResult(command, { verdict, benches }, () =>
    table(['Bench', 'Result', 'Serial number', 'Report'], rows),
  );
}
