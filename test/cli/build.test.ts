import { existsSync, readFileSync } from 'node:fs';
import { connect } from 'node:net';
import { delimiter, join } from 'node:path';
import { expect, test } from 'vitest';
import { editorStandIn } from '../support/editor-stand-in';
import { evbJson, runEvb, spawnEvb } from '../support/evb';
import { needPrograms } from '../support/outside';
import { scratchFolder } from '../support/scratch';
import { servedBoard } from '../support/served-board';
import { BUILD_TOOLS, westWorkspace, writeFiles } from '../support/workspace';

const SLOW = { timeout: 240_000 };

test(
  'west builds a sample, sizes equal the linker’s, and choices are remembered',
  SLOW,
  async (context) => {
    needPrograms(context, ...BUILD_TOOLS);
    const { counter } = westWorkspace(scratchFolder());
    const config = () => readFileSync(join(counter, 'build/zephyr/.config'), 'utf8');
    writeFiles(counter, { '定时器.conf': 'CONFIG_COUNTER_PANCHIP_TIMER0=y\n' });

    const first = await runEvb(
      'build',
      counter,
      '--board',
      'pan1080xb',
      '--overlay',
      join(counter, '定时器.conf'),
      '--json',
    );
    expect(first.stderr).toMatch(/^\$ west build -p auto .* -b pan108xxb5_evb /);
    expect(first.stderr).not.toContain('sample needs');
    expect(first.code).toBe(0);
    const used = Number(/FLASH: +(\d+) B/.exec(first.stderr)![1]);
    expect(JSON.parse(first.stdout).regions[0]).toMatchObject({ name: 'FLASH', used });

    writeFiles(counter, { 'src/main.c': 'int main(void)\n{\n\treturn missing;\n}\n' });
    const broken = await runEvb('build', counter, '--json');
    expect(broken.code).toBe(1);
    expect(broken.stderr).toContain('-DOVERLAY_CONFIG=定时器.conf');
    const { diagnostics, regions } = JSON.parse(broken.stdout);
    expect(diagnostics).toMatchObject([
      { severity: 'error', file: join(counter, 'src/main.c'), line: 3 },
    ]);
    expect(regions).toBeUndefined();
    expect(config()).toContain('TIMER0');

    writeFiles(counter, {
      'src/main.c': 'volatile char big[70000];\nint main(void) { return big[1]; }\n',
    });
    const overflowed = await runEvb('build', counter, '--overlay', '');
    expect(overflowed.code).toBe(1);
    expect(config()).not.toContain('TIMER0');
    expect(overflowed.stderr).toContain('needs CONFIG_COUNTER_PANCHIP_TIMER0=y');
    expect(overflowed.stderr).toMatch(/evb: SRAM overflowed by \d+ bytes/);
    const flashed = await runEvb('flash', counter, '--board', 'pan1080xb', '--probe', 'virtual');
    expect([flashed.code, flashed.stderr]).toEqual([2, expect.stringContaining('did not fit')]);
  },
);

test('quick builds, flashes, asks before erasing, and opens the editor', SLOW, async (context) => {
  needPrograms(context, ...BUILD_TOOLS);
  const tools = scratchFolder();
  const record = editorStandIn(tools);
  const { adc } = westWorkspace(scratchFolder());
  const { probe, target } = await servedBoard('pan1080xb', '--firmware', 'blank');
  const quick = spawnEvb(['quick', adc, '--board', 'pan108xxb5_evb', '--probe', probe], {
    PATH: tools + delimiter + process.env.PATH,
  });
  quick.child.stdin.write('f\ne\nb\no\n');
  await quick.printed('stderr', /Continue\? \[y\/N\] \nNothing was changed/);
  await expect.poll(() => existsSync(record)).toBe(true);
  expect(JSON.parse(readFileSync(record, 'utf8'))).toEqual([adc]);
  quick.child.stdin.end('Ｆ\ne\ny\nq\n');
  const { code, stdout } = await quick.finished;
  expect(stdout).toMatch(/Built in[^]*Programmed [1-9]\d+ bytes[^]*Programmed 0 bytes[^]*Erased/);
  expect(code).toBe(0);
  expect((await evbJson('flash', join(adc, 'build'), ...target)).skipped).toBe(0);

  const viaWest = spawnEvb(['quick', adc, '--west-flash', '--language', 'zh']);
  viaWest.child.stdin.end('f\n');
  const inChinese = await viaWest.finished;
  expect(inChinese.stderr).toContain(`-- west flash: ${join(adc, 'build/zephyr/zephyr.elf')}`);
  expect(inChinese.stderr).toContain('f 烧录');
  expect(inChinese.stdout).toContain('编译完成');
});

test(
  'CMake builds where there is no west workspace, and Ctrl-C ends every job',
  SLOW,
  async (context) => {
    needPrograms(context, 'cmake', 'ninja', 'ps');
    const folder = writeFiles(join(scratchFolder(), '工程 一'), {
      'stubborn.cjs':
        "process.on('SIGTERM', () => {}); " +
        "require('net').createServer().listen(0, '127.0.0.1', function () { require('fs').writeFileSync('port', `${this.address().port}`); });",
      'CMakeLists.txt': `cmake_minimum_required(VERSION 3.20)
project(slow NONE)
add_custom_target(job ALL COMMAND "${process.execPath}" "\${CMAKE_SOURCE_DIR}/stubborn.cjs" VERBATIM)`,
    });
    const build = spawnEvb(['build', folder]);
    const portFile = join(folder, 'build/port');
    await expect
      .poll(() => existsSync(portFile) && readFileSync(portFile, 'utf8'), { timeout: 120_000 })
      .toBeTruthy();
    const listening = () =>
      new Promise((resolve) => {
        const socket = connect(Number(readFileSync(portFile, 'utf8')), '127.0.0.1');
        socket.on('error', () => resolve(false)).on('connect', () => resolve(!!socket.destroy()));
      });
    expect(await listening()).toBe(true);
    const { code, stderr } = await build.stop();
    expect(stderr).toMatch(/^\$ cmake -S [^]*evb: Cancelled/);
    expect(code).toBe(1);
    await expect.poll(listening).toBe(false);
  },
);

test('what is missing is named, and a folder of other files is never cleaned', async () => {
  const { adc, top } = westWorkspace(scratchFolder());
  expect(await runEvb('build', top)).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('is not an application'),
  });
  expect(await runEvb('build', adc)).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('No board is chosen'),
  });
  const bare = await spawnEvb(['build', adc, '--board', 'pan1080xb'], { PATH: scratchFolder() })
    .finished;
  expect(bare).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/cmake was not found: install/),
  });
  writeFiles(adc, { 'build/notes.txt': 'mine' });
  expect(await runEvb('build', adc, '--clean')).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('not build output'),
  });
  expect(existsSync(join(adc, 'build/notes.txt'))).toBe(true);
});
