import fc from 'fast-check';
import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { loadImage } from '../../../electron/engine/builds/firmware';
import { needPrograms, sharedSample } from '../../support/outside';
import { scratchFolder } from '../../support/scratch';
import { fromDisk, named, plain, refusalOf, someSegments } from './images';

const HEX = ':020000040001F9\n:0400100001020304E2\n:02001400AABB85\n:00000001FF\n';
const SREC = 'S0030000FC\nS20801001001020304DC\nS206010014AABB7F\nS804000000FB\n';
const CONTENTS = [[0x10010, '01020304aabb']];
const read = (contents: string | Uint8Array) => plain(loadImage(named('固件', contents)).segments);

describe.each([
  ['app.hex', HEX],
  ['app.srec', SREC],
])('%s', (name, text) => {
  test.each<[string, string | Buffer]>([
    ['LF', text],
    ['CRLF', text.replaceAll('\n', '\r\n')],
    ['CR', text.replaceAll('\n', '\r')],
    ['no last line ending', text.trim()],
    ['a BOM', `\ufeff${text}`],
    ['UTF-16', Buffer.from(`\ufeff${text}`, 'utf16le')],
    ['big-endian UTF-16 and no BOM', Buffer.from(text, 'utf16le').swap16()],
    ['lower case', text.toLowerCase()],
    ['blank lines and spaces', `\n${text.replaceAll('\n', ' \n\t\n ')}`],
    ['a closing Ctrl-Z', `${text}\x1a`],
    ['NUL padding', `${text}\0\0\0\0`],
  ])('reads the same with %s', (_, contents) => {
    expect(read(contents)).toEqual(CONTENTS);
  });

  test.each([
    ['a comment first', `; pump controller 1.4\n${text}`, 1],
    ['a title', `Pump controller 1.4, 水泵\n${text}`, 1],
    ['a table of symbols', `$$ pump\n  reset $10010\n$$\n${text}`, 1],
    ['comments between', text.replaceAll('\n', '\n# next\n'), 2],
    ['comments beside', text.replaceAll('\n', ' // next\n'), 1],
    ['a record commented out', text.replace('\n', '\n;:0100120004E9\n'), 2],
    ['a signature last', `${text}built by make\n`, 5],
  ])('reads the same with %s, and warns', (_, contents, line) => {
    const { segments, warnings } = loadImage(named(name, contents));
    expect(plain(segments)).toEqual(CONTENTS);
    expect(warnings).toMatchObject([{ en: expect.stringContaining(`${name} line ${line} `) }]);
  });

  test('damage is not taken for a comment', () => {
    const [first, second, ...rest] = text.split('\n');
    for (const line of [`;${second.slice(1)}`, '<<<<<<< HEAD'])
      expect(refusalOf(name, [first, line, ...rest].join('\n'))?.code).toBe('image.bad-record');
  });

  test('a wrong checksum is refused with file and line', () => {
    expect(refusalOf(name, text.replace('AABB', 'AABC'))?.message).toContain(
      `${name} line 3 has a wrong checksum`,
    );
  });

  test('cut anywhere, it is refused, whatever it is called', () => {
    for (let length = 0; length < text.length - 1; length++) {
      expect(refusalOf(name, text.slice(0, length))).toBeDefined();
      if (length >= 10) expect(refusalOf('app.bin', text.slice(0, length), 0)).toBeDefined();
    }
  });

  test('with any one character changed, it is refused or means the same', () => {
    const changes = fc.tuple(fc.nat(text.length - 1), fc.constantFrom(...'05aF:S \n\0é'));
    fc.assert(
      fc.property(changes, ([at, character]) => {
        // The checksum leaves out an S-record's type digit, so the format cannot guard it.
        fc.pre(text[at - 1] !== 'S');
        const changed = text.slice(0, at) + character + text.slice(at + 1);
        if (!refusalOf(name, changed)) expect(read(changed)).toEqual(CONTENTS);
        expect(refusalOf('app.bin', changed, 0)).toBeDefined();
      }),
      { numRuns: 500 },
    );
  });

  test('a second file joined on is not dropped in silence', () => {
    expect(refusalOf(name, text + text)?.message).toContain('line 5 comes after the end record');
  });
});

