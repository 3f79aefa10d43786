import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { nameFaults } from '../../../electron/engine/bench';
import { openLibrary } from '../capture/rig';
import { running } from './rig';

const SOURCE = `static inline __attribute__((always_inline)) int peek(void) { return *(volatile int *)0x70000000; }
int main(void) {
  return peek();
}`;

test('a fault in an inlined call pairs each function with its own line', async (context) => {
  const { elf, whereOnce } = await running(context, SOURCE);
  const { fault, frames } = await whereOnce('fault');
  const [inner, outer] = ['peek', 'main'].map((name) =>
    frames.find((each) => each.function === name)!,
  );
  const log = `***** BUS FAULT *****\n  Precise data bus error\npc = 0x${fault!.pc!.toString(16)}\n`;
  const library = openLibrary();
  const { id } = await library.open({ name: 'fault.log', bytes: Buffer.from(log) });
  await nameFaults(library, id, { name: elf, bytes: readFileSync(elf) });
  expect((await library.get(id)).events()).toMatchObject([
    {
      cause: 'Precise data bus error',
      pc: {
        symbol: expect.stringMatching(/^main/),
        line: outer.line,
        inlined: [{ function: 'peek', line: inner.line }],
      },
    },
  ]);
});
