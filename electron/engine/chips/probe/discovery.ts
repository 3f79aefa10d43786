import { usbDevices } from '../../base/usb';
import type { AttachedProbe, ProbeKind } from './kind';
import { anyUsbProbe, probeKinds } from './kinds';
import { noProbe, probeNotFound, severalProbes } from './problems';
import { sameSerial } from './serial-ports';

export async function findProbes(): Promise<AttachedProbe[]> {
  const devices = await usbDevices();
  const kinds = probeKinds.all;
  const unclaimed = devices.filter((device) => !kinds.some((kind) => kind.claims?.(device)));
  const shownTo = (kind: ProbeKind): typeof devices =>
    kind.claims ? devices.filter((device) => kind.claims?.(device)) : unclaimed;
  const probes: AttachedProbe[] = [];
  for (const kind of kinds) probes.push(...((await kind.find?.(shownTo(kind))) ?? []));
  // Clones often share one serial number.
  return probes.map((probe) =>
    probes.some((other) => other !== probe && other.info.id === probe.info.id)
      ? { ...probe, info: { ...probe.info, id: probe.place } }
      : probe,
  );
}

export async function chooseProbe(id: string | undefined): Promise<AttachedProbe> {
  const probes = await findProbes();
  const ids = probes.map(({ info }) => info.id);
  if (id !== undefined) {
    const probe =
      probes.find(({ info }) => info.id === id) ??
      probes.find(({ info }) => sameSerial(info.id, id)) ??
      // A clone is still known by its place once its twin has been unplugged.
      probes.find(({ place }) => place === id);
    if (!probe) throw probeNotFound(id, ids);
    return probe;
  }
  if (probes.length > 1) throw severalProbes(ids);
  if (!probes[0]) throw noProbe(anyUsbProbe());
  return probes[0];
}
