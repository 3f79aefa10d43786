import { adcOf, chosenChips, listBoards, parseSpeed, speedOf } from '../../engine/catalog/boards';
import { hasCalibration } from '../../engine/chips/flash';
import { listPorts, watchPorts } from '../../engine/signals/link';
import { listProbes, portsOfProbe } from '../../engine/chips/probe';
import { untilAborted } from '../../engine/base/emitter';
import type { deviceOperations } from '../contract/devices';
import type { Handlers } from './context';

function usbId(id: number | undefined): string | undefined {
  return id?.toString(16).padStart(4, '0');
}

export const deviceHandlers: Handlers<typeof deviceOperations> = {
  'boards.list': ({ chips }, { bench }) =>
    [...listBoards(), ...(chips ? chosenChips(bench.setup.board) : [])].map((board) => ({
      ...board,
      speed: speedOf(board),
      adc: adcOf(board),
      hasCalibration: hasCalibration(board),
    })),
  'boards.readSpeed': ({ text }) => parseSpeed(text),
  'ports.list': () => listPorts(),
  'ports.watch': (_, { update, signal }) => {
    watchPorts(update, signal);
    return untilAborted(signal);
  },
  'probes.list': async () => {
    const [probes, ports] = await Promise.all([listProbes(), listPorts().catch(() => [])]);
    return Promise.all(
      probes.map(async (probe) => ({
        ...probe,
        vendorId: usbId(probe.vendorId),
        productId: usbId(probe.productId),
        ports: await portsOfProbe(probe, ports),
      })),
    );
  },
};
