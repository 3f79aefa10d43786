import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  builtInRules,
  compileRules,
  LineDecoder,
  LineSplitter,
  lineText,
  MAX_LINE_BYTES,
  withDeviceTime,
  type DecodedEvent,
  type DecodedValue,
} from '../../../electron/engine/signals/decode';

function decode(chunks: (string | Uint8Array)[], rules = builtInRules()) {
  const lines: string[] = [];
  const values: DecodedValue[] = [];
  const events: DecodedEvent[] = [];
  const decoder: LineDecoder = new LineDecoder(rules, {
    value: (index, value, line, time) =>
      values.push(withDeviceTime({ series: decoder.series[index].name, value, line }, time)),
    event: (event) => events.push(event),
  });
  const splitter = new LineSplitter({
    line(bytes, start, end, number, whole) {
      lines.push(lineText(bytes, start, end));
      decoder.line(bytes, start, end, number, whole);
    },
  });
  for (const chunk of chunks) splitter.push(Buffer.from(chunk));
  splitter.flush(false);
  decoder.restart(false);
  return { lines, values, events, longLines: splitter.longLines };
}

const decodeLines = (...lines: string[]) => decode(lines.map((line) => `${line}\r\n`));
const numbers = (...lines: string[]) => decodeLines(...lines).values.map(({ value }) => value);
const kinds = (...lines: string[]) => decodeLines(...lines).events.map(({ kind }) => kind);

const BOOT = '*** Booting Zephyr OS build zephyr-v2.7.0  ***';
const CODE = 'adc sampling data: 0x';
const VOLTS = 'The voltage value after amplified by 100 times is ';
const COUNT = 'isr,expect counter is 320000, meas count is ';
const SESSION = [
  BOOT,
  `${CODE}c3a`,
  `${VOLTS}252`,
  `[01:02:03.025,006] \x1b[0m<inf> main: ${COUNT}320104\x1b[0m`,
  '\x1b[1;31m--- 7 messages dropped ---',
  '\x1b[0m[01:02:04.000,000] <err> 电源: 过压',
  '',
].join('\r\n');

test('reads values and events, with their lines and stamps', () => {
  const { values, events } = decode([SESSION]);
  const stamp = { line: 4, deviceTime: 3723.025006 };
  expect(values).toStrictEqual([
    { series: 'adc.code', value: 0xc3a, line: 2 },
    { series: 'adc.volts', value: 2.52, line: 3 },
    { series: 'counter.expected', value: 320000, ...stamp },
    { series: 'counter.measured', value: 320104, ...stamp },
    { series: 'counter.latency', value: 6.5, ...stamp },
  ]);
  expect(events).toStrictEqual([
    { kind: 'boot', text: BOOT, line: 1 },
    { kind: 'dropped', text: '--- 7 messages dropped ---', line: 5, dropped: 7 },
    { kind: 'error', text: '[01:02:04.000,000] <err> 电源: 过压', line: 6, deviceTime: 3724 },
  ]);
});

test('a cut at any byte, or at every byte, changes nothing', () => {
  const bytes = Buffer.from(SESSION);
  const whole = decode([bytes]);
  for (let cut = 0; cut <= bytes.length; cut++) {
    expect(decode([bytes.subarray(0, cut), bytes.subarray(cut)])).toEqual(whole);
  }
  expect(decode([...bytes].map((byte) => Uint8Array.of(byte)))).toEqual(whole);
});

test('any mixture of messages and noise decodes the same however it is cut', () => {
  const words = [BOOT, CODE, VOLTS, COUNT, '\r', '\n', '\r\n', '12', '-', '[00:00:01.000,000]'];
  const piece = fc.oneof(
    { weight: 8, arbitrary: fc.constantFrom(...words).map((word) => Buffer.from(word)) },
    { weight: 2, arbitrary: fc.uint8Array() },
    { weight: 1, arbitrary: fc.constant(Buffer.alloc(MAX_LINE_BYTES - 30, 'x')) },
  );
  fc.assert(
    fc.property(fc.array(piece, { size: 'medium' }), (pieces) => {
      const whole = decode([Buffer.concat(pieces)]);
      expect(decode(pieces)).toEqual(whole);
      expect(whole.values.every(({ value }) => Number.isFinite(value))).toBe(true);
    }),
  );
});

