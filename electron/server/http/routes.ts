import type { OperationName } from '../../api/contract';
import { debugAction } from '../../api/contract/simulator-debug';
import { SESSION_DEFAULTS } from '../../api/contract/simulator-settings';

/** A request becomes an operation's input: its path and query parameters, and its JSON body. */
export interface Route {
  method: 'GET' | 'POST' | 'DELETE';
  path: string;
  operation: OperationName;
  summary: string;
  /** Answers 201. */
  creates?: true;
  /** Input that the path implies. */
  fixed?: Record<string, string>;
  /** What the operation takes for fields that are left out. */
  defaults?: Record<string, unknown>;
  /** Takes files from a form's `field` instead of JSON, as the operation's `input`. */
  upload?: { field: string; input: string; many?: true };
  /** Takes the body as the operation's `bytes`. */
  rawBody?: true;
  /** Answers with the operation's `bytes`, as a file. */
  download?: { type: string; name: string };
}

type Details = Omit<Route, 'method' | 'path' | 'operation' | 'summary'>;

const on =
  (method: Route['method']) =>
  (path: string, operation: OperationName, summary: string, details: Details = {}): Route => ({
    method,
    path: `/api${path}`,
    operation,
    summary,
    ...details,
  });
const [get, post, remove] = [on('GET'), on('POST'), on('DELETE')];

const SESSION = '/sessions/:id';
const DEBUG = `${SESSION}/debug`;

const CONTROLS = {
  continue: 'Continue the program',
  interrupt: 'Halt the program',
  step: 'Step into',
  next: 'Step over',
  finish: 'Step out',
};

// prettier-ignore
const binaries = [
  get('/binaries', 'simulator.binaries', 'List binaries'),
  post('/binaries', 'simulator.addBinary', 'Upload a zephyr.exe of at most 64 MB', {
    creates: true,
    upload: { field: 'binary', input: 'source' },
  }),
  get('/binaries/:id', 'simulator.binary', 'Describe a binary'),
  remove('/binaries/:id', 'simulator.deleteBinary', 'Delete a binary that no session uses'),
];

// prettier-ignore
const sessions = [
  get('/sandboxes', 'simulator.sandboxes', 'Which sandboxes work here'),
  get('/sessions', 'simulator.sessions', 'List sessions'),
  post('/sessions', 'simulator.create', 'Create a session', {
    creates: true,
    defaults: SESSION_DEFAULTS,
  }),
  get(SESSION, 'simulator.session', 'Describe a session'),
  remove(SESSION, 'simulator.delete', 'Stop a session and delete all that it has stored'),
  post(`${SESSION}/update`, 'simulator.update', 'Change a session, from its next start'),
  post(`${SESSION}/start`, 'simulator.start', 'Start'),
  post(`${SESSION}/stop`, 'simulator.stop', 'Stop'),
  post(`${SESSION}/pause`, 'simulator.pause', 'Pause'),
  post(`${SESSION}/resume`, 'simulator.resume', 'Resume'),
];

const uarts = [
  get(`${SESSION}/output`, 'simulator.output', 'The last 10,000 lines'),
  post(`${SESSION}/uart/:uart`, 'simulator.write', 'Send up to 64 KB', { rawBody: true }),
];

// prettier-ignore
const memory = [
  get(`${SESSION}/snapshots`, 'simulator.snapshots', 'List snapshots, newest first'),
  post(`${SESSION}/snapshot`, 'simulator.snapshot', 'Save flash, EEPROM and configuration', {
    creates: true,
  }),
  post(`${SESSION}/restore`, 'simulator.restore', 'Restore a snapshot'),
  remove(`${SESSION}/snapshots/:snapshot_id`, 'simulator.deleteSnapshot', 'Delete a snapshot'),
  ...['flash.bin', 'eeprom.bin'].map((name) =>
    get(`${SESSION}/files/${name}`, 'simulator.file', `Download ${name}`, {
      fixed: { name },
      download: { type: 'application/octet-stream', name },
    }),
  ),
  post(`${SESSION}/erase`, 'simulator.erase', 'Erase flash, EEPROM and coverage data'),
];

// prettier-ignore
const debugging = [
  get(`${DEBUG}/target`, 'simulator.debug.target', 'Where GDB connects, and where the program is'),
  get(`${DEBUG}/breakpoints`, 'simulator.debug.breakpoints', 'List breakpoints'),
  post(`${DEBUG}/breakpoint`, 'simulator.debug.addBreakpoint', 'Set a breakpoint', {
    creates: true,
  }),
  remove(`${DEBUG}/breakpoint/:number`, 'simulator.debug.removeBreakpoint', 'Clear a breakpoint'),
  ...debugAction.options.map((action) =>
    post(`${DEBUG}/${action}`, 'simulator.debug.control', CONTROLS[action], { fixed: { action } }),
  ),
  get(`${DEBUG}/stack`, 'simulator.debug.stack', 'The stack of the thread that halted'),
  get(`${DEBUG}/variables`, 'simulator.debug.variables', "A frame's arguments and locals"),
  post(`${DEBUG}/evaluate`, 'simulator.debug.evaluate', 'Read or write a value'),
];

// prettier-ignore
const reports = [
  get(`${SESSION}/coverage`, 'simulator.coverageArchive', 'Download the .gcda files', {
    download: { type: 'application/gzip', name: 'coverage.tar.gz' },
  }),
  post(`${SESSION}/coverage/report`, 'simulator.coverageReport', 'Line coverage, given .gcno files', {
    upload: { field: 'notes', input: 'notes', many: true },
  }),
  get(`${SESSION}/sanitizer-report`, 'simulator.sanitizerReport', 'ASan and UBSan findings'),
  get(`${SESSION}/pcap`, 'simulator.pcap', 'Download the captured packets, as pcapng', {
    download: { type: 'application/vnd.tcpdump.pcap', name: 'capture.pcap' },
  }),
];

/** By their tags in the OpenAPI document. */
export const routes = {
  Binaries: binaries,
  Sessions: sessions,
  UARTs: uarts,
  Memory: memory,
  Debugging: debugging,
  Reports: reports,
};
export type Tag = keyof typeof routes;
