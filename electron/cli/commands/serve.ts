import { Option, type Command } from 'commander';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { sandboxKind, type SandboxKind } from '../../api/contract/simulator-session';
import { invalidArgument, numberArgument } from '../arguments';
import { worded } from '../language';
import { jsonLines, wantsJson, write } from '../output';
import type { Session } from '../session';

interface ServeOptions {
  port: number;
  /** False for none; a random one when left out. */
  token?: string | false;
  localFiles?: boolean;
  json?: boolean;
  sandbox?: SandboxKind;
  allowDevice?: string[];
  allowBridge?: string[];
}

function tokenArgument(text: string): string {
  if (/^[!-~]+$/.test(text)) return text;
  throw invalidArgument({
    en: 'Use ASCII without spaces, or --no-token.',
    zh: '请使用不含空格的 ASCII 字符，或改用 --no-token。',
  });
}

export async function serveUntilStopped(
  { engine, api, signal }: Session,
  options: ServeOptions,
): Promise<void> {
  const { port, token: chosen = randomBytes(18).toString('base64url'), json } = options;
  const { sandbox, allowDevice: devices = [], allowBridge: bridges = [] } = options;
  await api.call('simulator.configure', { sandbox, devices, bridges });
  // Loaded here, so that other commands start without the HTTP framework.
  const { startServer } = await import('../../server');
  const token = chosen === false ? null : chosen;
  const localApi = options.localFiles ? engine.local : undefined;
  const server = await startServer(engine.remote, { port, token, localApi });
  const page = `${server.url}/${token === null ? '' : `?token=${encodeURIComponent(token)}`}`;
  const greeting = worded({ en: `EVB Bench is at ${page}\n`, zh: `请在浏览器中打开 ${page}\n` });
  await write(json ? jsonLines([{ url: server.url, token, page }]) : greeting);
  if (!signal.aborted) await once(signal, 'abort');
  await server.close();
}

export function addServe(program: Command, session: Session): void {
  const command = program
    .command('serve')
    .description('serve the app and the HTTP API on this computer')
    .option(
      '--port <port>',
      'the TCP port; 0 selects a free port',
      numberArgument(0, 65535, { whole: true }),
      8080,
    )
    .option('--token <token>', 'the access token (default: a random one)', tokenArgument)
    .option('--no-token', 'allow any program on this computer to connect')
    .option(
      '--local-files',
      'let the browser open files and run builds on this computer, as the desktop app does',
    )
    .addOption(
      new Option(
        '--sandbox <kind>',
        'the sandbox for new sessions (default: the first that works)',
      ).choices(sandboxKind.options),
    )
    .option('--allow-device <names...>', 'host devices that simulator sessions may use')
    .option('--allow-bridge <names...>', 'host bridges that simulator sessions may join');
  command.action((options: ServeOptions) => {
    if (options.localFiles && options.token === false)
      command.error(
        worded({
          en: "option '--local-files' cannot be used with '--no-token': any program could then read your files",
          zh: '选项“--local-files”不能与“--no-token”同时使用：否则任何程序都能读取你的文件',
        }),
      );
    return serveUntilStopped(session, { ...options, json: wantsJson(command) });
  });
}
