import { expect, test } from 'vitest';
import { chart, plotChart } from '../../../electron/engine/verify/report/chart';

test('a report’s chart leaves room for long labels on both sides', () => {
  const trace = {
    series: 'n',
    unit: 'ticks',
    time: [0, 1],
    value: [4e9, 4.1e9],
    min: 3e9,
    max: null,
  };
  const [, left, width] = /<rect class="frame" x="([\d.]+)" y="\d+" width="([\d.]+)"/
    .exec(chart(trace).markup)!
    .map(Number);
  // Labels are set in 10 px, where a digit is about 6 px wide.
  expect(left).toBeGreaterThan(6 * '4100000000 ticks'.length + 6);
  expect(680 - left - width).toBeGreaterThan(6 * '≥ 3000000000 ticks'.length + 6);
});

const plot = {
  title: { en: 'Noise', zh: '噪声' },
  x: [0, 1, 2],
  unit: '',
  y: [1, 1, 0],
  min: null,
  max: null,
};

test('a saturated point is marked, and is not on the line', () => {
  const { markup } = plotChart({ ...plot, xUnit: 'V', saturated: [2] }, 'en');
  expect(markup).toMatch(/points="\S+ \S+"\/>\s*<circle[^]*saturated, not fitted/);
});

test('each bit has its number, and no English word', () => {
  const { markup } = plotChart({ ...plot, xUnit: 'bit', bars: true }, 'zh');
  expect(markup.match(/(?<="middle">)[^<]+/g)).toEqual(['0', '1', '2', '噪声']);
});
