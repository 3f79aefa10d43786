import { cpSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, expect, test, vi } from 'vitest';
import type { Segment } from '../../../electron/engine/builds/firmware';
import { describeUndo, programImage, undoLastChange } from '../../../electron/engine/chips/flash';
import { probeLost } from '../../../electron/engine/chips/probe/problems';
import { closeCatalogue } from '../../../electron/engine/base/store';
import { asProblem } from '../../../electron/engine/base/problem';
import type { Faults } from '../../../electron/engine/emulation/virtual';
import { seededRandom } from '../../../electron/engine/emulation/virtual/sim/random';
import { scratchFolder } from '../../support/scratch';
import {
  createBench,
  expectSameBytes,
  g071,
  imageOf,
  noise,
  nrf52,
  nrf53,
  sleepingFirmware,
  xa,
} from './rig';

/** The whole campaign is EVB_FAULT_RUNS=1000. A run's number is its seed. */
const RUNS = Number(process.env.EVB_FAULT_RUNS ?? 42);
const KINDS = ['cut', 'wait', 'fault', 'reset', 'stuck', 'kill'] as const;
const CHIPS = [
  { board: xa, revision: undefined, starts: [0x20000] },
  { board: nrf52, revision: 'older', starts: [0x20000] },
  { board: nrf52, revision: 'hardened', starts: [0x20000] },
  { board: nrf53, revision: undefined, starts: [0x20000, 0x01020000] },
  { board: g071, revision: undefined, starts: [0x08008000], stLink: true },
  { board: xa, revision: undefined, starts: [0x20000], stLink: true },
  { board: nrf52, revision: 'older', starts: [0x20000], stLink: true },
] as const;

type Chip = (typeof CHIPS)[number];
type Bench = Awaited<ReturnType<typeof createBench>>;

/** Short images are read and read back; long ones go by checksums. Both end inside sectors. */
async function prepare({ starts, ...options }: Chip, long: boolean, seed: number) {
  const { board } = options;
  const length = long ? 0x6000 : 0x2000;
  const old = starts.map((start) => noise(start, length, seed + start));
  const firmware = board.flash.map(({ start }) => sleepingFirmware(start));
  const bench = await createBench({ ...options, seed, segments: [...firmware, ...old] });
  // This writes no sector of the image, but lets the catalogue know them.
  await programImage(bench.session, board, imageOf(...old));
  const image = imageOf(
    ...starts.map((start) => noise(start + 0x123, length - 0x456, -seed - start)),
  );
  return { bench, image };
}

const cleanPackets = new Map<string, number>();

async function packetsOfCleanRun(chip: Chip, long: boolean) {
  const key = `${CHIPS.indexOf(chip)} ${long}`;
  if (!cleanPackets.has(key)) {
    const { bench, image } = await prepare(chip, long, 1e6 + cleanPackets.size);
    bench.packets = 0;
    await programImage(bench.session, chip.board, image);
    cleanPackets.set(key, bench.packets);
  }
  return cleanPackets.get(key)!;
}

const snapshot = ({ machine }: Bench): Segment[] =>
  machine.chip.memories.map(({ start, bytes }) => ({ address: start, data: bytes.slice() }));

function expectSameOutside(bench: Bench, before: Segment[], spared: Segment[]) {
  for (const { address, data } of before) {
    const wanted = data.slice();
    for (const each of spared) {
      const offset = each.address - address;
      if (offset >= 0 && offset < data.length)
        wanted.set(bench.peek(each.address, each.data.length), offset);
    }
    expectSameBytes(bench.peek(address, data.length), wanted);
  }
}

/** A killed process stores nothing more, so work goes on from a copy of the data folder as it was. */
function killAt(bench: Bench, packet: number, copyTo?: string) {
  bench.onPacket = () => {
    if (bench.packets < packet) return;
    if (copyTo && bench.packets++ === packet)
      cpSync(process.env.EVB_HOME!, copyTo, { recursive: true });
    throw probeLost('Rig');
  };
}

const outcomes: Record<string, number> = {};
afterAll(() => {
  if (process.env.EVB_FAULT_RUNS) console.log(outcomes);
});

const RUN_LIST = Array.from({ length: RUNS }, (_, run) => ({
  run,
  kind: KINDS[run % KINDS.length],
  chip: CHIPS[Math.floor(run / KINDS.length) % CHIPS.length],
}));

test.for(RUN_LIST)('run %#: $kind on $chip.board.chip', async ({ run, kind, chip }) => {
  const { board } = chip;
  const random = seededRandom(run, 'campaign');
  const below = (limit: number) => Math.floor(random() * limit);
  const long = random() < 0.35;
  const packets = await packetsOfCleanRun(chip, long);
  const { bench, image } = await prepare(chip, long, run);
  const calibration = bench.machine.flash.infoSector.slice();
  let before: Segment[] | undefined;

  // Now and then, the second try is struck too.
  for (let tries = random() < 0.25 ? 2 : 1; tries > 0; tries--) {
    const session = await bench.open();
    const packet = below(packets);
    const { address, data } = image.segments[below(image.segments.length)];
    // A pin reset locks a hardened chip until its power is cycled, which the virtual one cannot do.
    const pin = board !== nrf53 && chip.revision !== 'hardened' && random() < 0.5;
    const faults: Partial<Record<typeof kind, Faults>> = {
      wait: { waitStorm: { packet } },
      fault: { fault: { packet } },
      reset: { reset: { packet, pin } },
      stuck: { stuckBit: { address: address + below(data.length) } },
    };
    const afterKill = kind === 'kill' ? join(scratchFolder(), 'home') : undefined;
    bench.packets = 0;
    bench.machine.faults.inject({ seed: below(2 ** 31), ...faults[kind] });
    if (kind === 'cut' || kind === 'kill') killAt(bench, packet, afterKill);
    before ??= snapshot(bench);

    const failure = await programImage(session, board, image).then(() => undefined, asProblem);
    const outcome = `${kind}: ${failure?.code ?? 'verified'}`;
    outcomes[outcome] = (outcomes[outcome] ?? 0) + 1;
    if (failure)
      expect(failure, failure.message).toMatchObject({
        kind: 'failed',
        code: expect.not.stringMatching('internal'),
      });
    else bench.expectHolds(...image.segments);

    if (afterKill && bench.packets > packet) {
      closeCatalogue();
      rmSync(join(afterKill, 'catalogue.sqlite-shm'), { force: true });
      vi.stubEnv('EVB_HOME', afterKill);
    }
    bench.onPacket = () => {};
    bench.machine.faults.inject({});
    bench.machine.run(random() < 0.5 ? 0 : 0.1);
  }

  const session = await bench.open();
  const next = random() < 0.7 ? image : imageOf(noise(chip.starts[0] + 0x10000, 32, run));
  await programImage(session, board, next);
  bench.expectHolds(...next.segments);
  expectSameOutside(bench, before!, [...image.segments, ...next.segments]);
  expectSameBytes(bench.machine.flash.infoSector, calibration);

  if (random() < 0.8) return;
  while (await describeUndo(session, board)) await undoLastChange(session, board);
  expectSameOutside(bench, before!, kind === 'stuck' ? image.segments : []);
});
