import type { Command } from 'commander';
import { numberArgument, targetOf } from '../arguments';
import { inspectCommand, type InspectOptions } from '../inspecting';
import { worded } from '../language';
import { printResult, say } from '../output';
import type { Session } from '../session';

export function addGdb(program: Command, { api, signal }: Session): void {
  const command = inspectCommand(program, 'gdb')
    .description('serve GDB on loopback until stopped')
    .option(
      '--port <port>',
      'the TCP port; 0 selects a free port (default: 3333)',
      numberArgument(0, 65_535, { whole: true }),
    )
    .option('--yes', 'allow GDB to overwrite a bootloader, or to load an image that may be wrong');
  command.action(
    ({ port, yes, elf, ...options }: InspectOptions & { port?: number; yes?: boolean }) =>
      api.call(
        'gdb.serve',
        { target: targetOf(options), elf, port, yes },
        {
          signal,
          onUpdate: (update) =>
            'notice' in update
              ? say(worded(update.notice))
              : printResult(
                  command,
                  update,
                  () => `target extended-remote 127.0.0.1:${update.port}`,
                ),
        },
      ),
  );
}
