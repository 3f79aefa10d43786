import { Option, type Command } from 'commander';
import type { Input } from '../../api/contract';
import { VIRTUAL_DEFECTS, VIRTUAL_REVISIONS, type VirtualDefect } from '../../api/contract/virtual';
import { numberArgument } from '../arguments';
import { sayWarnings } from '../consent';
import { jsonLines, write } from '../output';
import type { Session } from '../session';

export function addVirtual(program: Command, { api, signal }: Session): void {
  program
    .command('virtual')
    .description('serve a virtual board on free loopback ports until stopped')
    .option('--board <id>', 'the board to emulate (default: pan1080xb)')
    .option('--firmware <name>', 'demo, adc, counter, blank, or a file (default: demo)')
    .option(
      '--adc-volts <volts>',
      'the voltage on the ADC input',
      numberArgument(0, 3.6, { unit: 'V' }),
    )
    .option(
      '--latency-ms <ms>',
      'the round-trip time of each probe packet',
      numberArgument(0, 1000, { unit: 'ms' }),
    )
    .option('--equipment', 'also serve a supply and a multimeter, wired to the ADC input')
    .option('--locked', 'start with debug access blocked')
    .addOption(
      new Option('--revision <name>', 'the APPROTECT type of an nRF52 (default: older)').choices(
        VIRTUAL_REVISIONS,
      ),
    )
    .addOption(
      new Option('--defect <name...>', 'a defect of the PAN1080; may be repeated').choices(
        VIRTUAL_DEFECTS,
      ),
    )
    .action(({ defect, ...options }: Input<'virtual.serve'> & { defect?: VirtualDefect[] }) =>
      api.call(
        'virtual.serve',
        { ...options, defects: defect },
        {
          signal,
          onUpdate: (update) =>
            'warning' in update ? sayWarnings([update.warning]) : write(jsonLines([update])),
        },
      ),
    );
}
