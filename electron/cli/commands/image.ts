import type { Command } from 'commander';
import { hex, inspectImage } from '../../api';
import type { Output } from '../../api/contract';
import { addressArgument } from '../arguments';
import { sayWarnings } from '../consent';
import { worded } from '../language';
import { printResult, table } from '../output';

function describeHeader({
  version,
  hash,
  signature,
  length,
}: NonNullable<Output<'image.inspect'>['mcuboot']>): string {
  const none = worded({ en: 'none', zh: '无' });
  return table(
    [worded({ en: 'MCUboot image', zh: 'MCUboot 镜像' }), `${length} B`],
    [
      [worded({ en: 'Version', zh: '版本' }), version],
      [worded({ en: 'Hash', zh: '哈希值' }), hash ?? none],
      [worded({ en: 'Signature', zh: '签名' }), signature ?? none],
    ],
  );
}

export function addImage(program: Command): void {
  const command = program
    .command('image')
    .description('list what a firmware file would write')
    .argument('<file>')
    .option('--address <address>', 'the start address of a BIN file', addressArgument);
  command.action(async (path: string, { address }: { address?: number }) => {
    const image = await inspectImage(path, address);
    sayWarnings(image.warnings ?? []);
    const { mcuboot, segments } = image;
    const rows = segments.map((segment) => [hex(segment.address), segment.length, segment.sha256]);
    await printResult(command, image, () =>
      [
        ...(rows.length > 0 ? [table(['Address', 'Bytes>', 'SHA-256'], rows)] : []),
        ...(mcuboot ? [describeHeader(mcuboot)] : []),
      ].join('\n\n'),
    );
  });
}
