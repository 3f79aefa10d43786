import { html, type Html } from '../../base/text/html';
import type { Plot, Trace } from '../record';
import { amount, both, type Language } from '../words';

const [WIDTH, HEIGHT] = [680, 112];
const [TOP, BOTTOM] = [8, 92];
const LEAST_GUTTER = 76;
const LINE_HEIGHT = 13;
const SATURATED = both(' (○ saturated, not fitted)', '（○ 饱和，未参与拟合）');

/** Room for the longest label at 10 px, since a cut number reads as another. */
function gutterFor(labels: string[]): number {
  // A Chinese character is as wide as two digits.
  const widths = labels.map((label) => 6.5 * label.replace(/[\u2e80-\uffff]/g, '00').length);
  return Math.max(LEAST_GUTTER, 8 + Math.max(...widths));
}

/** `series` stands under the plot. */
function drawn(
  { x: along, y: value, xUnit, unit, min, max, bars, saturated = [] }: Omit<Plot, 'title'>,
  series: string,
): Html {
  const limits = [min, max].filter((limit) => limit !== null);
  const all = [...value, ...limits, ...(bars ? [0, 100] : [])];
  const [low, high] = [Math.min(...all), Math.max(...all)];
  const margin = (high - low || Math.abs(high) || 1) * 0.08;
  const left = gutterFor([low, high].map((tick) => amount(tick, unit)));
  const right = WIDTH - gutterFor(limits.map((limit) => `≤ ${amount(limit, unit)}`));
  const [start, end] = [xUnit === 's' ? 0 : Math.min(...along), Math.max(...along)];
  const inset = bars ? 0.5 : 0;
  const x = (at: number): string =>
    (left + ((at - start + inset) / (end - start + 2 * inset || 1)) * (right - left)).toFixed(1);
  const y = (of: number): string =>
    (BOTTOM - ((of - low + margin) / (high - low + 2 * margin)) * (BOTTOM - TOP)).toFixed(1);
  const points = value
    .flatMap((each, index) => (saturated.includes(index) ? [] : `${x(along[index]!)},${y(each)}`))
    .join(' ');
  const columns = value.map((each, index) => `M${x(along[index]!)} ${y(0)}V${y(each)}`).join('');
  // prettier-ignore
  const label = (at: number, anchor: string, text: string): Html =>
    html`<text x="${x(at)}" y="${HEIGHT - 6}" text-anchor="${anchor}">${text}</text>`;
  const labels = bars
    ? along.map((at) => label(at, 'middle', String(at)))
    : [label(start, 'start', amount(start, xUnit)), label(end, 'end', amount(end, xUnit))];
  // The bars' labels fill their line, so the title goes below.
  const height = HEIGHT + (bars ? LINE_HEIGHT : 0);
  // prettier-ignore
  return html`<svg viewBox="0 0 ${WIDTH} ${height}" role="img" aria-label="${series}">
<rect class="frame" x="${left}" y="${TOP}" width="${right - left}" height="${BOTTOM - TOP}"/>
${[...new Set([low, high])].map((tick) => html`<text x="${left - 6}" y="${y(tick)}" dy="3" text-anchor="end">${amount(tick, unit)}</text>`)}
${limits.map((limit) => html`<path class="limit" d="M${left} ${y(limit)}H${right}"/><text x="${right + 6}" y="${y(limit)}" dy="3">${limit === max ? '≤' : '≥'} ${amount(limit, unit)}</text>`)}
${bars ? html`<path class="bars" d="${columns}"/>` : html`<polyline points="${points}"/>`}
${saturated.map((index) => html`<circle cx="${x(along[index]!)}" cy="${y(value[index]!)}" r="2.5"/>`)}
${labels}
<text x="${(left + right) / 2}" y="${height - 6}" text-anchor="middle">${series}</text>
</svg>`;
}

/** A measurement's samples between its limits. */
export function chart({ series, time, value, ...rest }: Trace): Html {
  return drawn({ ...rest, xUnit: 's', x: time, y: value }, series);
}

export const plotChart = (plot: Plot, language: Language): Html =>
  drawn(plot, plot.title[language] + (plot.saturated ? SATURATED[language] : ''));
