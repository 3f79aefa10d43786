import type { Board } from '../../../../catalog/boards';
import { poll, type AccessPort } from '../../../probe';
import type { DebugSession } from '../../../target';
import { hex } from '../../../../base/text/format';
import { unlessAbsent } from '../../identity/first-look';
import { controllerStuck, wrongChip } from '../../problems';
import { familyOf } from './layouts';

const RESET = 0x0;
const ERASE_ALL = 0x4;
const ERASE_ALL_STATUS = 0x8;
const PROTECTION_STATUS = 0xc;
const IDR = 0xfc;

const ERASE_MS = 15_000;
/** A hardened chip that is just booting is locked until its firmware opens it. */
const OPENING_MS = 100;

/** Nordic's CTRL-AP, which answers even when the chip is locked. */
export class ControlPort {
  private readonly port: AccessPort;

  constructor(session: DebugSession, port: number) {
    this.port = session.accessPort(port);
  }

  /** The application core's, once it has shown the chip to be of the board's family. */
  static async open(session: DebugSession, board: Board): Promise<ControlPort> {
    const { application, controlPortId } = familyOf(board);
    const control = new ControlPort(session, application.controlPort);
    const id = await control.readId();
    if (id === controlPortId) return control;
    throw wrongChip(board.chip, {
      en: `its access port ${application.controlPort} has the ID ${hex(id)}`,
      zh: `其访问端口 ${application.controlPort} 的 ID 为 ${hex(id)}`,
    });
  }

  /** Zero where the chip has no such port. */
  async readId(): Promise<number> {
    return (await unlessAbsent(() => this.port.read(IDR))) ?? 0;
  }

  isOpen(openStatus: number): Promise<boolean> {
    return poll(
      OPENING_MS,
      async () => ((await this.port.read(PROTECTION_STATUS)) & openStatus) === openStatus,
    );
  }

  /** Erases flash, UICR and RAM, which opens the core. */
  async eraseAll({ thenReset }: { thenReset: boolean }): Promise<void> {
    // An interrupted try may have left it set.
    await this.port.write(ERASE_ALL, 0, 1);
    const isDone = async (): Promise<boolean> => (await this.port.read(ERASE_ALL_STATUS)) === 0;
    if (!(await poll(ERASE_MS, isDone))) throw controllerStuck();
    if (thenReset) await this.port.write(RESET, 1, 0);
    await this.port.write(ERASE_ALL, 0);
  }
}
