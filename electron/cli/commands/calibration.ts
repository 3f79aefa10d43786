import type { Command } from 'commander';
import type { TargetSpec } from '../../api/contract';
import { targetCommand, targetOf } from '../arguments';
import { printResult, table } from '../output';
import type { Session } from '../session';

export function addCalibration(program: Command, { api, signal }: Session): void {
  const command = targetCommand(program, 'calibration')
    .description("show a PAN1080's factory calibration and MAC address; it is only read")
    .option('--out <file>', 'also save the whole sector');
  command.action(async ({ out, ...options }: TargetSpec & { out?: string }) => {
    const target = targetOf(options);
    const { bytes, ...result } = await (out === undefined
      ? api.call('target.calibration', { target }, { signal })
      : api.call('target.calibrationToFile', { target, path: out }, { signal }));
    await printResult(command, { ...result, bytes: Buffer.from(bytes).toString('hex') }, () =>
      table(
        ['Field', 'Value'],
        [
          ['Chip ID', result.chipId],
          ['MAC', result.mac],
          ['Version', result.version],
          ['CRC', result.crcOk ? 'correct' : 'WRONG: the calibration is damaged'],
          ...result.adc.map(({ range, microvoltsPerCode, offsetMillivolts }) => [
            `ADC, ${range} range`,
            `${microvoltsPerCode} µV per code, offset ${offsetMillivolts} mV`,
          ]),
        ],
      ),
    );
  });
}
