import type { Command } from 'commander';
import { worded } from '../language';
import { printResult, table } from '../output';
import type { Session } from '../session';

export function usbId({ vendorId, productId }: { vendorId?: string; productId?: string }): string {
  return vendorId ? `${vendorId}:${productId}` : '';
}

export function addPorts(program: Command, { api }: Session): void {
  const command = program.command('ports').description('list serial ports');
  command.action(async () => {
    const ports = await api.call('ports.list', {});
    await printResult(command, ports, () =>
      ports.length === 0
        ? worded({
            en: 'No serial ports. Plug the board in, or try --port virtual.',
            zh: '没有找到串口。请插好开发板，或试试 --port virtual。',
          })
        : table(
            ['Port', 'Bridge', 'USB ID', 'Serial number'],
            ports.map((port) => [
              port.path,
              port.bridge ?? port.manufacturer ?? '',
              usbId(port),
              port.serialNumber ?? '',
            ]),
          ),
    );
  });
}
