import type { Command } from 'commander';
import { createInterface } from 'node:readline';
import { byteSize, hex, Problem, reportOf } from '../../api';
import type { Target } from '../../api/contract';
import {
  build,
  describeBuild,
  judgeBuild,
  openWith,
  projectCommand,
  usesAlpCommands,
  withOutput,
  type ProjectOptions,
} from '../building';
import { sayWarnings } from '../consent';
import { causeAndFix, worded } from '../language';
import { say, wantsJson, write } from '../output';
import { withProgress } from '../progress';
import { EXIT, type Session } from '../session';

interface Options extends ProjectOptions {
  probe?: string;
  chip?: string;
  westFlash?: boolean;
}

const MENU =
  'b build   r clean rebuild   f flash   e erase chip   o open in VS Code   anything else exits';

function unknownChip(): Problem {
  return new Problem('quick.unknown-chip', 'input', {
    en: [
      'This build is for no board that EVB Bench knows',
      'add --chip with an id from `evb boards`, or --west-flash',
    ],
    zh: [
      '此编译不对应任何已知的开发板',
      '请用 --chip 指定 `evb boards` 中的 id，或加上 --west-flash',
    ],
  });
}

/** One line at a time, from a terminal or a pipe. Its end and Ctrl-C both answer with nothing. */
function openPrompt(signal: AbortSignal): {
  ask: (question: string) => Promise<string>;
  close: () => void;
} {
  // The terminal keeps its own line editing, so that Ctrl-C still interrupts a build.
  const input = createInterface({ input: process.stdin, terminal: false, signal });
  const lines = input[Symbol.asyncIterator]();
  return {
    async ask(question) {
      if (signal.aborted) return '';
      process.stderr.write(question);
      const { value = '' } = (await lines.next()) as { value?: string };
      if (!process.stdin.isTTY) process.stderr.write('\n');
      // A Chinese input method may be set to full-width letters.
      return value.normalize('NFKC').trim().toLowerCase();
    },
    close: () => input.close(),
  };
}

class QuickBuild {
  private lastBuildFailed = false;

  constructor(
    private readonly session: Session,
    private readonly folder: string,
    private readonly options: Options & { alp: boolean },
    private readonly ask: (question: string) => Promise<string>,
  ) {}

  async build(clean: boolean): Promise<void> {
    this.lastBuildFailed = true;
    const report = await build(this.session, this.folder, { clean, alp: this.options.alp });
    this.lastBuildFailed = !report.ok;
    await write(`${describeBuild(report)}\n`);
    judgeBuild(report);
  }

  async flash(): Promise<void> {
    const { session, folder, options } = this;
    const { api } = session;
    if (
      this.lastBuildFailed &&
      !(await this.agrees('The last build failed, so this flashes an older one'))
    )
      return;
    if (options.alp || options.westFlash) {
      const { ok } = await withOutput(session, (watch) =>
        options.alp
          ? api.call('alp.run', { folder, actions: ['flash'] }, watch)
          : api.call('project.westFlash', { folder }, watch),
      );
      if (!ok) process.exitCode = EXIT.failed;
      return;
    }
    await this.program(false).catch(async (error: unknown) => {
      const { kind, reason } = reportOf(error);
      if (kind !== 'confirm') throw error;
      if (await this.agrees(worded(reason))) await this.program(true);
    });
  }

  async erase(): Promise<void> {
    const { session } = this;
    const target = await this.target();
    const loss = await withProgress(session, (watch) =>
      session.api.call('flash.describeLoss', { target }, watch),
    );
    const contents = loss.contents.map(({ en }) => en).join('; ') || 'nothing, as it is blank';
    if (
      !(await this.agrees(
        `Erasing ${byteSize(loss.length)} at ${hex(loss.address)} loses ${contents}`,
      ))
    )
      return;
    const result = await withProgress(session, (watch) =>
      session.api.call('flash.erase', { target, range: 'all' }, watch),
    );
    sayWarnings(result.warnings);
    await write(`Erased ${byteSize(result.erased)}.\n`);
  }

  private async program(overwriteBootloader: boolean): Promise<void> {
    const { session, folder } = this;
    const { firmware, buildFolder } = await session.api.call('project.open', { folder });
    const input = {
      target: await this.target(),
      image: { files: [{ path: firmware ?? buildFolder }] },
      overwriteBootloader,
    };
    const result = await withProgress(session, (watch) =>
      session.api.call('flash.program', input, watch),
    );
    sayWarnings(result.warnings);
    await write(`Programmed ${result.programmed} bytes, verified and reset.\n`);
  }

  private async target(): Promise<Target> {
    const { chip, probe } = this.options;
    const board =
      chip ?? (await this.session.api.call('project.open', { folder: this.folder })).benchBoard;
    if (board === undefined) throw unknownChip();
    return { board, probe };
  }

  private async agrees(loss: string): Promise<boolean> {
    say(`${loss}.`);
    const agreed = /^y(es)?$/.test(await this.ask('Go ahead? [y/N] '));
    if (!agreed) say('Nothing was changed.');
    return agreed;
  }
}

/** A failure is told, and the prompt goes on. The exit code is that of the last action. */
async function attempt(action: () => Promise<void>): Promise<void> {
  process.exitCode = EXIT.done;
  await action().catch((error: unknown) => {
    const { kind, reason, fix } = reportOf(error);
    say(`evb: ${causeAndFix({ reason, fix })}`);
    process.exitCode = kind === 'input' ? EXIT.usage : EXIT.failed;
  });
}

export function addQuick(program: Command, session: Session): void {
  const command = projectCommand(program, 'quick')
    .description('build, then prompt: b build, r rebuild, f flash, e erase, o open in VS Code')
    .option(
      '--probe <probe>',
      'a serial number, tcp://HOST:PORT or virtual; optional with one probe',
    )
    .option(
      '--chip <board>',
      'an id from `evb boards` or a board file, where --board does not tell',
    )
    .option('--west-flash', 'flash with `west flash`');
  command.action(async (path: string, options: Options) => {
    if (wantsJson(command))
      command.error('quick is a prompt and has no JSON; use `evb build --json`');
    const project = await openWith(session, path, options);
    const { folder } = project;
    const { ask, close } = openPrompt(session.signal);
    const quick = new QuickBuild(
      session,
      folder,
      { ...options, alp: usesAlpCommands(project, options) },
      ask,
    );
    const actions = new Map([
      ['b', () => quick.build(false)],
      ['r', () => quick.build(true)],
      ['f', () => quick.flash()],
      ['e', () => quick.erase()],
      ['o', () => session.api.call('project.edit', { folder })],
    ]);
    for (let action = actions.get('b'); action; action = actions.get(await ask(`\n${MENU}\n> `))) {
      await attempt(action);
    }
    close();
  });
}
