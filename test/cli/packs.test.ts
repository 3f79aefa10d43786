import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { OTP, specialPack } from '../engine/packs/special-pack';
import { compile } from '../support/cortex-program';
import { evbJson, runEvb } from '../support/evb';
import { g071Pack } from '../support/packs';
import { savedArchive } from '../support/saved-packs';
import { scratchFolder } from '../support/scratch';
import { servedBoard } from '../support/served-board';

/** Counts, and greets on RTT and on the nucleo's UART. */
const PROGRAM = String.raw`
#define REG(at) (*(volatile unsigned *)(at))
char text[16] = "hello\n";
struct { char id[16]; unsigned ups, downs, name; char *buffer; unsigned size, write, read, flags; }
  _SEGGER_RTT = { "SEGGER RTT", 1, 0, 0, text, 16, 6 };
volatile unsigned turns;
int main(void) {
  REG(0x4000440C) = 139;
  REG(0x40004400) = 9;
  for (;; turns++) {
    while (!(REG(0x4000441C) & 0x80)) {}
    REG(0x40004428) = text[turns % 8 < 6 ? turns % 8 : 5];
  }
}`;

test("a pack's chip is found, flashed, heard, watched and undone, with no file written by hand", async (context) => {
  const { elf } = compile(context, PROGRAM, { flashStart: 0x08000000 });
  expect(await evbJson('packs', 'add', savedArchive(g071Pack()))).toMatchObject({ chips: 1 });
  expect(await evbJson('packs')).toContainEqual(
    expect.objectContaining({ id: 'Acme.Acme_DFP', origin: 'added' }),
  );
  expect(await evbJson('chips', 'acme')).toMatchObject([
    {
      name: 'ACME071RBTx',
      core: 'cortex-m0+',
      flash: [{ start: 0x08000000, size: 0x20000 }],
      ram: [{ start: 0x20000000, size: 0x9000 }],
    },
  ]);
  const { probe, uart } = await servedBoard('nucleo-g071rb');
  const target = ['--chip', 'acme071rbtx', '--probe', probe];
  expect(await evbJson('flash', elf, ...target)).toMatchObject({ verified: true });
  for (const port of [
    ['--port', 'rtt', ...target],
    ['--port', uart],
  ])
    expect((await runEvb('monitor', ...port, '--duration', '1')).stdout).toContain('hello');
  const { values } = await evbJson('get', 'turns', 'DBG.IDCODE.DEV_ID', ...target);
  expect(values.map(({ value }: { value: number }) => value)).toEqual([
    expect.toSatisfy((turns: number) => turns > 0),
    0x460,
  ]);
  expect(await evbJson('undo', '--yes', ...target)).toMatchObject({ verified: true });
  expect(await runEvb('reset', ...target, '--board', 'nrf52dk')).toMatchObject({ code: 2 });
  expect(await runEvb('reset', '--chip', 'nothing')).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('keil.arm.com'),
  });
});

test('--yes does not write OTP, in a flash or in a plan', async (context) => {
  await evbJson('packs', 'add', savedArchive(specialPack(context)));
  const { probe, uart } = await servedBoard('nucleo-g071rb');
  const [file, plan] = ['serial.bin', 'plan.yaml'].map((name) => join(scratchFolder(), name));
  writeFileSync(file, 'SN-00001');
  writeFileSync(
    plan,
    JSON.stringify({
      plan: 1,
      title: 'OTP',
      steps: [{ flash: file, address: OTP }, { expect: 'x' }],
    }),
  );
  const target = ['--chip', 'STM32G071RBTx', '--probe', probe];
  const flash = ['flash', file, '--address', '0x1fff7000', ...target];
  expect(await runEvb(...flash, '--yes')).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('--yes is not enough'),
  });
  expect(await runEvb('verify', plan, ...target, '--port', uart, '--yes')).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('a plan never does that'),
  });
  expect(await evbJson(...flash, '--allow-permanent')).toMatchObject({ programmed: 8 });
});

test('a built-in chip borrows the SVD file of the same chip in a pack, and says when it is erased', async () => {
  const { target } = await servedBoard('nucleo-g071rb');
  const get = (name: string) => runEvb('get', name, ...target);
  await evbJson('packs', 'add', savedArchive(g071Pack(['STM32G071R8Tx'])));
  expect((await get('DBG.IDCODE')).stderr).toContain('has no SVD file for STM32G071RB');
  await evbJson('packs', 'add', savedArchive(g071Pack(['STM32G071RBTx', 'STM32G071RBIx'])));
  expect((await get('DBG.IDCODE.DEV_ID')).stdout).toBe('DBG.IDCODE.DEV_ID = 1120\n');
  expect((await get('DBGMCU.IDCODE')).stderr).toContain('choose one of DBG,');
  await evbJson('erase', '--all', '--yes', ...target);
  expect((await get('turns')).stderr).toContain('The chip is erased');
});
