import type { Command } from 'commander';
import { changingCommand, targetOf, type ChangingOptions } from '../arguments';
import { confirming } from '../consent';
import { worded } from '../language';
import { printResult } from '../output';
import { withProgress } from '../progress';
import type { Session } from '../session';

export function addRecover(program: Command, session: Session): void {
  const command = changingCommand(program, 'recover')
    .description('unlock a locked chip, by erasing all of it')
    .option('--yes', 'do not ask for confirmation');
  command.action(async (options: ChangingOptions) => {
    const input = {
      target: targetOf(options),
      algorithm: options.algorithm,
      confirmed: options.yes,
    };
    const result = await confirming({ ...session, yes: options.yes }, (accepted) =>
      withProgress(session, (watch) =>
        session.api.call('target.recover', { ...input, accepted }, watch),
      ),
    );
    const [chip, seconds] = [result.chip.name, result.seconds.toFixed(2)];
    await printResult(command, result, () =>
      worded({
        en: `Erased and unlocked the ${chip} in ${seconds} s.`,
        zh: `${chip} 已擦除并解锁，用时 ${seconds} 秒。`,
      }),
    );
  });
}
