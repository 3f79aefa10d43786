import type { CaptureStatus } from '../../../electron/api/contract';

export const VOLTS = 'adc.volts';
// The ADC sample speaks every 5 s.
export const STALE_SECONDS = 7;

/**
 * The PAN1080 sample's voltage, or the first channel of Zephyr's own ADC samples. After a flash, the
 * capture has the last firmware's series too, so the one that is heard now counts.
 */
export function voltageSeries({ series }: CaptureStatus, flashedAt = -Infinity): string {
  const channels = Object.keys(series).filter(
    (name) =>
      /\bchannel \d+$/.test(name) && series[name]!.unit === 'mV' && `${name} code` in series,
  );
  const heardAt = (name: string): number => series[name]?.lastTime ?? -Infinity;
  const names = [VOLTS, ...channels];
  const latest = Math.max(...names.map(heardAt));
  const since = Math.max(latest - STALE_SECONDS, Math.min(flashedAt, latest));
  return names.find((name) => heardAt(name) >= since) ?? VOLTS;
}
