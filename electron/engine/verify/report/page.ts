import { lineText } from '../../signals/decode';
import { html, htmlPage, type Html } from '../../base/text/html';
import type { Text } from '../../base/problem';
import { problemText, retriedSteps, type Check, type RunRecord, type StepRecord } from '../record';
import { amount, both, boundsText, type Language } from '../words';
import type { TestCase } from '../ztest/results';
import { chart, plotChart } from './chart';
import {
  ANSWERED,
  attemptText,
  backtraceText,
  findings,
  MEASURED_AGAINST,
  PHRASES,
  STATUS,
  verdictText,
  VIRTUAL_MARK,
} from './phrases';

/** From each end, so that the log fits on one page. */
const PRINTED_LOG_LINES = 25;
const MINUTE_MS = 60_000;
const TONES: Record<string, string> = { pass: 'good', fail: 'bad', error: 'warn', skipped: 'warn' };

// The sheet is a table because every browser repeats a table's head on each printed page.
const STYLE = `
@page { size: A4; margin: 12mm 14mm 15mm; @bottom-right { content: counter(page) " / " counter(pages); font: 10px sans-serif } }
body { max-width: 820px; font-family: system-ui, "Microsoft YaHei UI", "PingFang SC", "Noto Sans CJK SC", sans-serif }
@media print { body { margin: 0; padding: 0; max-width: none; font-size: 11.5px } details { display: none } }
table { table-layout: fixed } h1 { margin: 12px 0 8px; overflow-wrap: anywhere } h2 { margin: 20px 0 6px; break-after: avoid }
.sheet > * > tr > td { padding: 0; border: 0 }
.running-head { display: flex; justify-content: space-between; gap: 16px; padding-bottom: 6px; font-size: 11px }
.virtual { margin-bottom: 8px; padding: 3px; border: 2px solid var(--warn); color: var(--warn); font-weight: 700; text-align: center }
.verdict { margin: 0 0 10px; padding: 6px 12px; border: 1px solid; border-left-width: 8px; font-size: 20px; font-weight: 700 }
.verdict small { display: block; color: var(--text); font-size: 13px; font-weight: 400; overflow-wrap: anywhere }
th { font-weight: 400 } th, td { vertical-align: top } .facts th { width: 7.5em }
.steps tbody { break-inside: avoid; border-bottom: 1px solid var(--line) } .steps td { border: 0; padding-block: 1px }
.steps tbody tr:first-child td { padding-top: 5px; font-weight: 600 } .steps tbody tr:last-child td { padding-bottom: 5px }
.steps .number { white-space: normal } .note { white-space: pre-wrap }
code, pre { font: 0.88em/1.4 ui-monospace, Consolas, "DejaVu Sans Mono", "Noto Sans Mono CJK SC", monospace } pre { margin-bottom: 0; white-space: pre-wrap; overflow-wrap: anywhere }
svg { display: block; width: 100% } svg text { fill: var(--dim); font-size: 10px } svg .frame { fill: none; stroke: var(--line) }
circle { fill: none; stroke: var(--dim) } svg .limit { stroke: var(--bad); stroke-dasharray: 4 3 } polyline { fill: none; stroke: var(--trace); stroke-width: 1.4 } .bars { stroke: var(--trace); stroke-width: 24 }
.sign { display: flex; gap: 32px; padding-top: 44px; break-inside: avoid } .sign span { flex: 1; border-top: 1px solid }
`;

type Say = (text: Text) => string;

/** As the clock on the bench's wall showed it. */
function clock(time: string, { utcOffsetMinutes: offset = 0 }: RunRecord): string {
  const written = (ms: number): string => new Date(ms).toISOString();
  const local = written(Date.parse(time) + offset * MINUTE_MS)
    .slice(0, 19)
    .replace('T', ' ');
  const zone = (offset < 0 ? '−' : '+') + written(Math.abs(offset) * MINUTE_MS).slice(11, 16);
  return `${local} UTC${offset === 0 ? '' : zone}`;
}

