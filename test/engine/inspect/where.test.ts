import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { BOARDS, compile, type BoardId } from '../../support/cortex-program';
import { framesIn, gdb } from '../../support/gdb';
import { BUILDS, randomCalls } from '../symbols/random-programs';
import { framesOf, namesOf, running } from './rig';

const CRASH = 'sink = *(volatile int *)0x6BAD0000;';

test.for(BUILDS.map((build, index) => ({ ...build, board: BOARDS[index % 3] })))(
  "a backtrace through a fault is GDB's: $compiler $flags on $board",
  async ({ salt, ...build }, context) => {
    const rig = await running(context, randomCalls(salt, CRASH), build);
    const { frames, fault } = await rig.whereOnce('fault');
    const printed = await gdb(context, rig.elf, [(await rig.serveGdb()).connect, 'backtrace']);
    const theirs = framesIn(printed);
    const end = theirs.findIndex((frame) => frame.startsWith('main '));
    expect(framesOf(frames), printed).toEqual(theirs.slice(0, end + 1));
    expect(fault?.address).toBe(0x6bad0000);
  },
);

const crashing = (statement: string) => `
  volatile int zero, seven = 7; volatile float real = 1.5f; char bytes[8] __attribute__((aligned(4)));
  int (*volatile nowhere)(void);
  char *volatile odd = bytes + 1;
  __attribute__((noinline)) int deeper(int n) { volatile int pad[8]; pad[0] = n; return deeper(n + 1) + pad[0]; }
  __attribute__((noinline)) void culprit(void) { ${statement}; zero = 0; }
  int main(void) { culprit(); return zero; }`;

const CAUSES: [BoardId, string, RegExp][] = [
  [
    'pan1080xb',
    'zero = *(volatile int *)odd',
    /^HardFault: an unaligned read of 4 bytes at 0x2000/,
  ],
  [
    'pan1080xb',
    '*(volatile short *)0x70000002 = 1',
    /^HardFault: a bus error on a write of 0x70000002/,
  ],
  ['pan1080xb', '__builtin_trap()', /undefined instruction/],
  ['pan1080xb', '__asm__ volatile(".inst.w 0xfb90f0f1")', /undefined instruction/],
  ['pan1080xb', '__asm__ volatile("bkpt 1")', /breakpoint instruction with no debugger/],
  ['pan1080xb', 'nowhere()', /without the Thumb bit/],
  ['pan1080xb', '((void (*)(void))0x70000001)()', /fetching an instruction/],
  [
    'nrf52dk',
    'zero = *(volatile int *)0x70000000',
    /precise bus error on the access to 0x70000000/,
  ],
  [
    'nrf52dk',
    '*(volatile int *)0xE000ED14 = 16; zero = seven / zero',
    /^HardFault: a division by zero/,
  ],
  [
    'nrf52dk',
    '*(volatile int *)0xE000ED24 = 7 << 16; __builtin_trap()',
    /^UsageFault: an undefined/,
  ],
  ['nrf52dk', 'real *= real; nowhere()', /without the Thumb bit/],
  ['nrf5340dk', 'real *= real; zero = *(volatile int *)0x70000000', /precise bus error/],
];

test.for(CAUSES)('on %s, "%s" is explained', async ([board, statement, cause], context) => {
  const { fault, frames } = await (
    await running(context, crashing(statement), { board })
  ).whereOnce('fault');
  expect(fault?.cause.en).toMatch(cause);
  expect(namesOf(frames).filter((name) => name !== 'null')).toEqual([
    'fault',
    '<exception>',
    'culprit',
    'main',
  ]);
});

test.for(BOARDS)(
  'a stack that runs out of RAM is a stack overflow on %s',
  async (board, context) => {
    const rig = await running(context, crashing('deeper(0)'), { board });
    await expect.poll(async () => (await rig.where()).fault?.cause.en).toMatch(/stack overflow/);
    const { state } = await rig.where();
    expect(['fault', 'locked-up']).toContain(state);
  },
);

test('a fault in the fault handler is a lock-up, which a look does not end', async (context) => {
  const rig = await running(
    context,
    `${crashing('__builtin_trap()')}\nvoid fault(void) { __builtin_trap(); }`,
  );
  expect((await rig.whereOnce('locked-up')).fault?.cause.en).toMatch(/^Lock-up/);
  expect((await rig.where()).state).toBe('locked-up');
});

