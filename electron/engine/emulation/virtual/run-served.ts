import { DEFAULT_BOARD, findBoard } from '../../catalog/boards';
import { noteVirtualUart } from '../../signals/link';
import { untilAborted } from '../../base/emitter';
import type { Problem, Text } from '../../base/problem';
import { VirtualRig } from './equipment/rig';
import { serveInstrument, serveVirtualBoard } from './serve';
import { VirtualBoard, type VirtualOptions } from './virtual-board';

type ServedOptions = Omit<VirtualOptions, 'board'> & { board?: string; equipment?: boolean };
type Addresses = Record<'probe' | 'uart', string> & Partial<Record<'supply' | 'meter', string>>;

async function serveEquipment(device: VirtualBoard): Promise<{
  addresses: Partial<Addresses>;
  close(): Promise<unknown>;
}> {
  const { adcVolts } = device;
  const rig = new VirtualRig({
    volts: adcVolts,
    drive: (volts) => device.setAdcVolts(volts ?? adcVolts),
  });
  const [supply, meter] = [await serveInstrument(rig.supply), await serveInstrument(rig.meter)];
  return {
    addresses: { supply: supply.address, meter: meter.address },
    close: () => Promise.all([supply.close(), meter.close()]),
  };
}

/** Runs a board that is on no bench, for other programs, until the signal aborts or it fails. */
export async function runServedBoard(
  { board = DEFAULT_BOARD, equipment, ...options }: ServedOptions,
  report: (update: { warning: Text } | Addresses) => unknown,
  signal: AbortSignal,
): Promise<void> {
  // An input that a supply is to drive rests at 0 V.
  const adcVolts = options.adcVolts ?? (equipment ? 0 : undefined);
  const device = await VirtualBoard.start({ ...options, adcVolts, board: findBoard(board) });
  try {
    device.onWarning((warning) => report({ warning }));
    const server = await serveVirtualBoard(device);
    const forgetUart = noteVirtualUart(server.uart, server.timedUart);
    const instruments = equipment ? await serveEquipment(device) : undefined;
    report({ probe: server.probe, uart: server.uart, ...instruments?.addresses });
    const stopped = new Promise<Problem | undefined>((resolve) => device.onStop(resolve));
    const failure = await Promise.race([untilAborted(signal), stopped]);
    forgetUart();
    await Promise.all([server.close(), instruments?.close()]);
    if (failure) throw failure;
  } finally {
    await device.stop();
  }
}
