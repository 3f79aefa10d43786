import type { Text } from '../../base/problem';

export const SLOWEST_HZ = 100_000;

const hertz = (value: number): string =>
  value >= 1e6 ? `${value / 1e6} MHz` : `${Math.round(value / 1e3)} kHz`;

export function steppedDown(from: number, to: number): Text {
  return {
    en: `SWD was unreliable at ${hertz(from)}, so its clock is now ${hertz(to)}. Shorter wires and a good ground allow a faster clock.`,
    zh: `SWD 在 ${hertz(from)} 下不稳定，时钟已降至 ${hertz(to)}。缩短连线并确保接地良好可提高速度。`,
  };
}

export const slower = (clockHz: number): number => Math.max(Math.round(clockHz / 2), SLOWEST_HZ);
