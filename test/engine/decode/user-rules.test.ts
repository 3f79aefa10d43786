import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import {
  addRule,
  changeDecoderSettings,
  currentRules,
  decodeLogFile,
  decoderSettings,
  draftReader,
  listRules,
  removeRule,
  suggestRule,
} from '../../../electron/engine/signals/decode';
import { freshHome } from '../capture/rig';

/** The selection is what stands between « and ». */
function draft(marked: string, more = {}) {
  const selection = { start: marked.indexOf('«'), end: marked.indexOf('»') - 1 };
  return {
    line: marked.replace(/[«»]/g, ''),
    selection,
    name: 'level',
    unit: 'V',
    scale: 1,
    ...more,
  };
}

async function decode(home: string, text: string) {
  writeFileSync(join(home, 'a.log'), text);
  return decodeLogFile(join(home, 'a.log'), undefined, currentRules());
}

test.each([
  [
    '[00:00:01.000,000] <inf> a: Battery is «3712» mV',
    '[01:02:03.000,000] <inf> a: Battery is  -5.5 mV',
    -5.5,
    'Charger is 5 mV',
  ],
  [
    'sample 17 of ch1 (raw*): «2»5.1',
    'sample 18 of ch1 (raw*): 9',
    9,
    'sample 18 of ch2 (raw*): 9',
  ],
  ['status «0x1f» ok', 'status 0xA0 ok', 160, 'substatus 0x01'],
  ['10 «20» 30', '-1.5 7 3', 7, 'at 1 2 3'],
  ['«512» bytes free', '[12:00:00] 96 bytes free', 96, '3 errors'],
  ['电池电压为«3.7»伏', '电池电压为4伏', 4, '温度为25度'],
])('a rule made from %j', (marked, alike, value, unlike) => {
  const read = draftReader(draft(marked));
  expect([read(alike), read(unlike)]).toEqual([value, undefined]);
  expect(read(draft(marked).line)).toBeTypeOf('number');
});

test('suggests a name, and refuses a selection with no number', () => {
  expect(suggestRule(draft('Battery is «3712» mV')).name).toBe('Battery');
  expect(() => suggestRule(draft('«Battery» is 3712'))).toThrow('contains no number');
});

test('a rule takes the place of the automatic series of its name, until it is removed', async () => {
  const home = freshHome();
  addRule(draft('t=«235» h=40', { name: 't', unit: '°C', scale: 0.1 }));
  expect((await decode(home, 't=235 h=40')).series).toMatchObject({
    t: { count: 1, max: 23.5, unit: '°C' },
    h: { max: 40 },
  });
  expect(() => addRule(draft('u=«1»', { name: 't' }))).toThrow('already defines');
  expect(() => addRule(draft('u=«1»', { name: '../t' }))).toThrow('not a valid series name');
  expect(() => removeRule('../a.log')).toThrow('no rule file');
  removeRule(listRules()[0].file);
  expect((await decode(home, 't=235')).series.t.max).toBe(235);
});

test('a rule takes the printed unit, unless it scales the value', async () => {
  const home = freshHome();
  addRule(draft('battery is «3712» mV', { name: 'raw', unit: '' }));
  addRule(draft('battery is «3712» mV', { name: 'scaled', unit: '', scale: 0.001 }));
  expect((await decode(home, 'battery is 3712 mV\nbattery is 37\n')).series).toMatchObject({
    raw: { count: 1, unit: 'mV' },
    scaled: { count: 1, unit: '' },
  });
  expect(suggestRule(draft('Depth (mm): «4»'))).toMatchObject({ name: 'Depth', unit: 'mm' });
  expect(suggestRule(draft('«4» V: 3')).unit).toBe('');
});

test.each([
  '*** Booting Zephyr OS ***',
  '\0\0*** Booting Zephyr OS ***',
  '[00:00:00.001,000] <inf> m: up',
  'I (29) boot: up',
  'ets Jul 29 2019 12:21:46',
  'Hello World!',
  '\0hello',
])('a number that %j cut short gives a rule no value', async (next) => {
  const home = freshHome();
  addRule(draft('battery is «3712»'));
  const log = `battery is 3712\nbattery is 37${next}\nbattery is 3battery is 3713\n`;
  expect((await decode(home, log)).series).toEqual({
    level: expect.objectContaining({ count: 2, min: 3712, max: 3713 }),
  });
});

test('a pattern that would backtrack for ever just does not match', async () => {
  const home = freshHome();
  addRule(draft('«1»', { pattern: '^(\\d+)+(x+x+)+$' }));
  expect((await decode(home, `${'1'.repeat(2000)}${'x'.repeat(2000)}!`)).series).toEqual({});
});

test('a file edited in Notepad works, and a broken or newer one stops no other', async () => {
  const home = freshHome();
  mkdirSync(join(home, 'decoders'));
  const write = (name: string, text: string) =>
    writeFileSync(
      join(home, 'decoders', name),
      Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`, 'utf16le'),
    );
  write('a.yaml', 'decoder: 1\nrules: [{ match: oops, event: party }]');
  write('b.yaml', 'decoder: 2');
  write('c.yaml', 'decoder: 1\nrules: [{ pattern: (1) }]');
  write(
    '规则.yaml',
    "decoder: 1\nseries:\n  转速: { unit: rpm }\nrules:\n  - match: 'speed is {转速}'\n",
  );
  const { series, notices } = await decode(home, 'speed is 900');
  expect(series.转速).toMatchObject({ max: 900, unit: 'rpm' });
  expect(notices.map(({ text }) => text.en)).toEqual([
    expect.stringContaining('rules.0.event'),
    expect.stringContaining('newer'),
    expect.stringContaining('rules.0.values'),
  ]);
  expect(notices[2].text.zh).toMatch(/rules.0.values: 无效/);
  expect(listRules().map(({ problem }) => problem?.code)).toEqual([
    'decoder.invalid',
    'decoder.too-new',
    'decoder.invalid',
    undefined,
  ]);
});

test("the counter's clock and period can be set, and newer settings are left untouched", async () => {
  const home = freshHome();
  changeDecoderSettings({ counterHertz: 1e6 });
  changeDecoderSettings({ expectedTicks: 20_000 });
  expect(decoderSettings()).toEqual({ counterHertz: 1e6, counterBits: 24, expectedTicks: 20_000 });
  const { series } = await decode(home, 'isr,expect counter is 320000, meas count is 20007\n');
  expect(series['counter.latency'].max).toBe(7);
  const path = join(home, 'decoders/counter.json');
  writeFileSync(path, '{"format":2}');
  expect(() => changeDecoderSettings({ counterBits: 32 })).toThrow('newer');
  expect(readFileSync(path, 'utf8')).toBe('{"format":2}');
});

test('a rule file with no-break spaces and lone CRs reads like a clean one', async () => {
  const home = freshHome();
  const clean = "decoder: 1\nseries:\n  level: {}\nrules:\n  - match: 'level is {level}'\n";
  mkdirSync(join(home, 'decoders'));
  const pasted = clean.replaceAll(' ', '\u00a0').replaceAll('\n', '\r');
  writeFileSync(join(home, 'decoders', 'mine.yaml'), pasted);
  expect((await decode(home, 'level is 7\n')).series).toMatchObject({ level: { mean: 7 } });
});
