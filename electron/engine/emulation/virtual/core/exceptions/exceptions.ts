import { BUS_ERROR } from '../../sim/bus';
import { bit } from '../../sim/registers';
import { Ccr, LR, PC, type Cpu } from '../cpu';
import { HaltReason, type HaltingDebug } from '../debug/halting-debug';
import { Catch } from '../debug/vector-catch';
import { itStateAfter } from '../execution/translate';
import { fault, Unimplemented, type FaultKind } from '../fault';
import { startsWide } from '../instructions/decode';
import type { Mpu } from '../mpu/mpu';
import { FaultStatus, HardFault } from './fault-status';
import { FpContext } from './fp-context';
import { ExcReturn, Frames } from './frames';
import { BUS_FAULT, HARD_FAULT, MEM_MANAGE, NMI, PEND_SV, SV_CALL, USAGE_FAULT } from './nvic';
import { isReady, preempts } from './priority';
import { StackMemory } from './stack-memory';

const BASELINE_CYCLES = { entry: 16, exit: 16, tailChain: 16 };
const MAINLINE_CYCLES = { entry: 12, exit: 10, tailChain: 6 };

const FAULT_HANDLERS = [HARD_FAULT, MEM_MANAGE, BUS_FAULT, USAGE_FAULT];
const STAYS_SECURE = ExcReturn.S | ExcReturn.DCRS;

/** Exception entry and return, and what becomes of a fault: its handler, HardFault or lock-up. */
export class Exceptions {
  readonly status = new FaultStatus();
  readonly fp: FpContext;
  private readonly frames: Frames;
  private readonly cycles: typeof MAINLINE_CYCLES;
  private firstFault = 0;

  constructor(
    private readonly cpu: Cpu,
    mpu: Mpu,
    private readonly debug: HaltingDebug,
    private readonly onLockUp: (firstFault: number) => void,
  ) {
    const memory = new StackMemory(cpu, mpu);
    this.fp = new FpContext(cpu, memory, () => debug.monitorEnabled);
    this.frames = new Frames(cpu, memory, this.fp);
    this.cycles = cpu.model.architecture === 6 ? BASELINE_CYCLES : MAINLINE_CYCLES;
  }

  reset(): void {
    this.status.reset();
    this.fp.reset();
  }

  /** The exception to take before the next instruction, or 0. */
  due(primask = this.cpu.primask): number {
    const exception = this.cpu.nvic.mostUrgent(this.debug.masksInterrupts ? PEND_SV : undefined);
    return exception && preempts(this.cpu, exception, primask) ? exception : 0;
  }

  /** Takes the exception that is due, or a more urgent fault of its stacking. Returns the cycles. */
  enter(): number {
    const { excReturn } = this.frames;
    const failure = this.frames.push();
    const survives = !failure || this.pendOrEscalate(this.status.record(failure));
    this.startHandler(excReturn);
    if (!survives) this.lockUp();
    return this.cycles.entry;
  }

  /** Deals with the fault of the instruction at PC. Returns the cycles. */
  fault(kind: FaultKind, address: number): number {
    const { cpu } = this;
    if (kind === 'PRECISERR' && bit(cpu.ccr, Ccr.BFHFNMIGN) && cpu.negativePriority) {
      this.status.record(kind, address);
      skipInstruction(cpu);
    } else if (this.pendFault(kind, address)) {
      return this.enter();
    } else {
      this.lockUp();
    }
    return 1;
  }

  supervisorCall(): void {
    if (!this.pendOrEscalate(SV_CALL)) throw fault('SVC');
  }

  useFpu(): void {
    const { cpu, fp } = this;
    if (!fp.allows(cpu.privileged)) throw fault('NOCP');
    const failure = fp.deferred && fp.preserve();
    if (failure) {
      // The fault belongs to the interrupted context, and waits if this handler is more urgent.
      const exception = this.status.record(failure);
      if (fp.wasReady(exception)) cpu.nvic.pend(exception);
      else if (fp.wasReady(HARD_FAULT)) this.pendHardFault(HardFault.FORCED);
      if (this.due() || !fp.wasReady(HARD_FAULT)) throw fault(failure);
    }
    fp.begin();
  }

