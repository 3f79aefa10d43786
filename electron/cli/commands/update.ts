import type { Command } from 'commander';
import type { Input, Output, Slot, Text } from '../../api/contract';
import { baudArgument, numberArgument } from '../arguments';
import { sayWarnings } from '../consent';
import { worded } from '../language';
import { printResult, table } from '../output';
import { withProgress } from '../progress';
import type { Session } from '../session';
import { TerminalText } from '../terminal-text';

type Through = NonNullable<Input<'update.slots'>['through']>;

const OUTCOMES: Record<Output<'update.run'>['state'], Text> = {
  confirmed: { en: 'is running, and is confirmed.', zh: '正在运行，且已确认。' },
  testing: {
    en: 'is running on test. The next reset takes it back, unless you run: evb slots --confirm',
    zh: '正在试运行。下次复位将回滚，除非运行：evb slots --confirm',
  },
  unanswered: {
    en: 'is marked for a test, and the board was reset. It has not answered since.',
    zh: '已标记为试运行，开发板已复位，但此后没有应答。',
  },
  installed: {
    en: 'was written by serial recovery, and the board was reset.',
    zh: '已通过串口恢复写入，开发板已复位。',
  },
};

const STATES = {
  active: { en: 'running', zh: '运行中' },
  confirmed: { en: 'confirmed', zh: '已确认' },
  pending: { en: 'starts at the next reset', zh: '下次复位时启动' },
  permanent: { en: 'permanent', zh: '永久' },
};

function stateOf(slot: Slot): string {
  const held = (Object.keys(STATES) as (keyof typeof STATES)[]).filter((key) => slot[key]);
  const onTest = slot.active && !slot.confirmed ? [{ en: 'on test', zh: '试运行' }] : [];
  return [...held.map((key) => STATES[key]), ...onTest].map(worded).join(', ');
}

function portCommand(program: Command, name: string): Command {
  return program
    .command(name)
    .requiredOption('--port <port>', 'a device, tcp://HOST:PORT or rfc2217://HOST:PORT')
    .option('--baud <rate>', "default: the board's, or 115200", baudArgument)
    .option('--board <board>', 'an id from `evb boards`, or the path of a board file');
}

export function addUpdate(program: Command, session: Session): void {
  const command = portCommand(program, 'update')
    .description('send a signed image to MCUboot over the UART, and start it for a test')
    .argument('<file>', 'a signed BIN or HEX file, or its build folder')
    .option('--confirm', 'confirm the new image after it responds')
    .option(
      '--image <number>',
      'the image number, if the board has several images (default: 0)',
      numberArgument(0, 255, { whole: true }),
    )
    .option(
      '--timeout <seconds>',
      'how long to wait for a response (default: 30; 90 with --confirm)',
      numberArgument(0.1, 3600, { unit: 's' }),
    )
    .option('--log', "show the board's log on standard error during the update");
  type Options = Through & { confirm?: boolean; image?: number; timeout?: number; log?: boolean };
  command.action(async (path: string, { confirm, image, timeout, log, ...through }: Options) => {
    const input = { through, file: { path }, confirm, image, seconds: timeout };
    const text = new TerminalText();
    const showLog = (bytes: Uint8Array): boolean => process.stderr.write(text.clean(bytes));
    const result = await withProgress(session, ({ signal, onUpdate }) =>
      session.api.call('update.run', input, {
        signal,
        onUpdate: (update) => ('log' in update ? log && showLog(update.log) : onUpdate(update)),
      }),
    );
    sayWarnings(result.warnings);
    await printResult(command, result, () => `${result.version} ${worded(OUTCOMES[result.state])}`);
  });
}

export function addSlots(program: Command, { api, signal }: Session): void {
  const command = portCommand(program, 'slots')
    .description("list MCUboot's images, over the UART")
    .option('--confirm', 'keep the running image')
    .option('--test', 'start the other image at the next reset, for a test')
    .option('--reset', 'reset the board afterwards');
  command.action(async ({ port, baud, board, ...actions }: Through & Input<'update.slots'>) => {
    const result = await api.call(
      'update.slots',
      { through: { port, baud, board }, ...actions },
      { signal },
    );
    sayWarnings(result.warnings);
    await printResult(command, result, () =>
      table(
        ['Image>', 'Slot>', 'Version', 'Hash', 'State'],
        result.slots.map((each) => [
          each.image,
          each.slot,
          each.version,
          each.hash ?? '',
          stateOf(each),
        ]),
      ),
    );
  });
}
