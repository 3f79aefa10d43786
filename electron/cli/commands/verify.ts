import { Option, type Command } from 'commander';
import { parseArgs } from 'node:util';
import { reportOf } from '../../api';
import type { Input, Output, RunState } from '../../api/contract';
import {
  baudArgument,
  chipOption,
  invalidArgument,
  probeOption,
  seedOption,
  speedOption,
} from '../arguments';
import { backtraceLines } from '../inspecting';
import { causeAndFix, language, worded } from '../language';
import { printResult, say, table } from '../output';
import { EXIT, type Session } from '../session';
import { askIdentity, someoneIsWatching } from '../verify-identity';
import { Operator } from '../verify-operator';
import { StepPrinter } from '../verify-printer';
import { verifyStation } from '../verify-station';
import { summaryOf } from '../verify-verdict';

type Sources = NonNullable<Input<'verify.run'>['sources']>;
type Options = Omit<
  Input<'verify.run'>,
  'plan' | 'language' | 'attended' | 'answers' | 'sources'
> & {
  station?: string;
  source?: Sources;
  set?: Record<string, string>;
};

function answerArgument(
  text: string,
  earlier: Record<string, string> = {},
): Record<string, string> {
  const [, name, value] = /^([^=＝]+)[=＝](.*)$/s.exec(text) ?? [];
  if (!name)
    throw invalidArgument({
      en: 'Write NAME=VALUE, such as applied=2.52.',
      zh: '请写成“名称=值”，如 applied=2.52。',
    });
  return { ...earlier, [name.trim()]: value! };
}

function sourceArgument(text: string, earlier: Sources = {}): Sources {
  const [, given, device, rate] = /^([^=＝]+)[=＝](.+?)(?:@(\d[^@/\\:]*))?$/s.exec(text) ?? [];
  const name = given?.trim();
  if (!name || !device?.trim()) {
    throw invalidArgument({
      en: 'Write NAME=PORT or NAME=PORT@BAUD, such as sensor=COM7@9600.',
      zh: '请写成“名称=串口”或“名称=串口@波特率”，如 sensor=COM7@9600。',
    });
  }
  if (Object.hasOwn(earlier, name))
    throw invalidArgument({ en: `${name} already has a port.`, zh: `已为 ${name} 指定过串口。` });
  return { ...earlier, [name]: { device, ...(rate && { baud: baudArgument(rate) }) } };
}

type Equipment = NonNullable<Options['equipment']>;

function equipmentArgument(text: string, earlier: Equipment = {}): Equipment {
  const [, role, address] = /^\s*(supply|meter)\s*[=＝]\s*(\S.*)$/s.exec(text) ?? [];
  if (!role)
    throw invalidArgument({
      en: 'Write supply=ADDRESS or meter=ADDRESS.',
      zh: '请写成“supply=地址”或“meter=地址”。',
    });
  if (role in earlier)
    throw invalidArgument({
      en: `The ${role} already has an address.`,
      zh: `已为 ${role} 指定过地址。`,
    });
  return { ...earlier, [role]: address };
}

/** Found without the parser, which stops at the first mistake, so that a refused run has it too. */
function reportFolderIn(args: string[]): string | undefined {
  const options = { report: { type: 'string' }, help: { type: 'boolean', short: 'h' } } as const;
  const { report, help } = parseArgs({ args, options, strict: false }).values;
  return !help && typeof report === 'string' && report !== '' ? report : undefined;
}

