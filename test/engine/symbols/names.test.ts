import { execFileSync } from 'node:child_process';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test, type TestContext } from 'vitest';
import { findSource, readSource, typedAddress } from '../../../electron/engine/builds/symbols';
import { parseExpression } from '../../../electron/engine/builds/symbols/expression';
import { Program } from '../../../electron/engine/builds/symbols/program';
import { compile } from '../../support/cortex-program';
import { scratchFolder } from '../../support/scratch';
import { randomCalls } from './random-programs';

const SOURCES = {
  'main.c': `
    struct hidden;
    struct node { int value; struct node *next; char name[8]; void (*call)(int, ...); };
    static volatile int count = 1;
    volatile short shared = 2;
    struct node head = { 1, &head };
    extern struct hidden secret;
    struct hidden *opaque = &secret;
    int grid[2][3] = { 1 };
    void *anything = grid;
    int other(void);
    int main(void) { static volatile int calls; return calls++ + count + other(); }`,
  'other.c': `
    struct hidden { char first; int second; } secret = { 1 };
    static volatile char count = 2, shared = 3;
    int other(void) { return count + shared; }`,
};

const programOf = (context: TestContext) => new Program(compile(context, SOURCES).file);

test('a name that two files have is refused, with a way to write each', (context) => {
  const program = programOf(context);
  expect(() => program.resolve('count')).toThrow("write 'main.c'::count or 'other.c'::count");
  const types = [
    "'main.c'::count",
    'other.c::count',
    'shared',
    '‘other.c’：：shared',
    'calls',
    'main::calls',
  ].map((text) => program.resolve(text).shape.name);
  expect(types).toEqual([
    'volatile int',
    'volatile char',
    'volatile short int',
    'volatile char',
    'volatile int',
    'volatile int',
  ]);
  expect(() => program.resolve("'er.c'::count")).toThrow('has no variable');
});

test('pointers and arrays are followed, and a structure is found in the unit that defines it', (context) => {
  const program = programOf(context);
  const { address } = program.resolve('head');
  expect(program.resolve('head.next->next->name[2]')).toMatchObject({
    address: address + 4,
    offsets: [4, 10],
  });
  expect(program.resolve('(*head.next).value')).toMatchObject({
    offsets: [0],
    shape: { name: 'int' },
  });
  expect(program.resolve('opaque->second')).toMatchObject({ offsets: [4] });
  expect(program.resolve('grid[1][2]').address).toBe(program.resolve('grid').address + 20);
  expect(
    ['grid', 'grid[1]', 'head.call', 'head.next'].map((text) => program.resolve(text).shape.name),
  ).toEqual(['int [2][3]', 'int [3]', 'void (*)(int, ...)', 'struct node *']);
  expect(() => program.resolve('grid[2]')).toThrow('use 0 to 1');
  expect(() => program.resolve('*anything')).toThrow('known type');
  expect(() => program.resolve('head.valeu')).toThrow('it has value, next, name, call');
});

test('the tree finds members by name, and each row of it is an expression', (context) => {
  const program = programOf(context);
  const found = (text: string) => program.search(text).nodes.map(({ expression }) => expression);
  expect(found('COUNT')).toEqual(expect.arrayContaining(["'main.c'::count", "'other.c'::count"]));
  expect(found('secret.sec')).toEqual(['secret.second']);
  const rows = program.search('').nodes;
  for (let at = 0; at < Math.min(rows.length, 200); at++) {
    expect(program.resolve(rows[at].expression).shape.name).toBe(rows[at].type);
    if (rows[at].opens) rows.push(...program.children(rows[at].expression).nodes);
  }
});

test.for(['gcc', 'clang'] as const)(
  'C++ namespaces, classes and templates from %s',
  (compiler, context) => {
    const source = `
    namespace motor { namespace { volatile int hidden = 1; }
      struct Base { int id = 7; }; struct Other { short more = 8; };
      class Pid : public Base, public Other { public: static float limit; float gain = 2; int step(); };
      float Pid::limit = 3; Pid pid; __attribute__((used, section(".data"))) Pid &alias = pid;
      enum class Mode : unsigned char { idle, run = 200 } mode = Mode::run;
      template <int N> struct Ring { static int size; }; template <int N> int Ring<N>::size = N;
      int Pid::step() { return hidden + id + Ring<4>::size; } }
    extern "C" int main() { return motor::alias.step(); }`;
    const program = new Program(
      compile(context, { 'main.cpp': source }, { compiler, flags: ['-O0'] }).file,
    );
    const { address } = program.resolve('motor::pid');
    expect(
      ['id', 'more', 'gain'].map((name) => program.resolve(`pid.${name}`).address - address),
    ).toEqual([0, 4, 8]);
    expect(
      [
        'motor::Pid::limit',
        'motor::hidden',
        'motor::mode',
        'motor::Ring<4>::size',
        'motor::alias.gain',
      ].map((text) => program.resolve(text).shape.name),
    ).toEqual(['float', 'volatile int', 'motor::Mode', 'int', 'float']);
    const [step] = program.symbols(['_ZN5motor3Pid4stepEv']);
    expect(program.framesAt([step!.start])[0]).toMatchObject([
      { function: 'motor::Pid::step', line: 8 },
    ]);
  },
);

