import type { LineSettings } from '../signals/link';
import type { PortSession, PortStatus } from '../signals/console';
import type { Found } from '../chips/inspect';
import { controlBlockIn } from '../chips/rtt';
import type { Target } from '../chips/target';
import { untilAborted } from '../base/emitter';
import type { NamedBytes } from '../base/files/files';
import type { Problem, Text } from '../base/problem';
import type { Waveform } from '../emulation/virtual';
import type { Bench } from './bench';
import type { ChipContents } from './chip-contents';
import type { JobOutcome } from './chip-jobs';
import type { Connected } from './equipment';
import type { Setup } from './setup';
import type { VirtualDevice } from './virtual-device';

interface PortSummary extends PortStatus {
  id: string;
  name: string;
  label: string;
  capture: string | null;
  settings: LineSettings;
  uart: boolean;
  garbled: boolean;
  gbk: boolean;
  atPrompt: boolean;
  virtual: boolean;
}

interface Knobs {
  adcVolts: number;
  waveform: Waveform;
  warnings: Text[];
  latestWarning: Text | undefined;
  defective: boolean;
}

interface ElfFacts {
  hasElf: boolean;
  /** It can print over RTT, which does not mean that it does. */
  hasRtt: boolean;
}

export interface BenchStatus {
  id: string;
  setup: Setup;
  port: PortStatus;
  capture: string | null;
  ports: PortSummary[];
  sources: { name: string; capture: string }[];
  equipment: Connected[];
  probe: Target['status'];
  virtual: Knobs | null;
  chip: ChipContents & ElfFacts;
  chipVersion: number;
  lastJob: JobOutcome | undefined;
  trouble: { problem?: Problem; crash?: Found; looking: boolean; debugged?: true };
}

function portOf(session: PortSession): PortSummary {
  const { id, name = '', status, live, settings, link, garbled, gbk, atPrompt } = session;
  const [uart, virtual] = [!!link?.uart, !!link?.virtual];
  const [label, capture] = [link?.label || name, live?.id ?? null];
  return { ...status, id, name, label, capture, settings, uart, garbled, gbk, atPrompt, virtual };
}

function knobsOf({ emulator, waveform, warnings, latestWarning }: VirtualDevice): Knobs | null {
  if (!emulator) return null;
  // A supply drives it to any fraction of a millivolt.
  const adcVolts = Number(emulator.adcVolts.toFixed(3));
  return { adcVolts, waveform, warnings, latestWarning, defective: emulator.defects.length > 0 };
}

/** An ELF is read once, and only when a window asks. */
const rttIn = new WeakMap<NamedBytes, boolean>();

function containsRtt(elf: NamedBytes): boolean {
  try {
    return controlBlockIn(elf) !== undefined;
  } catch {
    return false;
  }
}

function factsOf(elf: NamedBytes | undefined): ElfFacts {
  if (!elf) return { hasElf: false, hasRtt: false };
  const hasRtt = rttIn.get(elf) ?? containsRtt(elf);
  rttIn.set(elf, hasRtt);
  return { hasElf: true, hasRtt };
}

function statusOf(bench: Bench): BenchStatus {
  const { id, setup, port, sessions, target, virtual, chip, chipVersion, trouble } = bench;
  return {
    id,
    setup,
    port: port.status,
    capture: port.live?.id ?? null,
    ports: sessions.map(portOf),
    sources: [...bench.sources.all].map(([name, capture]) => ({ name, capture: capture.id })),
    equipment: bench.equipment.status,
    probe: target.status,
    virtual: virtual ? knobsOf(virtual) : null,
    chip: { ...chip, ...factsOf(bench.elf) },
    chipVersion,
    lastJob: bench.lastJob,
    trouble: {
      problem: trouble.problem,
      crash: trouble.crash,
      looking: trouble.looking,
      debugged: trouble.debugged || undefined,
    },
  };
}

/** Starts the bench if need be, and reports its status now and after each change. */
export async function watchBench(
  bench: Bench,
  report: (status: BenchStatus) => unknown,
  { resume, signal }: { resume?: Setup; signal: AbortSignal },
): Promise<void> {
  await bench.start(resume);
  report(statusOf(bench));
  bench.changed.listen(() => report(statusOf(bench)), signal);
  await untilAborted(signal);
}
