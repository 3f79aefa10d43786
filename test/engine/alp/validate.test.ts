import fc from 'fast-check';
import { cpSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { readManifest, validateProject } from '../../../electron/engine/builds/alp';
import { BoardFile } from '../../../electron/engine/builds/alp/board-file';
import { Settings } from '../../../electron/engine/base/settings';
import { sharedSample } from '../../support/outside';
import { scratchFolder } from '../../support/scratch';
import { ALP_BOARD, alpSdk, writeFiles } from '../../support/workspace';

const CODES = {
  'not-yaml': 1,
  'misspelt-key': 1,
  'bad-log-level': 1,
  'unknown-peripheral': 1,
  'unknown-core': 1,
  'malformed-sku': 2,
  'unknown-sku': 2,
  'unknown-carrier': 2,
  'unknown-revision': 2,
};

function validate(text: string | Uint8Array, top = scratchFolder(), version?: string) {
  alpSdk(join(top, 'alp-sdk'), version);
  return validateProject(new Settings(), writeFiles(join(top, 'app'), { 'board.yaml': text }));
}

test.for([
  ['sdk-schema-2', 3],
  ['sdk-0.16', 0],
] as const)('every case of %s gives its exit code', async ([generation, codeWhenOld], context) => {
  const sdk = sharedSample(context, `alp/${generation}`);
  const check = (name: string, against = sdk) =>
    validateProject(new Settings(), join(sdk, 'cases', name), against);
  for (const name of readdirSync(join(sdk, 'cases'))) {
    expect((await check(name)).code, name).toBe(CODES[name.replace('.yaml', '')] ?? 0);
  }
  expect((await check('malformed-sku.yaml')).findings).toMatchObject([
    { suggestion: { en: expect.stringContaining('E1M-AEN') } },
  ]);
  expect((await check('unknown-core.yaml')).findings[0].suggestion.en).toMatch(/m55_hp/);
  const old = scratchFolder();
  cpSync(sdk, old, { recursive: true });
  writeFiles(old, { 'metadata/sdk_version.yaml': 'version: 0.1.0' });
  expect((await check('minimal.yaml', old)).code).toBe(codeWhenOld);
});

test.for([
  ['peripherals:', 'periferals:', 1, 7, 5, 'did you mean peripherals?'],
  ['[gpio]', '[gpio, can]', 0, 7, 25, 'pwm'],
  ['[gpio]', '[gpoi]', 1, 7, 19, 'did you mean gpio?'],
  ['m4:', 'm7:', 1, 5, 3, 'm4'],
  ['app: ./src', 'os: off', 0, 6, 9, '"off" in quotes'],
  ['test-evk', '../boards/test-evk', 2, 3, 9, 'test-evk'],
  ['preset', '  hw_rev: r9\npreset', 2, 3, 11, 'r1'],
  ['preset', '  hw_rev: r0\npreset', 3, 3, 11, 'another revision'],
] as const)('%s as %s', async ([from, to, code, line, column, suggestion]) => {
  expect(await validate(ALP_BOARD.replace(from, to))).toMatchObject({
    code,
    findings: [{ line, column, suggestion: { en: expect.stringContaining(suggestion) } }],
  });
});

test.for([
  ['test-evk', 'other-evk', 'a carrier for abc'],
  ['cores:', 'cores:\n  a55: { os: "off" }', 'a7'],
  ['cores:', 'cores:\n  m44: { app: ./other }', 'did you mean m4?'],
  ['app: ./src', 'os: yocto', 'zephyr'],
  ['app: ./src', 'app: ./old\n    app: ./src', ''],
])('%s as %s is a warning until the SDK refuses it', async ([from, to, suggestion]) => {
  for (const [version, code, severity] of [
    ['0.9.0', 0, 'warning'],
    ['0.16.0', 1, 'error'],
  ] as const) {
    expect(await validate(ALP_BOARD.replace(from, to), scratchFolder(), version)).toMatchObject({
      code,
      findings: [{ severity, suggestion: { en: expect.stringContaining(suggestion) } }],
    });
  }
});

test('values are read as the SDK’s loader reads them', () => {
  const file = new BoardFile('[yes, Off, y, N, 1_000]', { repeatedKeys: 'error' });
  expect(file.data).toEqual([true, false, 'y', 'N', 1000]);
});

test('a file saved by Notepad reads like a clean one', async () => {
  const saved = Buffer.from(`\uFEFF# 板级配置\n${ALP_BOARD}`.replaceAll('\n', '\r\n'), 'utf16le');
  expect((await validate(saved)).cores).toEqual((await validate(ALP_BOARD)).cores);
});

test('an empty file and a no-break space are named for what they are', async () => {
  expect((await validate('')).findings[0].message.en).toBe('board.yaml is missing "som"');
  expect((await validate(ALP_BOARD.replace('sku: ', 'sku:\u00a0'))).findings).toContainEqual(
    expect.objectContaining({
      line: 2,
      column: 7,
      message: expect.objectContaining({ en: expect.stringContaining('no-break') }),
    }),
  );
});

test('any value in any place gives findings, and never a crash', async () => {
  const top = scratchFolder();
  const place = fc.constantFrom('E1M-ABC100', 'test-evk', '[gpio]', './src', ALP_BOARD);
  await fc.assert(
    fc.asyncProperty(place, fc.oneof(fc.json(), fc.string()), async (old, value) => {
      const { code, findings } = await validate(
        ALP_BOARD.replace(old, () => value),
        top,
      );
      expect(code !== 0).toBe(findings.some(({ severity }) => severity === 'error'));
    }),
    { numRuns: 30 },
  );
});

test('a manifest of a newer version, or with a path for a core, is refused', async () => {
  for (const text of ['schema_version: 2\nslices: []', 'slices: [{ core_id: ../x, os: zephyr }]']) {
    const folder = writeFiles(scratchFolder(), { 'build/system-manifest.yaml': text });
    await expect(readManifest(folder)).rejects.toMatchObject({ code: 'alp.damaged-manifest' });
  }
});
