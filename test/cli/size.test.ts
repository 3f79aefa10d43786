import { copyFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { evbJson, runEvb, sampleFirmware } from '../support/evb';
import { scratchFolder } from '../support/scratch';
import { sampleMap, writeProject, writtenMap } from '../support/size-builds';

test("the project's budget fails the command, and --budget overrides it", async () => {
  const folder = scratchFolder();
  const build = writeProject(folder, writtenMap({ main: 2000, _ZN3Adc4readEi: 100 }));
  writeFileSync(join(folder, 'evb-budgets.yaml'), 'budgets: 1\nlimits:\n  FLASH: 50%\n');
  expect(await runEvb('size', build)).toMatchObject({
    code: 1,
    stdout: expect.stringContaining('Adc::read(int)'),
    stderr: 'evb: FLASH is 60 bytes over its budget of 50%\n',
  });
  expect((await evbJson('size', build, '--budget', 'FLASH=2108')).regions[0]).toMatchObject({
    name: 'FLASH',
    used: 2108,
    size: 4096,
  });
  expect(await runEvb('size', build, '--budget', 'ROM=1K', '--format', 'csv')).toMatchObject({
    code: 2,
    stdout: '',
    stderr: expect.stringContaining('use one of FLASH, RAM'),
  });
});

test('an overflow exits 1, and its report still says by how much and what grew', async () => {
  const before = writeProject(scratchFolder(), writtenMap({ main: 100 }));
  const after = writeProject(scratchFolder(), writtenMap({ main: 100, font: 4028 }));
  const { code, stdout } = await runEvb('size', after, '--against', before, '--format', 'markdown');
  expect(code).toBe(1);
  expect(stdout).toContain('**FLASH overflowed by 40 B.**');
  expect(stdout).toContain('| font | file0.c | FLASH | 0 B | 4,028 B | +4,028 B |');
  expect(await runEvb('size', after, '--language', 'zh')).toMatchObject({
    code: 1,
    stdout: expect.stringContaining('4028 B  font（位于 file0.c）'),
    stderr: 'evb: FLASH 溢出 40 字节\n',
  });
});

test('an ELF alone is labelled, and not said to fit', async () => {
  const elf = join(scratchFolder(), '固件 1.elf');
  copyFileSync(`${sampleFirmware('demo')}.elf`, elf);
  const { code, stdout } = await runEvb('size', elf, '--board', 'pan1080xa');
  expect(code).toBe(0);
  expect(stdout).toMatch(/508 KB[^]*whole memory of PAN1080 XA/);
  expect(stdout).not.toMatch(/fits/);
});

test('a stack at the top is within its budget, beside what the linker counts', async () => {
  const map = join(scratchFolder(), 'top.map');
  writeFileSync(map, sampleMap('stack-at-top'));
  expect(await runEvb('size', map, '--budget', 'RAM1=90%')).toMatchObject({
    code: 0,
    stdout: expect.stringMatching(/RAM1 +65536 B +2308 B +64 KB +3\.52%/),
  });
});