test('a member that two base classes have is named by its class', (context) => {
  const source = `struct A { int id = 1; }; struct B { int id = 2; }; struct Both : A, B {} both;
    extern "C" int main() { return both.B::id; }`;
  const program = new Program(compile(context, { 'main.cpp': source }, { flags: ['-O0'] }).file);
  expect(program.resolve('both.B::id').address - program.resolve('both.A::id').address).toBe(4);
  expect(() => program.resolve('both.id')).toThrow();
});

test('a function that the linker dropped names none of the code at low addresses', (context) => {
  const unused = `int dropped(int x) {\n${'sink += x * sink;\n'.repeat(40)}return sink; }`;
  const program = new Program(
    compile(context, randomCalls(1, '') + unused, { flags: ['-O0'] }).file,
  );
  const names = program.framesAt(Array.from({ length: 300 }, (_, index) => 2 * index)).flat();
  expect(names.map((frame) => frame.function)).not.toContain('dropped');
  expect(names[0]).toEqual({ function: null, file: null, line: null });
  expect(names.map((frame) => frame.function)).toContain('main');
});

test('a map or an ELF with no debug information gives names by address and size', (context) => {
  const { elf, map, file } = compile(context, SOURCES, { flags: ['-O1', '-fdata-sections'] });
  const whole = new Program(file);
  const main = whole.symbols(['main'])[0]!.start;
  const read = (path: string) => new Program({ name: path, bytes: readFileSync(path) });
  execFileSync('arm-none-eabi-objcopy', ['--strip-debug', elf]);
  for (const program of [read(elf), read(map)]) {
    expect(program.hasTypes()).toBe(false);
    expect(program.resolve('opaque')).toMatchObject({
      address: whole.resolve('opaque').address,
      shape: { name: 'u32' },
    });
    expect(program.resolve('grid').shape.name).toBe('u8 [24]');
    expect(program.framesAt([main + 2])).toEqual([[{ function: 'main', file: null, line: null }]]);
    expect(() => program.resolve('count')).toThrow('2 variables are called count');
  }
  execFileSync('arm-none-eabi-objcopy', ['--strip-all', elf]);
  expect(() => read(elf)).toThrow('contains no symbols');
});

describe('expressions', () => {
  test.for(['', 'a.', 'a[', 'a[-1]', 'a[01]', 'a b', '(a', '&a', 'a+1', '1a', '*'.repeat(2000)])(
    '"%s" is refused',
    (text) => expect(() => parseExpression(text)).toThrow('is not a valid expression'),
  );

  test('a star binds less than a member does, and an input method changes nothing', () => {
    expect(parseExpression(' *a . b -> c[0x10] ').selectors).toEqual(['b', 'c', 16, 0]);
    expect(parseExpression('（＊a）。b［２］').selectors).toEqual([0, 'b', 2]);
  });

  test('an address is read like any other', () => {
    expect(typedAddress('i16@0x20000010')).toMatchObject({
      address: 0x20000010,
      shape: { size: 2, signed: true },
    });
    expect(() => typedAddress('u8@00030000')).toThrow('could be');
  });
});

test("another computer's source is found above the ELF, and nothing else is", async () => {
  const project = scratchFolder();
  mkdirSync(join(project, 'src'));
  writeFileSync(
    join(project, 'src/main.c'),
    Buffer.from('one\r\n\xb5\xe7\xd1\xb9\r\nthree', 'latin1'),
  );
  writeFileSync(join(project, 'src/key.pem'), '');
  const elf = join(project, 'build/zephyr/zephyr.elf');
  const path = await findSource('C:/Users/li/app/src/main.c', elf);
  expect(await readSource(path, 2)).toMatchObject({ first: 1, lines: ['one', '电压', 'three'] });
  for (const file of [join(project, 'src/key.pem'), '/elsewhere/lib/main.c'])
    await expect(findSource(file, elf)).rejects.toThrow('is not on this computer');
});