// prettier-ignore
function facts(record: RunRecord, say: Say): Html {
  const { chip, probe, plan } = record;
  const list = (...parts: (string | false | null | undefined)[]): string => [...new Set(parts.filter(Boolean))].join(' · ');
  const rows: [Text, string | Html | null][] = [
    [PHRASES.serial, record.serial && record.serial + (record.serialFromChip ? say(PHRASES.fromChip) : '')],
    [PHRASES.operator, list(record.operator, record.unattended && say(PHRASES.unattended))],
    [PHRASES.started, clock(record.startedAt, record)],
    [PHRASES.ended, record.endedAt && clock(record.endedAt, record)],
    [PHRASES.board, record.board.name],
    [PHRASES.chip, list(chip?.name, chip?.id && `ID ${chip.id}`)],
    [PHRASES.probe, list(probe?.name, probe?.id)],
    [PHRASES.port, record.port],
    ...(record.sources ?? []).map(({ name, device }): [Text, string] => [PHRASES.source, list(name, device)]),
    ...(record.equipment ?? []).map(({ role, name, serial, address }): [Text, string] => [PHRASES[role], list(name, serial && `${say(PHRASES.serial)} ${serial}`, address)]),
    [PHRASES.plan, html`${plan.id}<br><code>SHA-256 ${plan.sha256}</code>`],
    ...record.images.map(({ name, sha256, basis, regions }): [Text, Html] => {
      const use = regions.map(({ name: region, used, held = used, size }) =>
        size > 0 ? `${region} ${held} / ${size} B (${((100 * held) / size).toFixed(1)}%)` : `${region} ${held} B`);
      return [PHRASES.firmware, html`${name}<br><code>SHA-256 ${sha256}</code><br>${basis && regions.some(({ size }) => size > 0) && say(MEASURED_AGAINST[basis])}${list(...use)}`];
    }),
    [PHRASES.run, `${record.id} · EVB Bench ${record.version}`],
  ];
  return html`<table class="facts">${rows.map(([name, value]) => html`<tr><th>${say(name)}</th><td>${value || '—'}</td></tr>`)}</table>`;
}

// prettier-ignore
function checkRow(check: Check, say: Say): Html {
  const limit = boundsText(check, check.unit);
  const status = check.passed ? 'pass' : 'fail';
  return html`<tr><td></td><td>${say(check.label)}</td><td class="number">${amount(check.value, check.unit)}</td>
<td class="number">${limit}</td><td class="${TONES[status]}">${limit && say(STATUS[status])}</td></tr>`;
}

// prettier-ignore
function stepRows(step: StepRecord, index: number, language: Language): Html {
  const say: Say = (text) => text[language];
  const row = (content: string | Html, tone = 'dim'): Html => html`<tr><td></td><td colspan="4" class="${tone}">${content}</td></tr>`;
  const remarks = [step.detail, step.answeredBy && ANSWERED[step.answeredBy]].filter((text) => text !== null);
  const attempts = step.attempts.map((attempt) => {
    const [seen, why] = attemptText(attempt);
    return row(html`${say(PHRASES.attempt)}${say(seen)}<br>${say(why)}`, 'warn');
  });
  return html`<tbody><tr><td>${index + 1}</td><td colspan="3">${say(step.title)}</td>
<td class="${TONES[step.status] ?? 'dim'}">${say(STATUS[step.status])}</td></tr>
${attempts}${remarks.length > 0 && row(remarks.map(say).join(' · '))}
${step.skipReason !== null && row(say(PHRASES.skipReason) + step.skipReason, 'warn')}
${step.checks.map((check) => checkRow(check, say))}
${step.trace && step.trace.value.length > 1 && row(chart(step.trace))}
${step.plots?.map((plot) => row(plotChart(plot, language)))}</tbody>`;
}

