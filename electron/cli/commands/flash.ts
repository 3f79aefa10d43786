import type { Command } from 'commander';
import { addressArgument, changingCommand, targetOf, type ChangingOptions } from '../arguments';
import { confirming } from '../consent';
import { worded } from '../language';
import { printResult } from '../output';
import { withProgress } from '../progress';
import type { Session } from '../session';
import { writtenTo } from '../written';

export function addFlash(program: Command, session: Session): void {
  const command = changingCommand(program, 'flash')
    .description('program, verify and reset')
    .argument('<files...>', 'ELF, HEX, S-record, UF2 or BIN files, or a Zephyr build folder')
    .option('--address <address>', 'the start address of a BIN file', addressArgument)
    .option(
      '--yes',
      'do not ask before overwriting a bootloader or option bytes, or before flashing an image that may be wrong',
    )
    .option('--allow-permanent', 'do not ask before a permanent change, such as writing OTP');
  command.action(
    async (
      paths: string[],
      options: ChangingOptions & { address?: number; allowPermanent?: boolean },
    ) => {
      const input = {
        target: targetOf(options),
        image: { files: paths.map((path) => ({ path })), address: options.address },
        algorithm: options.algorithm,
        // That question comes only after the chip has been read, which is worth doing once.
        overwriteBootloader: options.yes,
      };
      const result = await confirming(
        { ...session, yes: options.yes, permanent: options.allowPermanent },
        (accepted) =>
          withProgress(session, (watch) =>
            session.api.call('flash.program', { ...input, accepted }, watch),
          ),
      );
      const written = writtenTo(result.written);
      const { programmed, skipped, algorithm } = result;
      const seconds = result.seconds.toFixed(2);
      await printResult(command, result, () =>
        worded({
          en:
            `Programmed ${programmed} bytes (${skipped} already matched), verified and reset in ${seconds} s.` +
            (algorithm === null ? '' : ` Algorithm: ${algorithm}.`) +
            written.en,
          zh:
            `已写入 ${programmed} 字节（另有 ${skipped} 字节本已一致），校验并复位，用时 ${seconds} 秒。` +
            (algorithm === null ? '' : `烧录算法：${algorithm}。`) +
            written.zh,
        }),
      );
    },
  );
}