  /** Returns the cycles. */
  leave(excReturn: number): number {
    const { cpu } = this;
    if (cpu.model.trustZone && (excReturn & STAYS_SECURE) !== STAYS_SECURE) {
      throw new Unimplemented('EXC_RETURN to Non-secure state');
    }
    const wasActive = cpu.nvic.active.has(cpu.exception);
    if (cpu.exception !== NMI) cpu.faultmask = false;
    cpu.nvic.deactivate(cpu.exception);
    this.fp.leaveHandler();
    const legal = wasActive && isLegalReturn(cpu, excReturn);
    if (!legal || !this.due()) {
      const failure = legal ? this.frames.pop(excReturn) : 'INVPC';
      if (!failure) return this.resume();
      if (!this.pendOrEscalate(this.status.record(failure))) {
        this.lockUp();
        return this.cycles.exit;
      }
    }
    // The next handler inherits the frame.
    this.startHandler(excReturn);
    return this.cycles.tailChain;
  }

  private resume(): number {
    const { cpu } = this;
    cpu.exclusive = false;
    cpu.event = true;
    if (cpu.exception === 0 && cpu.sleepsOnExit) cpu.wait('interrupt');
    return this.cycles.exit;
  }

  /** False if no handler can run. */
  private pendFault(kind: FaultKind, address: number): boolean {
    if (kind === 'SVC') return false;
    // `useFpu` has pended these.
    if (kind === 'MLSPERR' || kind === 'LSPERR') return this.due() !== 0;
    if (kind !== 'BKPT') return this.pendOrEscalate(this.status.record(kind, address));
    if (this.debug.callMonitor(HaltReason.breakpoint)) return true;
    this.debug.note(HaltReason.breakpoint);
    if (this.cpu.negativePriority) return false;
    this.pendHardFault(HardFault.DEBUGEVT);
    return true;
  }

  /** False if not even HardFault can run. */
  private pendOrEscalate(exception: number): boolean {
    if (isReady(this.cpu, exception)) this.cpu.nvic.pend(exception);
    else if (this.cpu.negativePriority) return false;
    else this.pendHardFault(HardFault.FORCED);
    return true;
  }

  private pendHardFault(cause: number): void {
    this.status.hfsr |= cause;
    this.cpu.nvic.pend(HARD_FAULT);
  }

  private startHandler(excReturn: number): void {
    const { cpu, debug } = this;
    let exception = this.due();
    let handler = this.readVector(exception);
    const lostVector = handler === undefined;
    if (lostVector) this.status.hfsr |= HardFault.VECTTBL;
    if (lostVector && exception > HARD_FAULT) handler = this.readVector((exception = HARD_FAULT));
    if (FAULT_HANDLERS.includes(exception)) this.noteFault();
    cpu.r[LR] = excReturn;
    cpu.selectStack(false);
    cpu.exception = exception;
    cpu.nvic.activate(exception);
    cpu.itState = 0;
    cpu.exclusive = cpu.fpContext = cpu.secureFpContext = false;
    cpu.event = true;
    cpu.wait('no');
    if (handler === undefined) return this.lockUp();
    cpu.branchExchange(handler);
    if (lostVector) debug.catchVector(Catch.INTERR);
    const caughtBy = exception === HARD_FAULT ? Catch.HARDERR : this.status.catches.get(exception);
    if (caughtBy !== undefined) debug.catchVector(caughtBy);
  }

  private readVector(exception: number): number | undefined {
    try {
      return this.cpu.bus.read((this.cpu.vectorTable + exception * 4) | 0, 4);
    } catch (error) {
      if (error !== BUS_ERROR) throw error;
      return undefined;
    }
  }

  private noteFault(): void {
    const { nvic, instructionAddress } = this.cpu;
    if (!FAULT_HANDLERS.some((each) => nvic.active.has(each))) this.firstFault = instructionAddress;
  }

  private lockUp(): void {
    const { cpu } = this;
    this.noteFault();
    cpu.r[PC] = cpu.model.architecture === 8 ? 0xeffffffe : 0xfffffffe;
    cpu.wait('lockup');
    this.onLockUp(this.firstFault >>> 0);
  }
}

/** Asked once the returning exception is no longer active. */
function isLegalReturn({ model, nvic, ccr }: Cpu, excReturn: number): boolean {
  if (model.architecture === 8) {
    return !(excReturn & 2) && (!model.trustZone || (excReturn & ExcReturn.ES) !== 0);
  }
  const basic = model.fpu ? excReturn | ExcReturn.BASIC : excReturn | 0;
  if (basic === (0xfffffff1 | 0)) return true;
  const checksNesting = model.architecture === 7 && !bit(ccr, Ccr.NONBASETHRDENA);
  const mayLeave = !checksNesting || nvic.active.size === 0;
  return mayLeave && (basic | ExcReturn.SPSEL) === (0xfffffffd | 0);
}

function skipInstruction(cpu: Cpu): void {
  const { r, itState } = cpu;
  r[PC]! += startsWide(cpu.bus.read(r[PC]!, 2)) ? 4 : 2;
  cpu.itState = itStateAfter({ itState });
}
