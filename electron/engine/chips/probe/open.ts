import { usbDevices } from '../../base/usb';
import { chooseProbe, findProbes } from './discovery';
import type { FoundProbe, Inspection, ProbeKind } from './kind';
import { probeKinds } from './kinds';
import { lockProbe } from './owner-lock';
import type { OpenProbe, ProbeInfo, ProbeOptions } from './probe';
import { badClock } from './problems';
import { SteppingProbe } from './stepping-probe';

const DEFAULT_CLOCK_HZ = 4_000_000;

export interface OpenOptions extends ProbeOptions {
  /** Kinds that only the caller has, such as the probe of its bench's virtual board. */
  kinds?: readonly ProbeKind[];
}

/** The probes on USB. */
export async function listProbes(): Promise<ProbeInfo[]> {
  return (await findProbes()).map(({ info }) => info);
}

/** Everything on USB, by its IDs alone. */
export async function listUsbIds(): Promise<{ vendorId: number; productId: number }[]> {
  return (await usbDevices()).map(({ vendorId, productId }) => ({ vendorId, productId }));
}

async function findProbe(id: string | undefined, kinds: readonly ProbeKind[]): Promise<FoundProbe> {
  const addressed = id === undefined ? undefined : kinds.map((kind) => kind.at?.(id)).find(Boolean);
  return addressed ?? chooseProbe(id);
}

/** Opens a serial number, or an address that some kind knows; with no id, the only probe on USB. */
export async function openProbe(
  id: string | undefined,
  { clockHz = DEFAULT_CLOCK_HZ, onNotice, kinds = [] }: OpenOptions = {},
): Promise<OpenProbe> {
  if (!(clockHz >= 10_000 && clockHz <= 50_000_000)) throw badClock(clockHz);
  const found = await findProbe(id?.trim(), [...kinds, ...probeKinds.all]);
  const unlock = found.info ? lockProbe(found.info) : (): void => undefined;
  try {
    const driver = await found.open(Math.round(clockHz), onNotice);
    const info = { ...driver.info, id: (found.info ?? driver.info).id };
    if ('access' in driver) {
      let closing: Promise<void> | undefined;
      return {
        info,
        access: driver.access,
        close: () => (closing ??= driver.close().finally(unlock)),
      };
    }
    return new SteppingProbe(info, driver, Math.round(clockHz), {
      onNotice,
      onClosed: unlock,
    });
  } catch (error) {
    unlock();
    throw error;
  }
}

/** Checks that a probe on USB opens, and leaves the target alone. */
export async function inspectProbe(id: string): Promise<Inspection> {
  const probe = await chooseProbe(id);
  const unlock = lockProbe(probe.info);
  try {
    return await probe.inspect();
  } finally {
    unlock();
  }
}
