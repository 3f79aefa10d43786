import { Option, type Command } from 'commander';
import type { Output } from '../../api/contract';
import { METER_QUANTITIES } from '../../api/contract/equipment';
import { numberArgument } from '../arguments';
import { INSTRUMENTS } from '../chinese/terms';
import { translated, worded } from '../language';
import { plainLines, printResult, table } from '../output';
import type { Session } from '../session';

const ADDRESS = 'tcp://HOST:PORT, a serial port such as COM7 or COM7@9600, or usb:VENDOR:PRODUCT';

const figure = (value: number, unit: string): string => `${Number(value.toPrecision(7))} ${unit}`;

function listing({ usb, models }: Output<'equipment.list'>): string {
  const attached = usb.map(({ address, name }) => [address, name]);
  const known = models.map(({ id, kind, models: names }) => [
    id,
    translated(INSTRUMENTS, kind),
    names.join(', '),
  ]);
  const none = worded({
    en: 'No USB instrument is attached. The network and serial ports are never searched.',
    zh: '未连接 USB 仪器。不会搜索网络和串口。',
  });
  return [
    usb.length > 0 ? table(['Address', 'Name'], attached) : none,
    table(['Equipment file', 'Kind', 'Models'], known),
  ].join('\n\n');
}

function description(found: Output<'equipment.identify'>): string {
  const { name, serial, role, model, outputs } = found;
  const generic = worded({ en: 'generic SCPI', zh: '通用 SCPI' });
  const row = [
    name,
    serial ?? '',
    translated(INSTRUMENTS, role ?? ''),
    outputs ?? '',
    model ?? generic,
  ];
  return table(['Name', 'Serial number', 'Kind', 'Outputs>', 'Equipment file'], [row]);
}

export function addEquipment(program: Command, { api }: Session): void {
  const command = program
    .command('equipment')
    .description('identify a supply or a multimeter; without an address, list the known models')
    .argument('[address]', ADDRESS)
    .option('--forget', 'stop the warning about outputs that may still be on');
  command.action(async (address: string | undefined, { forget }: { forget?: boolean }) => {
    if (forget) await api.call('equipment.forget', {});
    if (address === undefined) {
      const list = await api.call('equipment.list', {});
      return printResult(command, list, () => listing(list));
    }
    const found = await api.call('equipment.identify', { address });
    return printResult(command, found, () => description(found));
  });
}

export function addMeter(program: Command, { api }: Session): void {
  const command = program
    .command('meter')
    .description('take one reading from a multimeter')
    .argument('<address>', ADDRESS)
    .addOption(
      new Option('--measure <quantity>', 'DC voltage, DC current or resistance')
        .choices(METER_QUANTITIES)
        .default('volts'),
    );
  type Options = { measure: (typeof METER_QUANTITIES)[number] };
  command.action(async (address: string, { measure }: Options) => {
    const reading = await api.call('meter.read', { address, quantity: measure });
    await printResult(command, reading, () => figure(reading.value, reading.unit));
  });
}

function stateOf({ on, volts, amps, measured }: Output<'supply.change'>): string {
  const [set, limit] = [figure(volts, 'V'), figure(amps, 'A')];
  const now = `${figure(measured.volts, 'V')}, ${figure(measured.amps, 'A')}`;
  return plainLines([
    worded({
      en: `Output ${on ? 'on' : 'off'}: ${set}, current limit ${limit}`,
      zh: `输出${on ? '开启' : '关闭'}：${set}，限流 ${limit}`,
    }),
    ...(on ? [worded({ en: `Measured: ${now}`, zh: `实测：${now}` })] : []),
  ]);
}

export function addSupply(program: Command, { api }: Session): void {
  const command = program
    .command('supply')
    .description("show or change a supply's output")
    .argument('<address>', ADDRESS)
    .option(
      '--channel <number>',
      'the output channel; required if the supply has several',
      numberArgument(1, 16, { whole: true }),
    )
    .option('--volts <volts>', 'the voltage', numberArgument(0, 1000, { unit: 'V' }))
    .option(
      '--amps <amps>',
      'the current limit (default: unchanged)',
      numberArgument(0.000001, 100, { unit: 'A' }),
    )
    .addOption(new Option('--on', 'switch the output on, and leave it on').conflicts('off'))
    .option('--off', 'switch the output off');
  type Options = Partial<Record<'channel' | 'volts' | 'amps', number> & Record<'on' | 'off', true>>;
  command.action(async (given: string, { channel, on, off, ...levels }: Options) => {
    const address = channel === undefined ? given : `${given}#${channel}`;
    const state = await api.call('supply.change', { address, ...levels, on: off ? false : on });
    await printResult(command, state, () => stateOf(state));
  });
}
