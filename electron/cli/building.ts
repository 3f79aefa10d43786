import type { Command } from 'commander';
import { resolve } from 'node:path';
import type { AlpManifest, Output, ProjectInfo, ToolOutput, ToolResult } from '../api/contract';
import { sayWarnings } from './consent';
import { causeAndFix, worded } from './language';
import { say, table } from './output';
import { EXIT, type Session } from './session';
import { describeSize, judgeSize } from './size-text';

const ERRORS_REPEATED = 20;

export interface ProjectOptions {
  board?: string;
  overlay?: string[];
  args?: string;
  sdk?: string;
  toolchain?: string;
  buildDir?: string;
  program?: string;
}

export type BuildReport = ToolResult &
  Partial<Output<'project.build'>> & { manifest?: AlpManifest | null };

/** A command on an application. Its options are remembered, and an empty one forgets. */
export function projectCommand(program: Command, name: string): Command {
  return program
    .command(name)
    .argument('<dir>', "the application's folder")
    .option('--board <board>', "Zephyr's name for the board, or an id from `evb boards`")
    .option(
      '--overlay <file>',
      'a devicetree overlay or a Kconfig fragment; may be repeated',
      (file, earlier: string[] = []) => [...earlier, file],
    )
    .option('--args <text>', 'extra arguments for west and CMake')
    .option('--sdk <dir>', 'the SDK folder, if the application is outside the SDK')
    .option('--toolchain <dir>', 'a folder with environment.json, zephyr-env.bat or pyvenv.cfg')
    .option('--build-dir <dir>', 'where to build (default: DIR/build)')
    .option(
      '--program <path>',
      'the firmware file, if the build makes several programs; relative to the build folder',
    )
    .addHelpText(
      'after',
      '\nThese options are saved for the application. To clear one, give an empty value.',
    );
}

export function openWith(
  { api }: Session,
  folder: string,
  options: ProjectOptions,
): Promise<ProjectInfo> {
  const full = (path?: string): string | undefined => path && resolve(path);
  const changes = {
    board: options.board,
    overlays: options.overlay?.filter(Boolean).map((path) => resolve(path)),
    extraArguments: options.args,
    sdk: full(options.sdk),
    toolchain: full(options.toolchain),
    buildFolder: full(options.buildDir),
    program: options.program?.replaceAll('\\', '/'),
  };
  return api.call('project.open', { folder, changes });
}

function showOutput({ lines }: ToolOutput): void {
  for (const { text, hint } of lines) {
    // The engine has taken control characters out, and tabs must stay for GCC's carets.
    process.stderr.write(`${text}\n`);
    if (hint) say(`evb: ${worded(hint)}`);
  }
}

/** Runs a tool with its output on standard error, and repeats the errors after it. */
export async function withOutput<Result extends ToolResult>(
  { signal }: Session,
  call: (options: { signal: AbortSignal; onUpdate: typeof showOutput }) => Promise<Result>,
): Promise<Result> {
  const result = await call({ signal, onUpdate: showOutput });
  if (result.ok) return result;
  const errors = result.diagnostics.filter(({ severity }) => severity === 'error');
  const { tool, exitCode } = result;
  const failure = worded({
    en: `${tool} failed with exit code ${exitCode}`,
    zh: `${tool} 失败，退出码为 ${exitCode}`,
  });
  say(`evb: ${failure}${errors.length > 0 ? ':' : ''}`);
  for (const { file, line, column, message, hint } of errors.slice(0, ERRORS_REPEATED)) {
    const place = file ? `${[file, line, column].filter(Boolean).join(':')}: ` : '';
    say(`  ${place}${message}${hint ? ` (${worded(hint)})` : ''}`);
  }
  return result;
}

/** An ALP project is built by its SDK's commands, unless one Zephyr board is asked for. */
export const usesAlpCommands = ({ kind }: ProjectInfo, { board }: ProjectOptions): boolean =>
  kind === 'alp' && !board;

export async function build(
  session: Session,
  folder: string,
  { clean, alp }: { clean?: boolean; alp: boolean },
): Promise<BuildReport> {
  const { api } = session;
  if (alp) {
    const actions = clean ? (['clean', 'build'] as const) : (['build'] as const);
    const result = await withOutput(session, (watch) =>
      api.call('alp.run', { folder, actions: [...actions] }, watch),
    );
    return { ...result, manifest: result.ok ? await api.call('alp.manifest', { folder }) : null };
  }
  const result = await withOutput(session, (watch) =>
    api.call('project.build', { folder, clean }, watch),
  );
  sayWarnings((await api.call('project.open', { folder })).options.warnings);
  return result;
}

function describeManifest({ slices, bootOrder }: AlpManifest): string[] {
  return [
    ...slices.map(({ core, os, status = '', reason, size }) =>
      [table([], [[core, os, status, reason ?? '']]), ...(size ? [describeSize(size)] : [])].join(
        '\n',
      ),
    ),
    ...(bootOrder.length > 0
      ? [
          table(
            ['Boot stage>', 'Part', 'Action'],
            bootOrder.map(({ stage, subject, action }) => [stage, subject, action]),
          ),
        ]
      : []),
  ];
}

export function describeBuild({ ok, seconds, size, manifest }: BuildReport): string {
  const time = `${seconds.toFixed(1)} s`;
  const outcome = ok
    ? { en: `Built in ${time}.`, zh: `编译完成，用时 ${time}。` }
    : { en: `The build failed after ${time}.`, zh: `编译失败，用时 ${time}。` };
  return [
    ...(size ? [describeSize(size)] : []),
    ...(manifest ? describeManifest(manifest) : []),
    worded(outcome),
  ].join('\n\n');
}

/** Fails the command for a failed build, an overflow, or a budget that is broken or unreadable. */
export function judgeBuild(report: BuildReport): void {
  for (const { size, sizeProblem } of [report, ...(report.manifest?.slices ?? [])]) {
    if (size) judgeSize(size);
    if (sizeProblem) say(`evb: ${causeAndFix(sizeProblem)}`);
    if (size && sizeProblem) process.exitCode = EXIT.usage;
  }
  if (!report.ok) process.exitCode = EXIT.failed;
}