test('Intel HEX needs no line ends, and may repeat its end record', () => {
  expect(read(HEX.replaceAll('\n', ''))).toEqual(CONTENTS);
  expect(read(`${HEX}:00000001FF\n`)).toEqual(CONTENTS);
});

test("a micro:bit's Universal Hex is for several chips", () => {
  expect(refusalOf('a.hex', `:0400000A9900C0DEBB\n${HEX}`)?.message).toContain('several chip');
});

test('a missing end record names the last line', () => {
  expect(refusalOf('a.hex', HEX.replace(':00000001FF\n', ''))?.message).toContain(
    'a.hex stops at line 3 with no end record',
  );
});

test('overlapping records must agree', () => {
  const withRecord = (record: string) => HEX.replace(':00000001FF', `${record}\n:00000001FF`);
  expect(read(withRecord(':0100120003EA'))).toEqual(CONTENTS);
  expect(refusalOf('a.hex', withRecord(':0100120004E9'))?.message).toContain(
    'a.hex line 2 and a.hex line 4 overlap and have different values at 0x00010012',
  );
});

test('an offset wraps under a segment base and carries under a linear base', () => {
  const rest = ':02FFFF00AABB9B\n:00000001FF';
  expect(read(`:020000021000EC\n${rest}`)).toEqual([
    [0x10000, 'bb'],
    [0x1ffff, 'aa'],
  ]);
  expect(read(`:020000040001F9\n${rest}`)).toEqual([[0x1ffff, 'aabb']]);
  expect(refusalOf('a.hex', `:02000004FFFFFC\n${rest}`)?.code).toBe('image.out-of-range');
});

test('a file of too many lines is refused', () => {
  expect(refusalOf('a.hex', '\n'.repeat(1_100_000) + HEX)?.message).toContain('1100000 lines');
});

test('a lost S-record shows in the count', () => {
  expect(refusalOf('a.s19', 'S206010014AABB7F\nS5030002FA\n')?.message).toContain(
    'line 2 declares 2 data records, but the file has 1',
  );
});

test.for([
  ['hex', ['-Intel']],
  ['srec', ['-Motorola']],
  ['srec', ['-Motorola', '-Execution_Start_Address', '1', '-Output_Block_Size', '7']],
] as const)('reads the %s that srec_cat writes with %j', ([format, options], context) => {
  needPrograms(context, 'srec_cat');
  const folder = scratchFolder();
  fc.assert(
    fc.property(someSegments, (segments) => {
      const inputs = segments.flatMap(({ address, data }, index) => {
        writeFileSync(join(folder, `${index}`), data);
        return [join(folder, `${index}`), '-Binary', '-Offset', `${address}`];
      });
      const image = loadImage(
        named('out', execFileSync('srec_cat', [...inputs, '-o', '-', ...options])),
      );
      expect([image.format, plain(image.segments)]).toEqual([format, plain(segments)]);
    }),
    { numRuns: 25 },
  );
});

test.for([
  ['simple.hex', '1234 3 ba7816bf8f01cfea, abcd5678 3 3608bca1e44ea6c4'],
  ['issue_4_in.hex', '1000e 4 e2e9ecc24ea71c5c, 2000e 3 c439071ebdf63ca0'],
  ['in_blank_lines.hex', '100 64 b73c2747fb206507'],
  ['simple.srec', '12345678 3 ba7816bf8f01cfea'],
  ['reversed.mot', '0 256 cd6816b77f68d700'],
  ['holes.mot', '0 16 be45cb2605bf36be(, [2468ac]0 16 \\w+){6}, e0 16 c8cdc84b0dd9cec0'],
])('the published %s gives what SRecord gives', ([file, answer], context) => {
  const { segments } = loadImage(fromDisk(sharedSample(context, `builds/images/${file}`)));
  const summary = segments.map(({ address, data }) => {
    const hash = createHash('sha256').update(data).digest('hex').slice(0, 16);
    return `${address.toString(16)} ${data.length} ${hash}`;
  });
  expect(summary.join(', ')).toMatch(new RegExp(`^${answer}$`));
});

test('the published bad_crc.s19 is refused', (context) => {
  const bytes = readFileSync(sharedSample(context, 'builds/images/bad_crc.s19'));
  expect(refusalOf('bad_crc.s19', bytes)?.message).toContain('line 1 has a wrong checksum');
});
