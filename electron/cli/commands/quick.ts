import type { Command } from 'commander';
import { reportOf } from '../../api';
import { probeOption, speedOption } from '../arguments';
import { openWith, projectCommand, usesAlpCommands, type ProjectOptions } from '../building';
import { KeyPrompt } from '../key-prompt';
import { causeAndFix, worded } from '../language';
import { say, wantsJson } from '../output';
import { QuickBuild, type FlashingOptions } from '../quick-build';
import { EXIT, type Session } from '../session';

const MENU = {
  en: 'b build   r clean rebuild   f flash   e erase chip   o open in VS Code   anything else exits',
  zh: 'b 编译   r 重新编译   f 烧录   e 擦除芯片   o 在 VS Code 中打开   其他键退出',
};

/** A failure is told, and the prompt goes on. The exit code is that of the last action. */
async function attempt(action: () => Promise<void>): Promise<void> {
  process.exitCode = EXIT.done;
  await action().catch((error: unknown) => {
    const problem = reportOf(error);
    say(`evb: ${causeAndFix(problem)}`);
    process.exitCode = problem.kind === 'input' ? EXIT.usage : EXIT.failed;
  });
}

export function addQuick(program: Command, session: Session): void {
  const command = projectCommand(program, 'quick')
    .description('build, then prompt: b build, r rebuild, f flash, e erase, o open in VS Code')
    .addOption(probeOption())
    .addOption(speedOption())
    .option(
      '--chip <board>',
      'an id from `evb boards` or a board file, if --board does not identify the chip',
    )
    .option('--west-flash', 'flash with `west flash`');
  command.action(async (path: string, options: ProjectOptions & FlashingOptions) => {
    if (wantsJson(command))
      command.error(
        worded({
          en: 'quick is interactive and has no JSON output; use `evb build --json`',
          zh: 'quick 是交互式命令，没有 JSON 输出；请改用 `evb build --json`',
        }),
      );
    const project = await openWith(session, path, options);
    const { folder } = project;
    const prompt = new KeyPrompt(session.signal);
    const quick = new QuickBuild(
      session,
      folder,
      { ...options, alp: usesAlpCommands(project, options) },
      prompt,
    );
    const actions = new Map([
      ['b', () => quick.build(false)],
      ['r', () => quick.build(true)],
      ['f', () => quick.flash()],
      ['e', () => quick.erase()],
      ['o', () => session.api.call('project.edit', { folder })],
    ]);
    let action = actions.get('b');
    while (action) {
      await attempt(action);
      action = actions.get(await prompt.key(`\n${worded(MENU)}\n> `));
    }
    prompt.close();
  });
}
