import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Problem } from '../../../electron/engine/base/problem';
import { listBoards } from '../../../electron/engine/catalog/boards';
import { readSvd } from '../../../electron/engine/chips/inspect';
import { builtInPeripherals } from '../../../electron/engine/chips/inspect/registers/built-in';
import { readRegisters } from '../../../electron/engine/chips/inspect/registers/read';
import { writeOperand } from '../../../electron/engine/chips/inspect/variables/write';
import { registerPlace } from '../../../electron/engine/chips/inspect/registers/model';
import { SwdProblem, type BusAccess, type Memory } from '../../../electron/engine/chips/probe';
import { testEngine } from '../verify/scripted-board';

const tags = (values: Record<string, string | number>) =>
  Object.entries(values)
    .map(([tag, value]) => `<${tag}>${value}</${tag}>`)
    .join('');
const register = (name: string, addressOffset: number, more = {}) =>
  tags({ register: tags({ name, addressOffset, ...more }) });
const field = (name: string, more: Record<string, string | number>) =>
  tags({ field: tags({ name, ...more }) });
const MODES =
  tags({ name: 'modes', enumeratedValue: tags({ name: 'Fast', value: '#10' }) }) +
  tags({ enumeratedValue: tags({ name: 'Any', value: '#1x' }) });

const SVD = `<?xml version="1.0"?><device><size>16</size><peripherals>
  <peripheral><name>A</name><description>First &amp;
     best</description><baseAddress>0x40000000</baseAddress><registers>
    ${register('CTRL', 0, {
      size: 32,
      fields: [
        field('MODE', { bitRange: '[5:4]', enumeratedValues: MODES }),
        `<field>${tags({ name: 'OTHER', lsb: 6, msb: 7 })}<enumeratedValues derivedFrom="modes"/></field>`,
        field('DONE', { bitOffset: 0, bitWidth: 1, modifiedWriteValues: 'oneToClear' }),
        field('IDLE', { bitOffset: 1, bitWidth: 1, modifiedWriteValues: 'zeroToClear' }),
        field('PIN%s', { dim: 2, dimIncrement: 1, dimIndex: '8-9', bitOffset: 8, bitWidth: 1 }),
      ].join(''),
    })}
    <register derivedFrom="CTRL">${tags({ name: 'COPY', addressOffset: 4 })}</register>
    ${register('POP', 8, { readAction: 'clear' })}${register('ALIAS', 8)}${register('DR', 10)}
    ${register('KICK', 12, { access: 'write-only' })}${register('LANE%s', 16, { dim: 2, dimIncrement: 2, dimIndex: 'X,Y' })}
    <cluster>${tags({ name: 'CH[%s]', dim: 2, dimIncrement: 16, addressOffset: '0x100' })}${register('PTR', 4)}</cluster>
  </registers></peripheral>
  <peripheral derivedFrom="A"><name>B</name><baseAddress>0x40001000</baseAddress></peripheral>
</peripherals></device>`;

const read = (text: string | Buffer) => readSvd({ name: 'chip.svd', bytes: Buffer.from(text) });

test.for([SVD, `\uFEFF${SVD.replaceAll('\n', '\r\n')}`, Buffer.from(`\uFEFF${SVD}`, 'utf16le')])(
  'arrays, clusters and derived parts are unrolled (%#)',
  async (text) => {
    const [, b] = await read(text);
    expect(b.description).toBe('First & best');
    expect(
      b.registers().map(({ name, address, size }) => `${name} ${address - b.address} ${size}`),
    ).toEqual([
      ...['CTRL 0 4', 'COPY 4 4', 'POP 8 2', 'ALIAS 8 2', 'DR 10 2', 'KICK 12 2'],
      ...['LANEX 16 2', 'LANEY 18 2', 'CH[0].PTR 260 2', 'CH[1].PTR 276 2'],
    ]);
    const fields = b
      .registers()[1]
      .fields.map(({ name, offset, width, values }) =>
        [name, offset, width, ...values.map((each) => each.name)].join(' '),
      );
    expect(fields).toEqual([
      'DONE 0 1',
      'IDLE 1 1',
      'MODE 4 2 Fast',
      'OTHER 6 2 Fast',
      'PIN8 8 1',
      'PIN9 9 1',
    ]);
  },
);

function recordingBus(value: number, refused?: number) {
  const made: BusAccess[] = [];
  const access = (list: BusAccess[]) => {
    if (list.some(({ address }) => address === refused))
      return Promise.reject(new SwdProblem('fault'));
    made.push(...list);
    return Promise.resolve(list.map(() => value));
  };
  return { made, memory: { access } as Memory };
}

test('a read with a side effect is made only on request, under any of its names', async () => {
  const [a] = await read(SVD);
  const { made, memory } = recordingBus(0x1234, a.address + 4);
  expect(await readRegisters(memory, a.registers(), [])).toMatchObject({
    CTRL: '00001234',
    COPY: null,
    LANEX: '1234',
  });
  expect(made.map(({ address }) => address - a.address)).toEqual([0, 16, 18, 260, 276]);
  expect(await readRegisters(memory, a.registers(), ['DR'])).toMatchObject({ DR: '1234' });
  expect(made.at(-1)).toEqual({ address: a.address + 10, bits: 16 });
});

