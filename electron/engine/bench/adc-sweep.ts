import { setTimeout as sleep } from 'node:timers/promises';
import { adcOf } from '../catalog/boards';
import { ADC } from '../signals/analysers';
import { statsOf, type SweepPoint } from '../signals/analysis';
import { atCurrentLimit, measurePoint, requireBelow, sweepLevels } from '../signals/equipment';
import type { Bench } from './bench';
import { pinCeiling } from './equipment';
import { noCodes, sweepUnderWay } from './problems';

const CODES_A_POINT = 16;
/** The vendor's sample prints its codes every 5 s. */
const CODES_MS = 12_000;
/** Lets out the lines that the board printed before its input changed. */
const SETTLE_MS = 300;
const POLL_MS = 20;

export interface SweepRange {
  from: number;
  to: number;
  points: number;
  amps: number;
  pin?: string;
}

async function nextCodes({ port }: Bench, signal: AbortSignal): Promise<number[]> {
  await sleep(SETTLE_MS, undefined, { signal });
  const codes: number[] = [];
  const listening = new AbortController();
  port.live?.listen(
    { onValue: ({ series, value }) => void (series === ADC.code && codes.push(value)) },
    listening.signal,
  );
  try {
    const deadline = performance.now() + CODES_MS;
    while (codes.length < CODES_A_POINT && performance.now() < deadline)
      await sleep(POLL_MS, undefined, { signal });
  } finally {
    listening.abort();
  }
  if (codes.length === 0) throw noCodes(CODES_MS / 1000);
  return codes;
}

const sweeping = new WeakSet<Bench>();

/** Steps the bench's supply through a range, and reports the ADC's mean code beside the meter's volts. */
export async function sweepAdc(
  bench: Bench,
  { from, to, points, amps, pin }: SweepRange,
  report: (point: SweepPoint) => unknown,
  signal: AbortSignal,
): Promise<void> {
  const { equipment, choice, port } = bench;
  // No plan states a maximum here, so a chip whose ADC is not described needs a limit too.
  const ceilings = pinCeiling({ ...choice.board, adc: adcOf(choice.board) }, pin);
  requireBelow(Math.max(from, to), ceilings);
  if (sweeping.has(bench)) throw sweepUnderWay();
  const cleanUps: (() => unknown)[] = [];
  // Another board may have a lower limit, and its codes are not this one's.
  const stop = new AbortController();
  signal.addEventListener('abort', () => stop.abort(), stop);
  port.left.listen(() => stop.abort(), stop.signal);
  try {
    sweeping.add(bench);
    const reservation = bench.target.reserve();
    cleanUps.push(() => reservation.release());
    const meter = await equipment.openMeter();
    cleanUps.push(() => meter.close());
    const supply = await equipment.openSupply();
    cleanUps.push(() => supply.close());
    const output = equipment.hold(supply);
    try {
      for (const volts of sweepLevels(from, to, points)) {
        const delivered = await output.switchOn({ volts, amps }, ceilings, stop.signal);
        if (delivered.limited) throw atCurrentLimit(delivered);
        const point = await output.whileOn(() =>
          measurePoint(
            volts,
            () => meter.read(),
            () => nextCodes(bench, stop.signal),
          ),
        );
        report({ volts: point.volts, code: statsOf(point.codes).mean });
      }
    } finally {
      await output.release();
    }
  } finally {
    stop.abort();
    for (const cleanUp of cleanUps.reverse()) await cleanUp();
    sweeping.delete(bench);
  }
}