const NESTED = `
  volatile float real = 1.5f; volatile int ticks;
  unsigned long long process_stack[64];
  __attribute__((noinline)) void stuck(void) { for (;;) ticks++; }
  void svc(void) { real *= 2; stuck(); ticks = 0; }
  __attribute__((noinline)) void worker(void) { volatile char odd[12]; odd[0] = real *= 3; __asm__ volatile("svc 0"); ticks = odd[0]; }
  __attribute__((noinline)) int main(void) {
    __asm__ volatile("mov r1, sp; msr psp, r1; movs r1, #2; msr control, r1; isb; msr msp, %0" :: "r"(process_stack + 64) : "r1");
    worker();
    return ticks;
  }`;

test.for(BOARDS)(
  'frames go from the main stack to the process stack on %s, and the core runs on',
  async (board, context) => {
    const rig = await running(context, NESTED, { board });
    await expect.poll(async () => (await rig.where()).exception).toBe('SVCall');
    const found = await rig.where();
    expect(namesOf(found.frames)).toEqual(['stuck', 'svc', '<exception>', 'worker', 'main']);
    expect(found).toMatchObject({ state: 'running', fault: null, resetCauses: expect.any(Array) });
    const [before] = await rig.get('ticks');
    await expect.poll(async () => (await rig.get('ticks'))[0]).not.toBe(before);
    // Halting debug is off again, so that a breakpoint instruction is still a fault.
    expect(Number((await rig.get('u32@0xE000EDF0'))[0]) & 3).toBe(0);
  },
);

test.for(BOARDS)(
  'with only a symbol table, the code shows the same calls on %s',
  async (board, context) => {
    const rig = await running(context, randomCalls(5, CRASH).replaceAll('(x & 3) + 1', '2'), {
      board,
      flags: ['-O2'],
    });
    const called = (await rig.whereOnce('fault')).frames
      .filter(({ inlined }) => !inlined)
      .map((frame) => frame.function);
    execFileSync('arm-none-eabi-objcopy', ['--strip-debug', rig.elf]);
    const { frames } = await rig.api.call('inspect.where', { elf: { path: rig.elf } });
    expect(frames.map((frame) => frame.function?.replace(/\..*/, ''))).toEqual(called);
  },
);

test('with no ELF, a crash still has its cause and its address', async (context) => {
  const rig = await running(context, crashing('zero = seven'));
  const other = compile(
    context,
    `char shift[9] = { 1 };${crashing('zero = *(volatile int *)0x70000000')}`,
  );
  execFileSync('arm-none-eabi-objcopy', ['-O', 'ihex', other.elf, `${other.folder}/lone.hex`]);
  await rig.flash(`${other.folder}/lone.hex`);
  const { fault, frames, warnings } = await rig.whereOnce('fault');
  expect(fault).toMatchObject({ address: 0x70000000, pc: frames[1].address });
  expect(frames.map((frame) => frame.function)).toEqual([null, null]);
  expect(warnings[0].en).toContain('--elf');
});

test.for(BOARDS)(
  'a handler that calls on still shows what it came from on %s',
  async (board, context) => {
    const rig = await running(
      context,
      `${crashing('__builtin_trap()')}
     __attribute__((noinline)) void report(void) { for (;;) zero++; }
     __attribute__((naked)) void fault(void) { __asm__ volatile("bl report"); }`,
      { board },
    );
    const names = namesOf((await rig.whereOnce('fault')).frames);
    expect([names[0], ...names.slice(-3)]).toEqual(['report', '<exception>', 'culprit', 'main']);
  },
);

test('a core that keeps waking is sleeping only when it was halted at its WFI', async (context) => {
  const rig = await running(
    context,
    `volatile int work;
    __attribute__((noinline)) void busy(void) { for (work = 0; work < 3000; work++) {} }
    int main(void) {
      __asm__ volatile("cpsid i");
      *(volatile int *)0xE000E014 = 60000;
      *(volatile int *)0xE000E010 = 7;
      for (;;) { *(volatile int *)0xE000ED04 = 1 << 25; __asm__ volatile("wfi"); busy(); }
    }`,
    { board: 'nrf52dk' },
  );
  await rig.whereOnce('sleeping');
  for (let look = 0; look < 60; look++) {
    const { state, pc } = await rig.where();
    expect(state).toBe(
      (await rig.get(`u16@0x${(pc - 2).toString(16)}`))[0] === 0xbf30 ? 'sleeping' : 'running',
    );
  }
});
