import { Option, type Command } from 'commander';
import type { ConsoleMessage, LineSettings, Text } from '../../api/contract';
import {
  baudArgument,
  chipOption,
  durationOption,
  invalidArgument,
  speedOption,
} from '../arguments';
import { worded } from '../language';
import { ListeningOutput } from '../listening-output';
import { jsonLines, say, wantsJson, write } from '../output';
import type { Session } from '../session';

const REPORTS = { text: 'bytes', jsonl: 'values', none: 'nothing' } as const;

const PARITIES = { N: 'none', E: 'even', O: 'odd', M: 'mark', S: 'space' } as const;

type Frame = Pick<LineSettings, 'dataBits' | 'parity' | 'stopBits'>;

function frameArgument(text: string): Frame {
  const [, dataBits, parity, stopBits] =
    /^([5-8])([NEOMS])(1|1\.5|2)$/.exec(text.toUpperCase()) ?? [];
  if (!parity)
    throw invalidArgument({
      en: 'Write data bits, parity and stop bits, as in 8N1 or 7E2.',
      zh: '请填写数据位、校验位和停止位，如 8N1 或 7E2。',
    });
  return {
    dataBits: Number(dataBits) as Frame['dataBits'],
    parity: PARITIES[parity as keyof typeof PARITIES],
    stopBits: Number(stopBits) as Frame['stopBits'],
  };
}

function nothingArrived(port: string): Text {
  if (port === 'rtt') {
    return {
      en: 'Nothing has arrived over RTT yet: check that the firmware has RTT turned on, or run "evb where" to see what the core is doing',
      zh: 'RTT 尚未收到数据：请确认固件已启用 RTT，或运行“evb where”查看内核的状态',
    };
  }
  return {
    en: `Nothing has arrived on ${port} yet: run "evb where" to see whether the firmware is running. If it is, check the wiring, or try --port rtt`,
    zh: `${port} 尚未收到数据：请运行“evb where”查看固件是否在运行。如果在运行，请检查接线，或改用 --port rtt`,
  };
}

interface Options extends Pick<LineSettings, 'flow' | 'dtr' | 'rts'> {
  frame?: Frame;
  probe?: string;
  speed?: number;
  elf?: string;
  reconnect?: boolean;
  port: string;
  baud?: number;
  board?: string;
  send?: string[];
  hex?: boolean;
  encoding?: ConsoleMessage['encoding'];
  lineEnd?: ConsoleMessage['lineEnd'];
  duration?: number;
  record?: string;
  format: keyof typeof REPORTS;
}

export function addMonitor(program: Command, { api, signal }: Session): void {
  const command = program
    .command('monitor')
    .description("print a port's output; with --json, print its statistics at the end")
    .requiredOption(
      '--port <port>',
      'a device, tcp://HOST:PORT, rfc2217://HOST:PORT, rtt or virtual',
    )
    .option('--baud <rate>', "default: the board's", baudArgument)
    .option('--frame <frame>', 'data bits, parity and stop bits (default: 8N1)', frameArgument)
    .addOption(
      new Option('--flow <kind>', 'flow control')
        .choices(['none', 'rtscts', 'xonxoff'])
        .default('none'),
    )
    .option('--no-dtr', 'keep DTR deasserted')
    .option('--no-rts', 'keep RTS deasserted')
    .option('--board <board>', 'a board, or the path of a board file (default: pan1080xb)')
    .option('--probe <probe>', 'for rtt: a serial number, tcp://HOST:PORT or virtual')
    .addOption(chipOption())
    .addOption(speedOption())
    .option('--elf <file>', 'for rtt: the firmware file, to avoid a search of RAM')
    .option('--reconnect', 'reconnect if the port is disconnected')
    .option('--send <message...>', 'send this after the port opens; may be repeated')
    .option('--hex', 'the messages are bytes, such as "01 03 0A"')
    .addOption(
      new Option(
        '--line-end <end>',
        'the line ending of each message (default: crlf; none with --hex)',
      ).choices(['crlf', 'cr', 'lf', 'none']),
    )
    .addOption(
      new Option(
        '--encoding <name>',
        "the encoding of the board's text; the output is UTF-8",
      ).choices(['utf-8', 'gbk']),
    )
    .addOption(durationOption())
    .option('--record <folder>', 'record in this folder instead of the data folder')
    .addOption(
      new Option('--format <format>', 'what to print')
        .choices(Object.keys(REPORTS))
        .default('text'),
    );
  command.action(
    async ({ duration, format, frame, hex, lineEnd, encoding, ...options }: Options) => {
      const gbk = encoding === 'gbk' ? new TextDecoder('gbk') : undefined;
      const json = wantsJson(command);
      const send = options.send?.map((text): ConsoleMessage => ({
        text,
        encoding,
        format: hex ? 'hex' : 'text',
        lineEnd: lineEnd ?? (hex ? 'none' : 'crlf'),
      }));
      const output = new ListeningOutput();
      const monitoring = api.call(
        'port.monitor',
        {
          ...options,
          ...frame,
          send,
          seconds: duration,
          report: json ? 'nothing' : REPORTS[format],
        },
        {
          signal,
          onUpdate: (update) => {
            if ('listening' in update) return output.announce();
            if ('silent' in update) return say(worded(nothingArrived(options.port)));
            if ('notice' in update) return say(worded(update.notice));
            if ('values' in update) return output.add(jsonLines(update.values));
            return output.add(gbk?.decode(update.bytes, { stream: true }) ?? update.bytes);
          },
        },
      );
      const summary = await monitoring.finally(() => output.close());
      if (json) await write(jsonLines([summary]));
    },
  );
}
