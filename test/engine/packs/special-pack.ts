import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import type { TestContext } from 'vitest';
import { needPrograms } from '../../support/outside';
import { g071Pack } from '../../support/packs';
import { scratchFolder } from '../../support/scratch';

export const OTP = 0x1fff7000;
export const OPTIONS = 0x1fff7800;

function algorithm(...defines: string[]) {
  const [native, out] = [
    resolve(__dirname, '../../../native/algorithms'),
    join(scratchFolder(), 'a.FLM'),
  ];
  const flags = [
    '-mcpu=cortex-m0',
    '-mthumb',
    '-Os',
    '-ffreestanding',
    '-nostdlib',
    '-Wl,--entry=Init,--nmagic',
  ];
  const files = ['-I', native, '-T', join(native, 'algorithm.ld'), join(__dirname, 'special.c')];
  execFileSync('arm-none-eabi-gcc', [...flags, ...defines, ...files, '-o', out], { stdio: 'pipe' });
  return readFileSync(out);
}

/** The pack of an STM32G071RBTx, with algorithms for its option bytes and its OTP area. */
export function specialPack(context: TestContext) {
  needPrograms(context, 'arm-none-eabi-gcc');
  return g071Pack(
    ['STM32G071RBTx'],
    `<algorithm name="G0_OTP.FLM" start="${OTP}" size="1024" default="1"/>
     <algorithm name="G0_OPT.FLM" start="${OPTIONS}" size="4" default="1"/>`,
    { 'G0_OTP.FLM': algorithm(), 'G0_OPT.FLM': algorithm('-DOPTIONS') },
  );
}
