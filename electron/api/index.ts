import { CaptureLibrary } from '../engine/signals/capture';
import { switchOffHeldOutputs } from '../engine/signals/equipment';
import { BenchList } from '../engine/bench';
import { Settings } from '../engine/base/settings';
import { Simulator } from '../engine/emulation/simulator';
import { closeCatalogue } from '../engine/base/store';
import { StationRunner, Verifiers } from '../engine/verify';
import type { Api } from './contract';
import { createDispatcher } from './dispatch';

export { reportOf } from './report';
export { inspectImage } from './handlers/image';
export { Peer } from './peer';
export { parseSpeed } from '../engine/catalog/boards';
export { isCaution, PERMANENT, spans } from '../engine/chips/flash';
export { Backlog } from '../engine/signals/capture/pages/backlog';
export { byteSize, hex } from '../engine/base/text/format';
export { formatQuantity } from '../engine/toolbox';
export { unambiguous } from '../engine/base/text/typed-number';
export { explain, Problem } from '../engine/base/problem';

export interface Engine {
  /** For the desktop app and the command line. */
  local: Api;
  /** For browsers, which may not name files on this computer. */
  remote: Api;
  /** Aborts the runs, waits for any flash or erase, then releases every port, probe and virtual board. */
  close(): Promise<void>;
}

export function createEngine(): Engine {
  const settings = new Settings();
  const captures = new CaptureLibrary();
  const benches = new BenchList(captures, settings);
  const verifiers = new Verifiers(benches);
  const services = {
    settings,
    captures,
    simulator: new Simulator(),
    benches,
    verifiers,
    toolRuns: {},
    station: new StationRunner(benches, verifiers),
  };
  return {
    local: createDispatcher(services, 'local'),
    remote: createDispatcher(services, 'remote'),
    async close() {
      await services.station.abort();
      await benches.close();
      await switchOffHeldOutputs();
      await services.simulator.close();
      await captures.close();
      closeCatalogue();
    },
  };
}
