import fc from 'fast-check';
import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import {
  DiagnosticReader,
  progressOf,
} from '../../../electron/engine/builds/project/output/diagnostics';
import { OutputLines } from '../../../electron/engine/builds/project/output/lines';

function diagnosticsOf(text: string) {
  const reader = new DiagnosticReader();
  for (const line of text.split('\n')) reader.read(line);
  return reader.diagnostics;
}

test.for([
  [
    "D:\\我的 工程\\main.c:12:5: error: expected ';'",
    { severity: 'error', file: 'D:\\我的 工程\\main.c', line: 12, column: 5 },
  ],
  [
    '../src/a.c:1:10: fatal error: x.h: No such file or directory',
    { file: '../src/a.c', message: 'x.h: No such file or directory' },
  ],
  ['a.c:3:1: 警告：未使用的变量', { severity: 'warning', line: 3 }],
  [
    "/app/prj.conf:4: warning: attempt to assign the value 'y' to the undefined symbol ADCC",
    { severity: 'warning', file: '/app/prj.conf', line: 4 },
  ],
  [
    'devicetree error: /app/app.overlay:2 (column 1): parse error: undefined node label',
    { file: '/app/app.overlay', line: 2, column: 1 },
  ],
  [
    "/app/src/main.c:9: undefined reference to `f'",
    { severity: 'error', file: '/app/src/main.c', line: 9 },
  ],
  [
    "c:/sdk/bin/ld.bfd.exe: C:/app/main.c:9:(.text+0x4): undefined reference to `f'",
    { file: 'C:/app/main.c', line: 9 },
  ],
  [
    "/usr/bin/ld: region `FLASH' overflowed by 40 bytes\ncollect2: error: ld returned 1 exit status",
    { message: "region `FLASH' overflowed by 40 bytes" },
  ],
  [
    'CMake Error at CMakeLists.txt:2 (find_package):\n  Could not find a package configuration file provided by\n  "Zephyr"\n\n-- Configuring incomplete',
    { file: 'CMakeLists.txt', line: 2, hint: { en: expect.stringContaining('ZEPHYR_BASE') } },
  ],
  [
    "node '/soc/x' compatible 'acme,x' has unknown vendor prefix 'acme'",
    {
      severity: 'warning',
      hint: { en: expect.stringMatching(/harmless.*"acme".*vendor-prefixes\.txt/) },
    },
  ],
  [
    "No board named 'pan108' found.",
    { severity: 'error', hint: { en: expect.stringContaining('no board "pan108"') } },
  ],
  [
    'FATAL ERROR: required program nrfjprog not found; install it',
    { severity: 'error', hint: { en: expect.stringContaining('Install nrfjprog') } },
  ],
] as const)('reads %s', ([text, expected]) => {
  expect(diagnosticsOf(text)).toMatchObject([expected]);
});

test.for([
  '-- ZEPHYR_TOOLCHAIN_VARIANT not set, trying to locate Zephyr SDK',
  '-- Found ld: /usr/bin/arm-none-eabi-ld',
  '-- Looking for C compiler flag -Oz - not found',
  "-- Skipping plots: No module named 'matplotlib'",
  '[7/80] Generating linker.ld: first pass',
  '   12 |   puts("main.c:3: error: unknown command \\"x\\"");',
  'Linker script app.ld: 2 regions',
  '/usr/bin/ld: NOTE: This behaviour is deprecated and will be removed in a future version of the linker',
  "/usr/bin/ld: libc.a(closer.o): in function `_close_r':",
  'make[2]: Leaving directory',
])('%s says nothing', (text) => {
  expect(new DiagnosticReader().read(text)).toEqual({ text });
});

