export { openCmsisDap, type DapTransport } from './cmsis-dap';
export type { AccessPort, DebugAccess } from './debug-access';
export type { Inspection, ProbeKind, ProbeSoftware } from './kind';
export { anyUsbProbe, probeKinds } from './kinds';
export { Memory, type BusAccess, type Range } from './memory';
export { inspectProbe, listProbes, listUsbIds, openProbe, type OpenOptions } from './open';
export { poll } from './poll';
export type {
  Access,
  OpenProbe,
  Probe,
  ProbeDriver,
  ProbeInfo,
  ProbeOptions,
  Register,
} from './probe';
export { probeBusy, probeLost, SwdProblem, unlessSwdFails } from './problems';
export { portsOfProbe } from './serial-ports';
export { SwdAccess } from './swd-access';
