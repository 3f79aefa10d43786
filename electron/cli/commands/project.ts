import type { Command } from 'commander';
import { resolve } from 'node:path';
import type { AlpCore, AlpValidation } from '../../api/contract';
import { causeAndFix, worded } from '../language';
import { printResult, say, table } from '../output';
import type { Session } from '../session';

function rowOf(core: AlpCore): string[] {
  const marked = (['os', 'app', 'target'] as const).map(
    (key) => `${core[key] ?? ''}${core.inherited.includes(key) ? '*' : ''}`,
  );
  return [core.id, ...marked, core.peripherals.join(', ')];
}

function describe({ code, sdk, module, carrier, cores }: AlpValidation): string {
  if (code !== 0) return worded({ en: 'Not valid.', zh: '检查未通过。' });
  const parts = [
    [worded({ en: 'Module', zh: '模组' }), module?.name, module?.revision],
    [worded({ en: 'Carrier', zh: '载板' }), carrier?.name, carrier?.revision],
    ['SDK', sdk.version, sdk.folder],
  ];
  return [
    table(
      [],
      parts.map(([title = '', ...words]) => [title, words.filter(Boolean).join(' ')]),
    ),
    `${table(['Core', 'OS', 'Application', 'Target', 'Peripherals'], cores.map(rowOf))}\n* ${worded({ en: "inherited from the module's preset", zh: '继承自模组预设' })}`,
    worded({ en: 'Valid.', zh: '检查通过。' }),
  ].join('\n\n');
}

export function addProject(program: Command, { api }: Session): void {
  const command = program
    .command('project')
    .description('work with an ALP project')
    .command('validate')
    .description('check board.yaml against the schema and presets of your ALP SDK')
    .argument('<dir>', "the project's folder, or its board.yaml")
    .option(
      '--sdk <dir>',
      'the SDK folder (default: the SDK that contains the project or is next to it)',
    )
    .addHelpText(
      'after',
      '\nExit codes: 0 valid, 1 invalid or inconsistent, 2 unknown preset or revision, 3 this SDK version does not support the revision.',
    );
  command.action(async (folder: string, { sdk }: { sdk?: string }) => {
    const result = await api.call('alp.validate', { folder, sdk: sdk && resolve(sdk) });
    for (const { line, column, severity, message, suggestion } of result.findings) {
      say(
        `${result.file}:${line}:${column}: ${severity}: ${causeAndFix({ reason: message, fix: suggestion })}`,
      );
    }
    await printResult(command, result, () => describe(result));
    process.exitCode = result.code;
  });
}
