import type { Command } from 'commander';
import type { TargetSpec } from '../../api/contract';
import { targetCommand, targetOf } from '../arguments';
import { worded } from '../language';
import { printResult, table } from '../output';
import type { Session } from '../session';

export function addCalibration(program: Command, { api, signal }: Session): void {
  const command = targetCommand(program, 'calibration')
    .description("show a PAN1080's factory calibration and MAC address (read-only)")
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
          [worded({ en: 'Chip ID', zh: '芯片 ID' }), result.chipId],
          ['MAC', result.mac],
          [worded({ en: 'Version', zh: '版本' }), result.version],
          [
            'CRC',
            result.crcOk
              ? worded({ en: 'correct', zh: '正确' })
              : worded({ en: 'WRONG: the calibration is damaged', zh: '错误：校准数据已损坏' }),
          ],
          ...result.adc.map(({ range, microvoltsPerCode, offsetMillivolts }) => [
            worded({ en: `ADC, ${range} range`, zh: `ADC ${range === 'high' ? '高' : '低'}量程` }),
            worded({
              en: `${microvoltsPerCode} µV per code, offset ${offsetMillivolts} mV`,
              zh: `${microvoltsPerCode} µV/码，失调 ${offsetMillivolts} mV`,
            }),
          ]),
        ],
      ),
    );
  });
}
