/** The code of every problem, by its area. Scripts act on these, so one is never renamed. */
interface Codes {
  address: 'malformed';
  alp: 'action-retired' | 'damaged-manifest' | 'damaged-sdk' | 'no-sdk';
  baud: 'fixed' | 'not-found' | 'searching';
  bench: 'first' | 'no-codes' | 'taken' | 'too-many' | 'unknown';
  board: 'invalid' | 'speed' | 'too-new' | 'unknown';
  budget: 'bad-file' | 'malformed' | 'too-new' | 'unknown-region' | 'unknown-size';
  call: 'invalid' | 'local-only';
  capture: 'cache-damaged' | 'closed' | 'disk-full' | 'live' | 'missing' | 'no-text';
  catalogue: 'busy' | 'disk-full' | 'newer' | 'read-only' | 'unusable';
  chip:
    | 'blank'
    | 'fault'
    | 'half-written'
    | 'halted'
    | 'invalid'
    | 'locked-up'
    | 'too-new'
    | 'unknown'
    | 'unusable';
  consent: 'missing' | 'refused';
  core: 'no-trap' | 'not-halted' | 'will-not-halt' | 'will-not-reset';
  debug: 'bad-launch-file' | 'no-elf' | 'port';
  decoder: 'invalid' | 'too-new';
  editor: 'missing';
  engine: 'lost';
  equipment:
    | 'bad-address'
    | 'bad-model'
    | 'channel-needed'
    | 'coupled'
    | 'disagree'
    | 'garbled'
    | 'in-use'
    | 'left-on'
    | 'needed'
    | 'no-channel'
    | 'not-found'
    | 'not-taken'
    | 'overload'
    | 'refused'
    | 'silent'
    | 'switched-off'
    | 'too-high'
    | 'unknown-switch'
    | 'unsettled'
    | 'usb-failed'
    | 'wrong-kind';
  export: 'over-recording';
  file:
    | 'changed'
    | 'denied'
    | 'disk-full'
    | 'failed'
    | 'is-folder'
    | 'long-name'
    | 'missing'
    | 'too-large';
  flash:
    | 'algorithm-failed'
    | 'algorithm-stopped'
    | 'bad-algorithm'
    | 'bad-range'
    | 'beyond-chip'
    | 'cancelled'
    | 'cannot-save'
    | 'does-not-fit'
    | 'empty-image'
    | 'key-slots'
    | 'locked'
    | 'locks-chip'
    | 'misplaced-image'
    | 'needs-algorithm'
    | 'no-calibration'
    | 'no-driver'
    | 'not-blank'
    | 'nothing-to-undo'
    | 'other-chip'
    | 'out-of-range'
    | 'overwrites-bootloader'
    | 'permanent'
    | 'ram'
    | 'recover-erases'
    | 'recover-without-backup'
    | 'special-refused'
    | 'still-locked'
    | 'stuck'
    | 'target-reset'
    | 'uicr-not-blank'
    | 'unaligned'
    | 'undo-moved'
    | 'verify'
    | 'would-lock'
    | 'writes-options'
    | 'wrong-algorithm'
    | 'wrong-chip';
  footprint:
    | 'broken-map'
    | 'broken-table'
    | 'different-links'
    | 'empty'
    | 'failed-link'
    | 'foreign-map'
    | 'no-build'
    | 'no-regions'
    | 'no-sections'
    | 'no-table'
    | 'not-a-log'
    | 'not-kept'
    | 'only-an-image'
    | 'too-many-regions'
    | 'too-many-rows'
    | 'truncated-map';
  http: 'foreign' | 'malformed' | 'no-file' | 'route-missing' | 'token' | 'too-large';
  image:
    | 'after-end'
    | 'bad-address'
    | 'bad-build-file'
    | 'bad-checksum'
    | 'bad-record'
    | 'damaged'
    | 'empty'
    | 'foreign'
    | 'has-addresses'
    | 'needs-address'
    | 'no-data'
    | 'none'
    | 'not-a-build'
    | 'not-linked'
    | 'out-of-range'
    | 'overlap'
    | 'too-large'
    | 'truncated'
    | 'unknown-format';
  inspect:
    | 'bad-value'
    | 'no-elf'
    | 'no-kernel-option'
    | 'not-a-scalar'
    | 'not-running'
    | 'null-pointer'
    | 'other-firmware'
    | 'read-only'
    | 'side-effect'
    | 'too-large'
    | 'unknown-register'
    | 'unreadable'
    | 'write-only'
    | 'writes-register';
  jlink: 'bad-library' | 'confused' | 'no-library' | 'shared-serial';
  link: 'closed' | 'lost' | 'not-rfc2217' | 'unreachable' | 'virtual-stopped';
  log: 'empty' | 'invalid' | 'is-recording';
  number: 'ambiguous';
  output: 'disk-full' | 'failed';
  pack: 'invalid' | 'no-chips' | 'unknown';
  pattern: 'invalid' | 'too-large';
  port:
    | 'already-open'
    | 'bad-baud'
    | 'baud-refused'
    | 'busy'
    | 'denied'
    | 'failed'
    | 'framing-refused'
    | 'main-only'
    | 'missing'
    | 'no-driver'
    | 'no-signals'
    | 'not-open'
    | 'not-serial'
    | 'too-many'
    | 'unknown-kind'
    | 'unplugged';
  probe:
    | 'busy'
    | 'clock'
    | 'denied'
    | 'in-use'
    | 'lost'
    | 'no-driver'
    | 'no-hid'
    | 'no-swd'
    | 'no-usb'
    | 'none'
    | 'not-a-probe'
    | 'not-found'
    | 'old-firmware'
    | 'open-failed'
    | 'refused'
    | 'several'
    | 'silent'
    | 'unreachable';
  program: 'cannot-start';
  project:
    | 'bad-board'
    | 'bad-toolchain'
    | 'busy'
    | 'failed'
    | 'foreign-build-folder'
    | 'no-application'
    | 'no-board'
    | 'no-sdk'
    | 'not-a-folder'
    | 'not-built'
    | 'open-quote'
    | 'tool-missing'
    | 'which-program';
  quick: 'unknown-chip';
  range: 'backwards';
  recording:
    'cut-short' | 'deleted' | 'exists' | 'invalid' | 'not-a-folder' | 'too-new' | 'too-slow';
  reply: 'bad-pattern' | 'loop' | 'too-slow';
  rtt: 'closed' | 'no-input' | 'not-reading';
  rule: 'bad-name' | 'missing' | 'name-taken' | 'no-number';
  sample: 'unknown';
  send: 'bad-hex' | 'not-gbk';
  series: 'missing';
  serve: 'port';
  settings: 'newer';
  simulator:
    | 'architecture-unavailable'
    | 'bad-port'
    | 'binary-conflict'
    | 'binary-damaged'
    | 'binary-missing'
    | 'board-firmware'
    | 'breakpoint-missing'
    | 'coverage-missing'
    | 'debug-conflict'
    | 'debug-unavailable'
    | 'disk-conflict'
    | 'file-missing'
    | 'gcov-conflict'
    | 'gdb-refused'
    | 'input-conflict'
    | 'limit-conflict'
    | 'network-busy'
    | 'network-config'
    | 'network-failed'
    | 'network-unavailable'
    | 'no-capture'
    | 'not-a-program'
    | 'not-allowed'
    | 'not-notes'
    | 'notes-needed'
    | 'owner-conflict'
    | 'port-conflict'
    | 'relocatable'
    | 'sandbox-unavailable'
    | 'session-missing'
    | 'snapshot-conflict'
    | 'snapshot-missing'
    | 'state-conflict'
    | 'tool-unavailable'
    | 'uart-missing';
  source: 'already-open' | 'too-many-series';
  svd: 'invalid';
  swd: 'fault' | 'locked' | 'no-answer' | 'noise' | 'unaligned' | 'wait';
  symbols:
    'ambiguous' | 'bad-expression' | 'damaged' | 'no-source' | 'none' | 'optimised' | 'unknown';
  toolbox:
    | 'channel'
    | 'exists'
    | 'impossible'
    | 'logic-csv'
    | 'missing'
    | 'no-hold-time'
    | 'no-press'
    | 'number'
    | 'quantity'
    | 'unknown-chip';
  update:
    | 'bad-answer'
    | 'busy'
    | 'damaged-image'
    | 'no-answer'
    | 'not-an-image'
    | 'not-started'
    | 'not-stored'
    | 'refused'
    | 'reverted'
    | 'stalled'
    | 'unconfirmed';
  verify:
    | 'aborted'
    | 'all-skipped'
    | 'answer-needed'
    | 'bad-plan'
    | 'bad-station'
    | 'bench-changed'
    | 'bootloader-kept'
    | 'built-in'
    | 'cannot-skip'
    | 'confirmation-needed'
    | 'consent-needed'
    | 'consent-refused'
    | 'empty-answer'
    | 'interrupted'
    | 'local-only'
    | 'mixed-bench'
    | 'no-answer'
    | 'no-chip-id'
    | 'no-identity'
    | 'no-port'
    | 'no-probe'
    | 'no-sample'
    | 'not-a-choice'
    | 'not-a-number'
    | 'not-a-picture'
    | 'not-asked'
    | 'not-numeric'
    | 'nothing-flashed'
    | 'other-board'
    | 'other-unit'
    | 'shared-source'
    | 'source-needed'
    | 'teardown'
    | 'too-new'
    | 'two-sources'
    | 'unasked'
    | 'under-way'
    | 'unknown-plan'
    | 'unknown-region'
    | 'unknown-run'
    | 'unknown-thread'
    | 'unpainted-stack'
    | 'unused-equipment'
    | 'values-missed'
    | 'virtual-stalled';
  virtual:
    | 'bad-voltage'
    | 'died'
    | 'failed'
    | 'no-button'
    | 'no-defects'
    | 'no-revisions'
    | 'no-sample'
    | 'not-connected'
    | 'not-emulated'
    | 'outside-flash'
    | 'stopped';
}

export type ProblemArea = keyof Codes;
export type CodeIn<Area extends ProblemArea> = Codes[Area];
export type ProblemCode =
  { [Area in ProblemArea]: `${Area}.${Codes[Area]}` }[ProblemArea] | 'cancelled' | 'internal';

export function isInArea(code: ProblemCode, ...areas: ProblemArea[]): boolean {
  return areas.some((area) => code.startsWith(`${area}.`));
}

/** The port or the probe is there, but this program may not have it now. */
export const isWithheld = (code: ProblemCode | undefined): boolean =>
  code === 'port.busy' ||
  code === 'port.denied' ||
  code === 'probe.busy' ||
  code === 'probe.denied';
