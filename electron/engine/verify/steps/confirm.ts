import type { Text } from '../../base/problem';
import { flag, picture, restarts, words } from '../plan/fields';
import { confirmationNeeded, notAsked } from '../problems';
import { pictureOf, type RunContext, type StepContext, type StepResult } from '../run/context';
import { findWiring } from '../run/wiring';
import { both } from '../words';
import { stepKind, type ActionWith } from './step-kind';

const fields = {
  confirm: words(both('What the operator confirms', '需要确认的内容')),
  picture,
  wiring: flag(both('Draw the board’s wiring', '显示开发板接线图')),
  restarts,
};
type Given = ActionWith<typeof fields>;

function describeWiring({ bench, record }: RunContext): Text | null {
  if (record.wiring === null) return null;
  const { title, jumpers } = findWiring(bench.board, record.wiring);
  const wires = jumpers.map(({ from, to }) => `${from} → ${to}`).join(', ');
  return both(`${title.en}: ${wires}`, `${title.zh}：${wires}`);
}

async function perform(action: Given, step: StepContext): Promise<StepResult> {
  const { run } = step;
  const { record, options, monitor } = run;
  if (action.restarts) {
    monitor.mark({ restart: true });
    monitor.armed = false;
  }
  const wiring = (action.wiring && record.wiring) || undefined;
  const text = run.scope.show(action.confirm);
  const passed =
    options.yes ||
    (await step.ask(
      { kind: 'confirm', text, wiring, picture: await pictureOf(action, run) },
      (response) => {
        if (response.action === 'deny') return false;
        if (response.action !== 'confirm') throw notAsked();
        if (wiring && response.wiring)
          record.wiring = findWiring(run.bench.board, response.wiring).id;
        return true;
      },
    ));
  const denied = both('The operator reported that this is not true', '操作员确认此项不符');
  return {
    passed,
    detail: passed ? (wiring ? describeWiring(run) : null) : denied,
    answeredBy: options.yes ? 'unattended' : 'operator',
  };
}

export const confirm = stepKind(fields, {
  name: both('Confirm', '确认'),
  purpose: both('The operator confirms, or fails it', '由操作员确认，或判为不通过'),
  hint: both(
    'The operator confirms that this is true. A “no” fails the step.',
    '由操作员确认情况属实；回答“不符合”则此步骤失败。',
  ),
  blank: { confirm: '' },
  needs: 'operator',
  evidence: 'check',
  title: ({ confirm }) => confirm,
  clearsOutput: ({ restarts }) => restarts === true,
  checkAnswer({ confirm }, { run: { options }, scope }) {
    if (!options.attended && !options.yes) throw confirmationNeeded(scope.show(confirm));
  },
  perform,
});
