import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { beforeEach, expect, onTestFinished, vi } from 'vitest';
import { findBoard } from '../../../electron/engine/catalog/boards';
import { loadImage, type Image, type Segment } from '../../../electron/engine/builds/firmware';
import { CmsisDap } from '../../../electron/engine/chips/probe/cmsis-dap/cmsis-dap';
import { StLink } from '../../../electron/engine/chips/probe/st-link/st-link';
import { DebugSession } from '../../../electron/engine/chips/target';
import { resourcePath } from '../../../electron/engine/base/files/paths';
import {
  createMachine,
  type Machine,
  type MachineOptions,
} from '../../../electron/engine/emulation/virtual';
import { MILLISECOND } from '../../../electron/engine/emulation/virtual/sim/timeline';
import type { NorFlash } from '../../../electron/engine/emulation/virtual/pan1080/nor-flash';
import { closeCatalogue } from '../../../electron/engine/base/store';
import { scratchFolder } from '../../support/scratch';
import { ST_LINKS, VirtualStLink } from '../virtual/st-link/virtual-st-link';

// Rigs share a chip ID, so each test needs a history of its own.
beforeEach(() => {
  vi.stubEnv('EVB_HOME', scratchFolder());
  return closeCatalogue;
});

export const g071 = findBoard('nucleo-g071rb');
export const nrf52 = findBoard('nrf52dk');
export const nrf53 = findBoard('nrf5340dk');
export const xa = findBoard('pan1080xa');
export const xb = findBoard('pan1080xb');

export const problem = (code: string, kind?: string) =>
  expect.objectContaining(kind ? { code, kind } : { code });

export function sample(name: string) {
  const file = resourcePath('firmware', `pan1080-${name}.hex`);
  return loadImage({ name, bytes: readFileSync(file) }, {});
}

export const imageOf = (...segments: Segment[]): Image => ({
  name: 'app.hex',
  format: 'hex',
  segments,
});

export function noise(address: number, length: number, seed = 1): Segment {
  const data = new Uint8Array(
    createHash('shake256', { outputLength: length }).update(`${seed}`).digest(),
  );
  return { address, data };
}

export const words = (address: number, ...values: number[]): Segment => ({
  address,
  data: new Uint8Array(Uint32Array.from(values).buffer),
});

/** Compares megabytes quickly, and shows a difference as its address. */
export function expectSameBytes(found: Uint8Array, wanted: Uint8Array) {
  expect(found.length).toBe(wanted.length);
  expect(
    Buffer.compare(found, wanted) &&
      wanted.findIndex((byte, at) => byte !== found[at]).toString(16),
  ).toBe(0);
}

export function withSegments(flash: Uint8Array, segments: Segment[]) {
  const result = flash.slice();
  for (const { address, data } of segments) result.set(data, address);
  return result;
}

/** A vector table, then sleep. */
export const sleepingFirmware = (address = 0) =>
  words(address, 0x20001000, address + 9, 0xe7fdbf30);

const DAP_TRANSFER = 0x05;

async function sessionOver(exchange: (request: Uint8Array) => Uint8Array) {
  const probe = await CmsisDap.open(
    {
      info: { id: 'rig', name: 'Rig', kind: 'cmsis-dap' },
      exchange: async (request) => exchange(request),
      close: async () => undefined,
    },
    1_000_000,
  );
  return new DebugSession(probe);
}

const ST_LINK_READS = [0x36, 0x07, 0x3e];

/** `onCommand` may throw to cut the link. */
async function stLinkSession(machine: Machine, onCommand: () => void) {
  const stLink = new VirtualStLink(machine, ST_LINKS.V3);
  let reads = 0;
  stLink.pause = ([, code]) => {
    reads = ST_LINK_READS.includes(code) ? reads + 1 : 0;
    return reads > 6 && code === 0x36 ? 5 * MILLISECOND : MILLISECOND / 50;
  };
  const exchange = async (command: Uint8Array, _: number, data = new Uint8Array()) => {
    onCommand();
    return stLink.receive(Buffer.concat([command, data]))[0] ?? new Uint8Array();
  };
  const info = { id: 'rig', name: 'Rig', kind: 'st-link' };
  return new DebugSession(await StLink.open(info, { exchange, close: async () => undefined }, 1e6));
}

/** Any virtual board. Its time passes quickly while the host polls, and hardly at all otherwise. */
export async function createBench({ stLink, ...options }: MachineOptions & { stLink?: boolean }) {
  const machine = createMachine({ seed: 1, ...options });
  let previous: Uint8Array = new Uint8Array();
  const countPacket = (): void => {
    bench.onPacket();
    bench.packets++;
  };
  const bench = {
    machine,
    packets: 0,
    /** Runs before each packet, and may throw to cut the link. */
    onPacket: () => {},
    open: () =>
      stLink
        ? stLinkSession(machine, countPacket)
        : sessionOver((request) => {
            countPacket();
            const isPoll = request[0] === DAP_TRANSFER && Buffer.compare(request, previous) === 0;
            previous = request;
            return machine.dap(request, isPoll ? 15 * MILLISECOND : MILLISECOND / 50);
          }),
    peek(address: number, length: number) {
      const memory = machine.chip.memories.find((each) => each.holds(address, length))!;
      return memory.bytes.slice(address - memory.start, address - memory.start + length);
    },
    erases: () => machine.chip.memories.reduce((sum, { erases }) => sum + erases, 0),
    expectHolds(...segments: Segment[]) {
      for (const { address, data } of segments)
        expectSameBytes(bench.peek(address, data.length), data);
    },
  };
  machine.run(0.01);
  return Object.assign(bench, { session: await bench.open() });
}

/** An unpaced virtual chip behind a probe. Every test that uses one also checks its calibration. */
export async function createRig(options: Partial<MachineOptions> = {}) {
  const machine = createMachine({ board: xb, seed: 1, ...options });
  const flash = machine.flash as NorFlash;
  const calibration = flash.infoSector.slice();
  const exchange = flash.exchange.bind(flash);
  const rig = {
    machine,
    flash,
    bus: machine.chip.bus,
    before: flash.contents.slice(),
    uart: '',
    /** Of every command that reached the flash. */
    opcodes: [] as number[],
    /** Stands between the host and the probe. */
    dap: (request: Uint8Array) => machine.dap(request),
    expectCalibrationIntact: () => expectSameBytes(flash.infoSector, calibration),
    expectUntouched() {
      expect(rig.opcodes).not.toContain(0x06);
      expectSameBytes(flash.contents, rig.before);
    },
    /** What the firmware prints from now on. */
    listen(seconds = 0.2) {
      rig.uart = '';
      machine.run(seconds);
      return rig.uart;
    },
    open: () => sessionOver((request) => rig.dap(request)),
  };
  flash.exchange = (sent, count) => (rig.opcodes.push(sent[0]), exchange(sent, count));
  machine.onUart((bytes) => (rig.uart += Buffer.from(bytes).toString('latin1')));
  machine.run(0.05);
  onTestFinished(rig.expectCalibrationIntact);
  return Object.assign(rig, { session: await rig.open() });
}

export type Rig = Awaited<ReturnType<typeof createRig>>;