test.each(['\n', '\r\n', '\r', '\r\r\n', '\n\r'])('%j ends one line', (end) => {
  expect(decode([...['a', '', '', 'b', 'c', ''].join(end)]).lines).toEqual(['a', '', '', 'b', 'c']);
});

test.each([
  ['uart:~$ ', ''],
  ['\x1b[1;32muart:~$ \x1b[m\x1b[8D\x1b[J', '\x1b[0m'],
  ['\0\ufffdÿadc s', ' \t'],
  ['[23:59:59.850] [123:00:00.000,001] <inf> any_module: ', ''],
  ['<err> main: ', ''],
])('a message reads the same between %j and %j', (before, after) => {
  expect(numbers(`${before}${CODE}FfF${after}`)).toEqual([4095]);
});

test('a host stamp is not taken for the device’s', () => {
  const { values } = decodeLines(`[23:59:59.850] ${CODE}1`, `[00:0x:00.000,000] ${CODE}1`);
  expect(values.map(({ deviceTime }) => deviceTime)).toEqual([undefined, undefined]);
});

test('a number that was cut short is no value', () => {
  expect(numbers(`${VOLTS}25${BOOT}`, `${CODE}c${CODE}123`, CODE, `${VOLTS}2\0`)).toEqual([0x123]);
  expect(kinds(`${VOLTS}25${BOOT}`)).toEqual(['boot']);
  expect(decode([`${VOLTS}25`])).toMatchObject({ lines: [`${VOLTS}25`], values: [] });
  expect(numbers(`${VOLTS}${'9'.repeat(400)}`)).toEqual([]);
});

test('what follows a failed read is no measurement, through its voltage or until a boot', () => {
  const failed = ['<err> main: adc_read() failed with code -5', `${CODE}0`, `${CODE}0`];
  expect(numbers(...failed, `${COUNT}16`, `${VOLTS}0`, `${CODE}7`)).toEqual([320000, 16, 1, 7]);
  expect(numbers(...failed, BOOT, `${CODE}7`)).toEqual([7]);
});

test.each([
  'adc_read() failed with code -5',
  'Cannot get ADC device',
  'Set up ADC channel failed with code -22',
  '[00:00:00.001,000] <inf> main: Unexpected callback',
  'Cannot get timer0 device',
  'Counter failed to start',
  'Counter failed to set top value (err: -134)',
])('%s is an error', (text) => {
  expect(decodeLines(text).events).toMatchObject([{ kind: 'error', text }]);
});

test.each([
  ['[    2.500000] <inf> m: ', 2.5],
  ['[1970-01-01 00:01:02.500,250] <inf> [main] m: ', 62.50025],
  ['[1970-01-02T00:00:02,000001Z] <wrn> app/m: ', 86_402.000001],
  ['\x1b[0;32mI (1234) m: ', 1.234],
  ['[14:05:00.120] W (01:00:02.500) m: ', 3602.5],
  ['[00012345] <inf> m: ', undefined],
  ['[2024-03-18 14:05:00.120] ', undefined],
])('the stamp in %j is %s s, for a rule and without one', (prefix, time) => {
  const { values } = decodeLines(`${prefix}t=1`, `${prefix}${CODE}1`);
  expect(values.map(({ series, deviceTime }) => [series, deviceTime])).toEqual([
    ['t', time],
    ['adc.code', time],
  ]);
});

test.each([
  ['E: sensor init failed', 'error'],
  ['uart:~$ E: 3 retries failed', 'error'],
  ['E: -5', 'error'],
  ['\x1b[0;31mE (77) i2c: timeout t=5\x1b[0m', 'error'],
  ['[  1234][E][main.cpp:12] loop(): no sensor', 'error'],
  ['ASSERTION FAIL [n < 4] @ src/main.c:12', 'fault'],
  ['assert failed: app_main main.c:12 (n < 4)', 'fault'],
  ['rst:0xc (SW_CPU_RESET),boot:0x13 (SPI_FAST_FLASH_BOOT)', 'boot'],
  ['W: low battery', undefined],
  ['PHASE: idle', undefined],
])('%j is an event of kind %s', (line, kind) => {
  expect(decodeLines(line)).toMatchObject({ values: [], events: kind ? [{ kind }] : [] });
});

