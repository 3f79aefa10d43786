import { version } from '../../../package.json';
import { batched } from '../../engine/base/batched';
import { untilAborted } from '../../engine/base/emitter';
import { loadPlan, openPlan, readStation } from '../../engine/verify';
import type { stationOperations } from '../contract/station';
import type { Handlers } from './context';

const UPDATE_MS = 100;

export const stationHandlers: Handlers<typeof stationOperations> = {
  'station.start': async ({ plan, benches, ...given }, { station, bench, caller }) => {
    const { board, speed } = bench.setup;
    const options = {
      ...given,
      speed: speed ?? undefined,
      mayNamePaths: caller === 'local',
      version,
    };
    station.start(await loadPlan(plan), { board, benches }, options);
  },

  'station.watch': (_, { station, update, signal }) => {
    const report = (): unknown => update({ busy: station.busy, tiles: station.tiles });
    report();
    station.changed.listen(batched(report, UPDATE_MS, signal), signal);
    return untilAborted(signal);
  },

  'station.abort': (_, { station }) => station.abort(),

  'station.dismiss': (_, { station }) => station.dismiss(),

  'station.run': async ({ plan, station: path, ...given }, { station, update, signal }) => {
    const options = { ...given, mayNamePaths: true, version };
    const { ended } = station.start(await openPlan(plan), readStation(path), options);
    const following = new AbortController();
    station.changed.listen(() => update(station.tiles), following.signal);
    void untilAborted(signal).then(() => station.abort());
    return ended.finally(() => following.abort());
  },
};