// prettier-ignore
function testTable(tests: TestCase[], say: Say): Html {
  return html`<h2>ztest</h2><table><colgroup><col><col style="width:6em"></colgroup>
${tests.map(({ suite, name, status, message }) => html`<tr><td>${suite}.${name}${message && html`<pre>${message}</pre>`}</td><td class="${TONES[status]}">${say(STATUS[status])}</td></tr>`)}</table>`;
}

/** On paper, a long log is cut to its start and its end. */
// prettier-ignore
function rawLog(log: string, say: Say): Html {
  const lines = log.trimEnd().split('\n').map((line) => {
    const bytes = Buffer.from(line);
    return lineText(bytes, 0, bytes.length);
  });
  const hidden = lines.length - 2 * PRINTED_LOG_LINES;
  if (hidden <= 0) return html`<pre>${lines.join('\n')}</pre>`;
  const gap = say(both(`[… ${hidden} more lines in report.html and run.json …]`, `[… 其余 ${hidden} 行见 report.html 和 run.json …]`));
  const excerpt = [...lines.slice(0, PRINTED_LOG_LINES), gap, ...lines.slice(-PRINTED_LOG_LINES)];
  return html`<pre>${excerpt.join('\n')}</pre><details><summary>${say(PHRASES.wholeLog)}</summary><pre>${lines.join('\n')}</pre></details>`;
}

// prettier-ignore
export function reportPage(record: RunRecord, language: Language): string {
  const say: Say = (text) => text[language];
  const { verdict, problem, notes } = record;
  const title = say(record.plan.title);
  const tone = verdict === 'pass' && record.skipped + retriedSteps(record) > 0 ? 'warn' : TONES[verdict ?? 'error'];
  const failed = record.steps.flatMap((step, index) => step.status === 'fail' ? [`${say(PHRASES.step)} ${index + 1} · ${[step.title, ...findings(step)].map(say).join(' · ')}`] : []);
  const why = [...failed, ...(problem ? [say(problemText(problem))] : [])];
  const body = html`<table class="sheet" role="presentation"><thead><tr><td>
<div class="running-head dim"><span>${say(PHRASES.report)} · ${record.serial || record.board.name} · ${say(verdictText(record))}</span><span>${record.id}</span></div>
${record.virtual && html`<div class="virtual">${say(VIRTUAL_MARK)}</div>`}
</td></tr></thead><tbody><tr><td>
<h1>${title}</h1>
<p class="verdict ${tone}">${say(verdictText(record))}${why.map((line) => html`<small>${line}</small>`)}</p>
${facts(record, say)}
<h2>${say(PHRASES.steps)}</h2>
<table class="steps"><colgroup><col style="width:3em"><col><col style="width:18%"><col style="width:24%"><col style="width:6em"></colgroup>
<thead><tr><th>#</th><th>${say(PHRASES.step)}</th><th class="number">${say(PHRASES.value)}</th><th class="number">${say(PHRASES.limit)}</th><th>${say(PHRASES.result)}</th></tr></thead>
${record.steps.map((step, index) => stepRows(step, index, language))}</table>
${record.tests && testTable(record.tests, say)}
${record.backtrace && html`<h2>${say(PHRASES.backtrace)}</h2><pre>${backtraceText(record.backtrace, language)}</pre>`}
${notes.length > 0 && html`<h2>${say(PHRASES.notes)}</h2>`}
${notes.map(({ time, step, text }) => html`<p class="note"><span class="dim">${clock(time, record)}${step !== null && ` · ${say(PHRASES.step)} ${step + 1}`}</span><br>${text}</p>`)}
<div class="sign dim"><span>${say(PHRASES.signed)}</span><span>${say(PHRASES.date)}</span></div>
${record.log !== '' && html`<h2>${say(PHRASES.log)}</h2>${rawLog(record.log, say)}`}
<details><summary>${say(PHRASES.planText)}</summary><pre>${record.plan.text}</pre></details>
</td></tr></tbody></table>`;
  return htmlPage({ title: [title, record.serial].filter(Boolean).join(' · '), body, language, style: STYLE });
}
