import type { Board } from '../../../../catalog/boards';
import type { DebugSession } from '../../../target';
import { unlessAbsent, type FirstLook, type Sighting } from '../../identity/first-look';
import type { ChipFamily, ReadProtection } from '../family';
import { openNordic, readFactory } from './chip';
import { ControlPort } from './control-port';
import { familyOf } from './layouts';
import { APPROTECT, networkCoreUnsaved, stillLocked } from './problems';

async function eraseAll(session: DebugSession, board: Board): Promise<void> {
  const { network, openStatus } = familyOf(board);
  const control = await ControlPort.open(session, board);
  // The network core goes first, as erasing it erases the application core too.
  if (network) await new ControlPort(session, network.controlPort).eraseAll({ thenReset: false });
  await control.eraseAll({ thenReset: !network });
  if (!(await control.isOpen(openStatus))) throw stillLocked(board.chip);
}

const protection: ReadProtection = {
  name: APPROTECT,
  recognise: async (session, board) => void (await ControlPort.open(session, board)),
  eraseAll,
};

/** The control port answers even on a locked chip. */
async function recognise(
  family: string,
  { session, memory }: FirstLook,
): Promise<Sighting | undefined> {
  const { application, controlPortId } = familyOf({ family });
  const control = new ControlPort(session, application.controlPort);
  if ((await control.readId()) !== controlPortId) return undefined;
  const factory = memory && (await unlessAbsent(() => readFactory(memory, application)));
  const series = family.replace('nrf', 'nRF');
  if (!factory) return { chip: series, names: [series], locked: true };
  const { name, id, mainFlash } = factory;
  return name.startsWith(series)
    ? { chip: name, names: [name], id, flashSize: mainFlash.size }
    : undefined;
}

export const nrf52: ChipFamily = {
  name: 'nrf52',
  // Never under a pin reset, which could lock it.
  pause: (session, board, { mayReset }) => openNordic(session, board, { halting: mayReset }),
  recognise: (look) => recognise('nrf52', look),
  knowsPart: true,
  readsWhileRunning: true,
  protection,
  resetStatus: {
    address: 0x40000400,
    causes: {
      0: 'pin',
      1: 'watchdog',
      2: 'software',
      3: 'lock-up',
      16: 'wake-up',
      17: 'wake-up',
      18: 'debugger',
      19: 'wake-up',
      20: 'wake-up',
    },
  },
};

export const nrf53: ChipFamily = {
  ...nrf52,
  name: 'nrf53',
  recognise: (look) => recognise('nrf53', look),
  protection: { ...protection, erasesKeys: true, partlySaved: networkCoreUnsaved() },
  resetStatus: {
    address: 0x50005400,
    causes: {
      0: 'pin',
      1: 'watchdog',
      2: 'debugger',
      3: 'software',
      4: 'lock-up',
      5: 'wake-up',
      6: 'wake-up',
      7: 'debugger',
      24: 'wake-up',
      25: 'watchdog',
      26: 'wake-up',
    },
  },
};
