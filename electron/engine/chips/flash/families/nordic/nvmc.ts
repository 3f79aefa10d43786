import type { Segment } from '../../../../builds/firmware';
import { poll, type Memory } from '../../../probe';
import type { CortexM } from '../../../target';
import { besideChecksums } from '../../algorithm/checksum';
import type { FlashWriter, SectorWrite } from '../../chip';
import { ERASED } from '../../planning/plan';
import { controllerStuck } from '../../problems';
import { helperCode, Runner, wordBytes } from '../../algorithm/runner';
import type { CoreLayout } from './layouts';
import type { Feeder } from './watchdog';

const READY = 0x400;
const CONFIG = 0x504;
const ERASE_UICR = 0x514;
const MODES = { read: 0, write: 1, erase: 2 };
const BUSY_MS = 5000;

// The mailbox of `native/flash-helpers/nvmc.c`.
const SLOT_BYTES = 16;
const SLOT_STATE = 12;
const MAILBOX_BYTES = 48;
const FULL = 1;
const STOP = 2;
const STACK_BYTES = 128;
const MAX_PAGE_BYTES = 4096;

export const NVMC_ALGORITHM = 'built-in NVMC';

/** Whether only an erase gets from one to the other, as a bit must go from 0 to 1. */
export const needsErase = ({ data, found }: SectorWrite): boolean =>
  data.some((byte, at) => (byte & ~found[at]!) !== 0);

/** Writes the UICR over SWD, touching only the words that differ. The firmware must have been ended. */
export async function rewriteUicr(
  memory: Memory,
  { nvmc }: CoreLayout,
  page: SectorWrite,
): Promise<void> {
  const store = async (address: number, value: number): Promise<void> => {
    await memory.writeWord(address, value);
    const isReady = async (): Promise<boolean> => ((await memory.readWord(nvmc + READY)) & 1) === 1;
    if (!(await poll(BUSY_MS, isReady))) throw controllerStuck();
  };
  const [found, wanted] = [Buffer.from(page.found), Buffer.from(page.data)];
  if (needsErase(page)) {
    await store(nvmc + CONFIG, MODES.erase);
    await store(nvmc + ERASE_UICR, 1);
    found.fill(ERASED);
  }
  await store(nvmc + CONFIG, MODES.write);
  for (let at = 0; at < wanted.length; at += 4) {
    const word = wanted.readUInt32LE(at);
    if (word !== found.readUInt32LE(at)) await store(page.address + at, word);
  }
  await store(nvmc + CONFIG, MODES.read);
}

/** Feeds pages to our loader, which runs on while the next is sent. The core must be fresh from reset. */
export class PageWriter implements FlashWriter {
  readonly algorithm = NVMC_ALGORITHM;
  private readonly runner: Runner;
  /** Pages handed over since the loader was started. */
  private handed = 0;

  constructor(
    private readonly core: CortexM,
    private readonly layout: CoreLayout,
    private readonly feeder?: Feeder,
  ) {
    const { address } = besideChecksums(layout.ram);
    this.runner = new Runner(core, helperCode('nvmc'), address, STACK_BYTES, feeder);
  }

  async rewriteSector({ address, data }: Segment): Promise<void> {
    const { memory } = this.core;
    const { nvmc, erasesByWriting } = this.layout;
    const mailbox = this.runner.freeAddress;
    const buffer = mailbox + MAILBOX_BYTES + (this.handed % 2) * MAX_PAGE_BYTES;
    if (this.handed === 0) {
      await this.runner.load();
      const settings = wordBytes(nvmc, this.feeder?.list ?? 0, Number(erasesByWriting));
      await memory.write(mailbox, Buffer.concat([new Uint8Array(2 * SLOT_BYTES), settings]));
    }
    const slot = await this.freeSlot();
    let words = data.length / 4;
    while (words > 0 && data.subarray(4 * words - 4, 4 * words).every((byte) => byte === ERASED))
      words--;
    await this.runner.send(buffer, data.subarray(0, 4 * words));
    // In order and not pipelined, so that a slot is never full of half a request.
    await memory.access(
      [address, buffer, words, FULL].map((value, index) => ({ address: slot + 4 * index, value })),
    );
    if (this.handed++ === 0) await this.runner.start('NVMC', [mailbox]);
  }

  async settle(): Promise<void> {
    if (this.handed === 0) return;
    await this.core.memory.writeWord((await this.freeSlot()) + SLOT_STATE, STOP);
    await this.runner.result(BUSY_MS);
    this.handed = 0;
  }

  private async freeSlot(): Promise<number> {
    const slot = this.runner.freeAddress + (this.handed % 2) * SLOT_BYTES;
    if (this.handed >= 2)
      await this.runner.untilWord(slot + SLOT_STATE, (word) => word === 0, BUSY_MS);
    return slot;
  }
}
