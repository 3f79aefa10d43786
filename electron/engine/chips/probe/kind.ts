import type { UsbDevice } from '../../base/usb';
import type { Problem, Text } from '../../base/problem';
import type { BlockProbe, ProbeDriver, ProbeInfo, ProbeOptions } from './probe';

export const OVER_USB: Text = { en: 'over USB', zh: '通过 USB 访问' };

/** What a probe tells without a signal reaching the target. */
export interface Inspection {
  /** Completes "Ready, …". */
  route: Text;
  /** Absent where the probe does not measure it. */
  targetVolts?: number;
  /** A known weakness of a probe that works. */
  caution?: Problem;
}

/** A probe that has been found, and is not open yet. */
export interface FoundProbe {
  /** Absent where no other process could reach the probe, which then needs no lock. */
  info?: ProbeInfo;
  open(clockHz: number, onNotice?: ProbeOptions['onNotice']): Promise<ProbeDriver | BlockProbe>;
}

/** A probe on this computer's USB. */
export interface AttachedProbe extends FoundProbe {
  info: ProbeInfo;
  /** Stands in for a serial number that is missing or shared. */
  place: string;
  /** Opens the probe and closes it again. */
  inspect(): Promise<Inspection>;
}

/** A maker's own software, which some uses of its probes need. Doctor looks for it. */
export interface ProbeSoftware {
  name: string;
  /** The file that it would be loaded from. */
  find(): string | undefined;
  /** Completes "It is needed only to …". */
  purpose: Text;
  fix: Text;
}

/** What the driver of a kind of probe provides. `kinds.ts` lists them. */
export interface ProbeKind {
  readonly name: string;
  /** As users know it. */
  readonly title: string;
  /** Whether a USB device is of this kind by its IDs alone. No other kind is then shown it. */
  claims?(device: UsbDevice): boolean;
  /** Its probes among the devices that it claims or, without `claims`, that no kind does. */
  find?(devices: UsbDevice[]): Promise<AttachedProbe[]>;
  /** The probe at an address such as `tcp://…`, if that address is of this kind. */
  at?(address: string): FoundProbe | undefined;
  readonly software?: ProbeSoftware;
}
