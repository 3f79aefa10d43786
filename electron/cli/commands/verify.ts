import { InvalidArgumentError, Option, type Command } from 'commander';
import type { Input, RunCheck, RunRecord, RunStep } from '../../api/contract';
import { numberArgument } from '../arguments';
import { causeAndFix, language, worded } from '../language';
import { printResult, say, table } from '../output';
import { EXIT, type Session } from '../session';
import { Operator } from '../verify-operator';

type Options = Omit<Input<'verify.run'>, 'plan' | 'language' | 'attended' | 'answers'> & {
  set?: Record<string, string>;
};

function answerArgument(
  text: string,
  earlier: Record<string, string> = {},
): Record<string, string> {
  const [, name, value] = /^([^=＝]+)[=＝](.*)$/s.exec(text) ?? [];
  if (!name) throw new InvalidArgumentError('Write NAME=VALUE, such as applied=2.52.');
  return { ...earlier, [name.trim()]: value! };
}

function describeCheck({ label, value, unit, min, max, passed }: RunCheck): string {
  const amount = (of: number): string => `${Number(of.toPrecision(7))} ${unit}`.trim();
  const limits = [min !== null && `min ${amount(min)}`, max !== null && `max ${amount(max)}`];
  const limit = limits.filter(Boolean).join(', ');
  return `${worded(label)} ${amount(value)}${limit && ` (${limit})`}${passed ? '' : ': out of limits'}`;
}

function sayResult({ status, title, detail, checks }: RunStep, index: number, of: number): void {
  say(`${status.toUpperCase().padEnd(7)} ${index + 1}/${of} ${worded(title)}`);
  for (const line of [...(detail ? [worded(detail)] : []), ...checks.map(describeCheck)])
    say(`        ${line}`);
}

function summary({ verdict, skipped, virtual, unattended }: RunRecord, report: string): string {
  const remarks = [
    skipped > 0 && `${skipped} skipped`,
    virtual && 'virtual board',
    unattended && 'unattended',
  ];
  const remark = remarks.filter(Boolean).join(', ');
  return `${verdict?.toUpperCase()}${remark && ` (${remark})`}\nReport: ${report}`;
}

export function addVerify(program: Command, { api, signal }: Session): void {
  const command = program
    .command('verify')
    .description('run a verification plan, and write its report')
    .argument('[plan]', "a plan's file or id; without one, lists the plans")
    .option(
      '--board <board>',
      "an id from `evb boards`, or a board file (default: the plan's, or pan1080xb)",
    )
    .option('--port <port>', 'a device, tcp://HOST:PORT, rfc2217://HOST:PORT, rtt or virtual')
    .option('--baud <rate>', "default: the board's", numberArgument(1, 50_000_000, { whole: true }))
    .option(
      '--probe <probe>',
      'a serial number, tcp://HOST:PORT or virtual; optional with one probe',
    )
    .option('--set <name=value>', 'answer a question beforehand; may be repeated', answerArgument)
    .option('--yes', 'confirm every confirm step and ask nothing; recorded as unattended')
    .option('--report <folder>', 'write report.html, junit.xml and run.json here')
    .option('--operator <name>', 'who runs it')
    .option('--serial <number>', "the board's serial number")
    .addOption(
      new Option('--serial-from-chip', "use the chip's id as the serial number").conflicts(
        'serial',
      ),
    )
    .option('--wiring <id>', "the chip's package, such as qfn48 (default: the board's first)");

  command.action(async (plan: string | undefined, { set, ...options }: Options) => {
    if (plan === undefined) {
      const plans = await api.call('plans.list', {});
      const rows = plans.map(({ id, title, problem }) => [id, worded(problem?.reason ?? title)]);
      return printResult(command, plans, () => table(['Plan', 'Title'], rows));
    }
    const operator = new Operator(api, language());
    const said = new Set<string>();
    const { record, report } = await api
      .call(
        'verify.run',
        {
          ...options,
          plan,
          language: language(),
          answers: set,
          attended: process.stdin.isTTY === true,
        },
        {
          signal,
          onUpdate: (state) => {
            const { steps } = state.record;
            for (const [index, step] of steps.entries()) {
              const key = `${index}.${step.attempts.length}.${step.status}`;
              if (['pending', 'running', 'not-run'].includes(step.status) || said.has(key))
                continue;
              said.add(key);
              sayResult(step, index, steps.length);
            }
            operator.follow(state);
          },
        },
      )
      .finally(() => operator.leave());
    if (record.problem) say(`evb: ${causeAndFix(record.problem)}`);
    if (record.verdict !== 'pass') process.exitCode = EXIT.failed;
    await printResult(command, { ...record, report }, () => summary(record, report));
  });
}