test('writing one field clears no flag beside it', async () => {
  const [a] = await read(SVD);
  const { made, memory } = recordingBus(0x101);
  const operand = { ...registerPlace(a, 'CTRL.MODE'), expression: 'A.CTRL.MODE' };
  await writeOperand(memory, listBoards()[0], operand, 'Fast', ['inspect.writes-register']);
  expect(made.at(-1)).toEqual({ address: a.address, bits: 32, value: 0x122 });
});

const device = (registers: string) =>
  `<device><peripherals><peripheral>${tags({ name: 'A', baseAddress: 0, registers })}</peripheral></peripherals></device>`;
const many = (name: string, inner: string) =>
  tags({ cluster: tags({ name, dim: 4096, dimIncrement: 4, addressOffset: 0 }) + inner });

test.for([
  ['line 1', SVD.replace('<device>', '<device><a></b>')],
  ['no <peripheral>', '<package/>'],
  ['Invalid character entity', `<!DOCTYPE d [<!ENTITY e SYSTEM "chip.svd">]>${device('&e;')}`],
  ['nested more than 64', '<a>'.repeat(10_000)],
  ['more than 4096 elements', device(register('R%s', 0, { dim: '0xFFFFFFFF' }))],
  ['more than 200000 parts', device(many('X%s', many('Y%s', many('Z%s', ''))))],
  [
    'derived from itself',
    device(
      '<register derivedFrom="Q"><name>P</name></register><register derivedFrom="P"><name>Q</name></register>',
    ),
  ],
])('a file is refused for: %s', async ([cause, text]) => {
  await expect(read(text).then(([first]) => first.registers())).rejects.toThrow(cause);
});

test('a damaged file is refused or read, and nothing else', async () => {
  const pieces = SVD.split(/(?<=>)|(?=<)/);
  const junk = fc.constantFrom(
    '',
    '-1',
    '0xFFFFFFFFFFFF',
    '1e9',
    '%s',
    '[63:0]',
    '[0:9]',
    '__proto__',
    ...pieces,
  );
  await fc.assert(
    fc.asyncProperty(
      fc.array(fc.tuple(fc.noBias(fc.nat(pieces.length - 1)), junk), {
        minLength: 1,
        maxLength: 3,
      }),
      async (edits) => {
        const text = Object.assign([...pieces], Object.fromEntries(edits)).join('');
        const outcome = await read(text)
          .then((all) => all.map((each) => each.registers()))
          .catch((error: unknown) => error);
        expect(Array.isArray(outcome) || outcome instanceof Problem, String(outcome)).toBe(true);
      },
    ),
    { numRuns: Number(process.env.EVB_FUZZ_RUNS ?? 300) },
  );
});

test.for(['pan1080xb', 'nrf52dk', 'nrf5340dk'])(
  'every built-in register answers on the virtual %s',
  async (id) => {
    const api = testEngine().local;
    await api.call('bench.configure', { board: id, port: 'virtual' });
    for (const { name, registers } of builtInPeripherals(
      listBoards().find((board) => board.id === id)!,
    )) {
      const values = await api.call('inspect.readRegisters', { peripheral: name });
      expect(Object.values(values), name).not.toContain(null);
      for (const { fields, description } of registers()) {
        expect([description, ...fields.map((each) => each.description)]).not.toContain(undefined);
        for (const { offset, width } of fields)
          expect(width > 0 && offset + width <= 32).toBe(true);
      }
    }
  },
);

test('a value whose name is a number is not confused with that number', async () => {
  const values = tags({ enumeratedValue: tags({ name: '8', value: 0 }) });
  const [peripheral] = await read(
    `<device><peripherals><peripheral>${tags({ name: 'A', baseAddress: 0 })}<registers>
      ${register('R', 0, { size: 32, fields: field('BITS', { bitRange: '[3:0]', enumeratedValues: values }) })}
    </registers></peripheral></peripherals></device>`,
  );
  expect(registerPlace(peripheral, 'R.BITS').shape).toMatchObject({ names: [] });
});

test("a register is found without its peripheral's name, and the nearest names are suggested", async () => {
  const registers = [...'ABCDEFGHIJKLM', 'IOPENR'].map(
    (name, at) => `<register><name>RCC_${name}</name><addressOffset>${4 * at}</addressOffset>
      <fields><field><name>EN</name><bitOffset>1</bitOffset><bitWidth>1</bitWidth></field></fields></register>`,
  );
  const text = `<device><peripherals><peripheral><name>RCC</name><baseAddress>0</baseAddress>
    <registers>${registers.join('')}</registers></peripheral></peripherals></device>`;
  const [rcc] = await readSvd({ name: 'rcc.svd', bytes: Buffer.from(text) });
  expect(registerPlace(rcc, 'IOPENR.EN')).toMatchObject({ address: 52, bits: { offset: 1 } });
  expect(() => registerPlace(rcc, 'iopen')).toThrow(
    expect.objectContaining({
      fix: expect.objectContaining({ en: expect.stringContaining('one of RCC_IOPENR,') }),
    }),
  );
});