export function addVerify(program: Command, session: Session): void {
  const { api, signal } = session;
  const command = program
    .command('verify')
    .description('run a verification plan, and write its report')
    .argument('[plan]', "a plan's file or id; without one, lists the plans")
    .option(
      '--board <board>',
      "an id from `evb boards`, or a board file (default: the plan's, or pan1080xb)",
    )
    .option('--port <port>', 'a device, tcp://HOST:PORT, rfc2217://HOST:PORT, rtt or virtual')
    .option('--baud <rate>', "default: the board's", baudArgument)
    .addOption(probeOption())
    .addOption(chipOption())
    .addOption(speedOption())
    .option(
      '--source <name=port[@baud]>',
      'the port for a name in the plan\'s "from" field; may be repeated',
      sourceArgument,
    )
    .option(
      '--equipment <role=address[#channel]>',
      'the supply or the meter; may be repeated',
      equipmentArgument,
    )
    .addOption(
      new Option(
        '--program <file>',
        'run this zephyr.exe in the sandbox, instead of using a board',
      ).conflicts(['port', 'probe', 'station']),
    )
    .addOption(seedOption())
    .addOption(
      new Option('--station <file>', 'run on all the benches in this file at once').conflicts([
        'port',
        'probe',
        'serial',
        'equipment',
        'source',
      ]),
    )
    .option(
      '--set <name=value>',
      'answer a question before the run; may be repeated',
      answerArgument,
    )
    .option(
      '--yes',
      'accept all confirm steps and ask no questions; the run is recorded as unattended',
    )
    .option('--overwrite-bootloader', 'let a flash step overwrite a bootloader without asking')
    .option('--allow-other-chip', 'let a flash step write firmware for another chip without asking')
    .option('--report <folder>', 'write report.html, junit.xml and run.json here')
    .option('--operator <name>', "the operator's name")
    .option('--serial <number>', "the board's serial number")
    .addOption(
      new Option('--serial-from-chip', "use the chip's id as the serial number").conflicts(
        'serial',
      ),
    )
    .option('--wiring <id>', "the chip's package, such as qfn48 (default: the board's first)");

  program.hook('preSubcommand', async (_, chosen) => {
    const folder = chosen === command ? reportFolderIn(program.args) : undefined;
    if (folder !== undefined) await api.call('verify.removeReport', { folder });
  });

  command.action(
    async (plan: string | undefined, { set, source, station, ...options }: Options) => {
      if (plan === undefined) {
        const plans = await api.call('plans.list', {});
        const rows = plans.map(({ id, title, problem }) => [id, worded(problem?.reason ?? title)]);
        return printResult(command, plans, () => table(['Plan', 'Title'], rows));
      }
      if (options.seed !== undefined && options.program === undefined)
        command.error(
          worded({
            en: "option '--seed <number>' needs '--program <file>'",
            zh: '选项“--seed <number>”须与“--program <file>”同时使用',
          }),
        );
      if (station !== undefined) {
        const input = { ...options, plan, station, language: language(), answers: set };
        return verifyStation(command, input, session);
      }
      const [printer, operator] = [new StepPrinter(), new Operator(api)];
      const attended = process.stdin.isTTY === true;
      const input = {
        ...options,
        plan,
        language: language(),
        answers: set,
        sources: source,
        attended,
        sliced: true,
      };
      const onUpdate = (state: RunState): void => {
        printer.follow(state);
        operator.follow(state);
      };
      const run = (more: Partial<Options>): Promise<Output<'verify.run'>> =>
        api.call('verify.run', { ...input, ...more }, { signal, onUpdate }).finally(() => {
          printer.clearBar();
          operator.leave();
        });
      const requireIdentity = someoneIsWatching() && !program.opts().json && !options.program;
      const { record, report } = await run({ requireIdentity }).catch(async (error: unknown) => {
        const { code, reason } = reportOf(error);
        if (code !== 'verify.no-identity') throw error;
        return run(await askIdentity(reason, options, signal));
      });
      if (record.backtrace?.cause) say(worded(record.backtrace.cause));
      backtraceLines(record.backtrace?.frames ?? []).forEach(say);
      if (record.problem) say(`evb: ${causeAndFix(record.problem)}`);
      if (record.verdict !== 'pass') process.exitCode = EXIT.failed;
      await printResult(command, { ...record, report }, () => summaryOf(record, report));
    },
  );
}