test.for([
  ['warning', '/opt/bin/ld: closer.c:(.text._close_r+0xc): warning: _close is not implemented'],
  ['warning', 'closer.c:(.text._close_r+0xc): warning: _close is not implemented'],
  ['warning', '/opt/bin/ld: /b/closer.c:47:(.text+0xc): warning: _close is not implemented'],
  ['warning', 'arm-none-eabi-ld: warning: app.elf has a LOAD segment with RWX permissions'],
  ['warning', `WARNING: runner "x" could not be imported (No module named 'usb')`],
  ['warning', 'CMake Warning at a.cmake:1 (find_package):\n  no file provided by "Zephyr-sdk"'],
  ['error', "west build: error: argument -p/--pristine: invalid choice: 'yes'"],
  ['error', 'main.c:1:2: error: #error required program ROM not found'],
  ['error', "make[2]: *** No rule to make target 'a.c', needed by 'a.o'.  Stop."],
] as const)('a plain %s, with no hint: %s', ([severity, text]) => {
  expect(diagnosticsOf(text).map((one) => [one.severity, one.hint])).toEqual([
    [severity, undefined],
  ]);
});

test.for([
  ['CMake Error: CMake was unable to find a build program corresponding to "Ninja".', /^Ninja/],
  [
    'CMake Error: CMake was unable to find a build program corresponding to "Unix Makefiles".',
    /^Make/,
  ],
  [
    'CMake Error at a:1 (project):\n  The CMAKE_C_COMPILER:\n\n    cc\n\n  is not a full path and was',
    /compiler is missing/,
  ],
  ["ModuleNotFoundError: No module named 'elftools'", /elftools is missing/],
  ['west: unknown command "build"; do you need to run this inside a workspace?', /west build/],
  [
    "devicetree error: node '/x' compatible 'a,x' has unknown vendor prefix 'a'",
    /^Add a line with "a"/,
  ],
] as const)('explains %s', ([text, hint]) => {
  expect(diagnosticsOf(text)).toMatchObject([
    { severity: 'error', hint: { en: expect.stringMatching(hint) } },
  ]);
});

test('the warnings that Kconfig gives up for are errors, and a wrapped message is whole', () => {
  const output = `
warning: LOG_X (defined at subsys/Kconfig:3) was assigned the value 'y' but got
the value 'n'.

/app/prj.conf:2: warning: attempt to assign the value 'y' to the undefined symbol SHEL
`;
  expect(diagnosticsOf(output).map(({ severity }) => severity)).toEqual(['warning', 'warning']);
  expect(diagnosticsOf(`${output}\nerror: Aborting due to Kconfig warnings`)).toMatchObject([
    { severity: 'error', line: 2, hint: { en: expect.stringContaining('no option CONFIG_SHEL') } },
    { severity: 'error', message: 'Aborting due to Kconfig warnings' },
    { severity: 'warning', message: expect.stringMatching(/but got the value 'n'\.$/) },
  ]);
});

test('ordinary output is no diagnostic, and progress is read from Ninja and Make', () => {
  expect(
    diagnosticsOf(
      '[3/9] Building C object error.c.obj\n-- Found GnuLd: /bin/ld.bfd\na.c:1:1: note: here',
    ),
  ).toEqual([]);
  expect(['[3/9] x', '[ 45%] x', '[1/0]'].map(progressOf)).toEqual([
    { done: 3, total: 9 },
    { done: 45, total: 100 },
    undefined,
  ]);
});

test('UTF-8 and code page 936 lines read alike, wherever the stream is cut', () => {
  const bytes = Buffer.concat([
    Buffer.from('\x1b[31m编译\x1b[0m\r\r\n\n'),
    iconv.encode('系统找不到指定的路径。\r\nD:\\目录\\a.c\r\n', 'gbk'),
    Buffer.from('项目/a.c:1: '),
    iconv.encode('请检查\n', 'gbk'),
    Buffer.from('50%\rend'),
  ]);
  fc.assert(
    fc.property(fc.nat(bytes.length), (cut) => {
      const lines: string[] = [];
      const stream = new OutputLines((line) => lines.push(line), true);
      stream.push(bytes.subarray(0, cut));
      stream.push(bytes.subarray(cut));
      stream.end();
      expect(lines).toEqual([
        '编译',
        '',
        '系统找不到指定的路径。',
        'D:\\目录\\a.c',
        '项目/a.c:1: 请检查',
        '50%',
        'end',
      ]);
    }),
  );
});