test('a fault takes its details from its dump, whether the registers come before or after', () => {
  const { events } = decodeLines(
    'E: r3/a4:  0x00000000 r12/ip:  0x00000000 r14/lr:  0x00000201',
    'E: Faulting instruction address (r15/pc): 0x00000100',
    'E: >>> ZEPHYR FATAL ERROR 3: Kernel oops on CPU 0',
    'E: Current thread: 0x20000178 (main)',
    BOOT,
    "Guru Meditation Error: Core  0 panic'ed (LoadProhibited). Exception was unhandled.",
    'MEPC    : 0x42000010  RA      : 0x42000020  SP      : 0x3fc00000',
  );
  expect(events).toMatchObject([
    { cause: 'Kernel oops', thread: 'main', pc: { address: 0x100 }, lr: { address: 0x201 } },
    { kind: 'boot' },
    { cause: 'LoadProhibited', pc: { address: 0x42000010 }, lr: { address: 0x42000020 } },
  ]);
});

test.for([
  [
    ['Precise data bus error', 'BFAR Address: 0x30000000'],
    '25: Unknown error',
    'Precise data bus error, BFAR Address: 0x30000000',
  ],
  [['Division by zero'], '0: CPU exception', 'Division by zero'],
  [['Stacking error (context area might be not valid)'], '2: Stack overflow', 'Stack overflow'],
  [[], '25: Unknown error', 'Unknown error'],
] as const)('the cause of a fault with %j and error %s is "%s"', ([status, error, cause]) => {
  const { events } = decodeLines(
    '<err> os: ***** HARD FAULT *****',
    ...status.map((text) => `<err> os:   ${text}`),
    '<err> os: Faulting instruction address (r15/pc): 0x00003560',
    `<err> os: >>> ZEPHYR FATAL ERROR ${error} on CPU 0`,
  );
  expect(events).toMatchObject([{ cause }]);
});

test('a fault’s dump is one event', () => {
  const dump = [
    '<err> os: r0/a1:  0x00000000',
    '<err> os: >>> ZEPHYR FATAL ERROR 4: Kernel panic on CPU 0',
    '<err> os: Current thread: 0x20000178 (unknown)',
    '<err> os: Halting system',
  ];
  expect(kinds('<err> os: ***** HARD FAULT *****', ...dump, BOOT, ...dump)).toEqual([
    'fault',
    'boot',
    'fault',
  ]);
});

test('stamps that run backwards are a reset, banner or not', () => {
  const reading = (stamp: string, count: number) => `[00:00:${stamp},000] ${COUNT}${count}`;
  const { values } = decodeLines(
    reading('09.020', 16),
    reading('09.040', 32),
    reading('00.020', 320_048),
  );
  const latencies = values.filter(({ series }) => series === 'counter.latency');
  expect(latencies.map(({ value }) => value)).toEqual([1, 2, 3]);
});

test('a line past the limit is cut and counted, and the next one decodes', () => {
  const endless = Array<Uint8Array>(40).fill(Buffer.alloc(100_000, '1'));
  const longest = `${CODE}2`.padStart(MAX_LINE_BYTES);
  const result = decode([CODE, ...endless, `\n${longest}\n ${longest}\n`]);
  expect(result).toMatchObject({ longLines: 2, values: [{ value: 2, line: 2 }] });
  expect(result.lines[0]).toHaveLength(MAX_LINE_BYTES);
});

const decoderFile = (rules: string) => ({
  name: 'mine.yaml',
  text: `decoder: 1\nseries: {t: {unit: °C, divide: 10}, h: {unit: '%'}}\nrules: ${rules}`,
});

test('new rules need no code, and may share their opening', () => {
  const rules = compileRules([decoderFile(`[match: '温度 {t} C', match: '温度 {t}/{h:hex}']`)]);
  const { values } = decode(['温度 -215 C\n温度 5/1f\n温度 7 F\n'], rules);
  expect(values.map(({ series, value }) => [series, value])).toEqual([
    ['t', -21.5],
    ['t', 0.5],
    ['h', 31],
  ]);
});

test.each([
  [`[match: 'x {nope}']`, 'nope is not listed'],
  [`[match: '{t} C']`, 'needs text before'],
  [`[match: 'x {t:float}']`, 'needs text before'],
  [`[{match: 'xy', event: panic}]`, 'rules.0.event'],
  [`[match: 'xy'`, 'line 3'],
])('the rules %s are refused', (rules, reason) => {
  expect(() => compileRules([decoderFile(rules)])).toThrow(new RegExp(`mine.yaml.*${reason}`));
});
