import { explain } from '../../../base/problem';
import type { ProbeOptions, Register } from '../probe';
import { probeBusy, probeLacksSwd, probeLost, probeWillNotOpen } from '../problems';
import type { JLinkChannel, RegisterCalls } from './channel';
import type { SeggerLibrary } from './library';
import { seggerSilent } from './problems';

const ON_USB = 1;
const SWD = 1;
const MAX_LISTED = 32;
const MAX_BITS = 2048 * 8;
const SLOW_OPENING_MS = 5000;
/** The library's record of a probe: its size, and where its product name lies. */
const RECORD = { size: 264, name: 50, nameLength: 32 };

/** A firmware update can ruin a clone, and must be turned off before the probe is opened. */
const BEFORE_OPENING = ['DisableAutoUpdateFW'];
/** From version 9.14, `HideDeviceSelection` opens a probe of the library's choice if none is open. */
const AFTER_OPENING = ['SetBatchMode = 1', 'HideDeviceSelection = 1', 'SuppressControlPanel'];

/** The library has one open probe for the whole process. */
const inUse = new WeakSet<SeggerLibrary>();

export async function listLibraryProbes(
  call: SeggerLibrary,
): Promise<{ serial: number; name: string }[]> {
  const records = Buffer.alloc(MAX_LISTED * RECORD.size);
  const count = await call('list', ON_USB, records, MAX_LISTED);
  return Array.from({ length: Math.min(Math.max(count, 0), MAX_LISTED) }, (_, index) => {
    const record = records.subarray(index * RECORD.size);
    const name = record.toString('latin1', RECORD.name, RECORD.name + RECORD.nameLength);
    return { serial: record.readUInt32LE(), name: name.split('\0')[0] || 'J-Link' };
  });
}

function registerCalls(call: SeggerLibrary): RegisterCalls {
  const address = ({ port, offset }: Register): number[] => [offset / 4, Number(port === 'ap')];
  return {
    resetLine: async () => void (await call('resetLine', '')),
    read: async (register) => {
      const word = Buffer.alloc(4);
      return (await call('read', ...address(register), word)) < 0 ? undefined : word.readUInt32LE();
    },
    write: async (register, value) => (await call('write', ...address(register), value >>> 0)) >= 0,
  };
}

export async function openLibraryChannel(
  call: SeggerLibrary,
  name: string,
  serial: number,
  onNotice?: ProbeOptions['onNotice'],
): Promise<JLinkChannel> {
  if (inUse.has(call)) throw probeBusy(name);
  inUse.add(call);
  const close = async (): Promise<void> => {
    await call('close').catch(() => undefined);
    inUse.delete(call);
  };
  // An old library answers a setting that it lacks with a message, and goes on.
  const configure = async (settings: string[]): Promise<void> => {
    for (const setting of settings) await call('configure', setting, Buffer.alloc(256), 256);
  };
  const hint = setTimeout(() => onNotice?.(explain(seggerSilent())), SLOW_OPENING_MS);
  try {
    if ((await call('select', serial)) < 0) throw probeLost(name);
    await configure(BEFORE_OPENING);
    const refusal = await call('open', null, null);
    if (refusal !== null) throw probeWillNotOpen(name, refusal);
    await configure(AFTER_OPENING);
  } catch (error) {
    await close();
    throw error;
  } finally {
    clearTimeout(hint);
  }
  const confirmAttached = async (): Promise<void> => {
    if (!(await call('isAttached'))) throw probeLost(name);
  };
  return {
    maxBits: MAX_BITS,
    registers: registerCalls(call),
    confirmAttached,
    close,
    selectSwd: async () => {
      if ((await call('selectInterface', SWD)) === 0) return;
      await confirmAttached();
      throw probeLacksSwd(name);
    },
    setSpeed: async (kilohertz) => void (await call('setSpeed', kilohertz)),
    holdReset: async (held) => void (await call(held ? 'resetLow' : 'resetHigh')),
    shift: async ({ direction, data, count }) => {
      // If the call fails, as it does without a word, this reads as a silent target.
      const sampled = Buffer.alloc(data.length, 0xff);
      await call('shift', Buffer.from(direction), Buffer.from(data), sampled, count);
      return sampled;
    },
    targetVolts: async () => {
      const status = Buffer.alloc(8);
      if ((await call('status', status)) !== 0) throw probeLost(name);
      return status.readUInt16LE() / 1000;
    },
  };
}
