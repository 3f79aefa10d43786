import { Option, type Command } from 'commander';
import type { Input } from '../../api/contract';
import { addressArgument } from '../arguments';
import { listing, wrote } from '../generated-files';
import { worded } from '../language';
import { printResult } from '../output';
import type { Session } from '../session';

const PREFIXES = 'dts/bindings/vendor-prefixes.txt';

type Options = Omit<Input<'toolbox.driver'>, 'compatible'> & { out?: string; preview?: boolean };

export function addScaffold(program: Command, { api }: Session): void {
  const command = program
    .command('scaffold')
    .description('generate a Zephyr driver template')
    .command('driver')
    .description('binding, source, header and overlay; no file is ever overwritten')
    .argument('<compatible>', 'vendor,name')
    .option(
      '--out <folder>',
      'the application folder; without this option, the files are only shown',
    )
    .option('--preview', 'show the files for --out, but do not write them')
    .addOption(
      new Option('--bus <bus>', 'the bus that the device is connected to')
        .choices(['soc', 'i2c', 'spi'])
        .default('soc'),
    )
    .option('--controller <label>', "the bus's node label (default: i2c0 or spi0)")
    .option('--address <number>', 'the I2C address or SPI chip select', addressArgument)
    .option('--board <name>', "Zephyr's name for the board, for its own overlay")
    .addOption(
      new Option('--zephyr <version>', 'the Zephyr version, for the include paths')
        .choices(['current', '2.7'])
        .default('current'),
    );
  command.action(async (compatible: string, { out: folder, preview, ...options }: Options) => {
    const scaffold = await api.call('toolbox.driver', { ...options, compatible, folder });
    const { files, additions, vendor } = scaffold;
    const written = folder !== undefined && !preview;
    if (written) await api.call('toolbox.write', { folder, files });
    await printResult(command, { ...scaffold, written }, () =>
      [
        written ? files.map(wrote).join('\n') : listing(files),
        ...additions.map(({ path, line }) =>
          worded({ en: `Add to ${path}: ${line}`, zh: `请在 ${path} 中添加：${line}` }),
        ),
        worded({
          en: `The build may warn about an unknown vendor prefix '${vendor}'. You can ignore this warning. To remove it, add the vendor to ${PREFIXES}.`,
          zh: `编译警告 unknown vendor prefix '${vendor}' 不影响使用；把该厂商写入 ${PREFIXES} 即可消除。`,
        }),
      ].join('\n'),
    );
  });
}
