import { Chip, Tooltip } from '@mantine/core';
import { memo, useMemo, type ReactNode } from 'react';
import { useTranslation } from 'react-i18next';
import { preference } from '../../engine/preferences';
import { hex } from '../../base/format';
import { useBench } from '../../engine/bench';
import { useShownReadings } from '../../engine/readings';
import { useShown } from '../../engine/shown';
import { useFullScale } from './adc-setup';
import { SignalPanel } from './SignalPanel';
import { VirtualInput } from './VirtualInput';
import { VOLTS } from './voltage-series';

const SIGNAL = {
  series: VOLTS,
  unit: 'V',
  // The firmware prints hundredths of a volt.
  resolution: 0.01,
};

const CHANNEL = { unit: 'mV', resolution: 1, decimals: 0 };

const fitted = preference('adc.fit', false);

/** Kept apart from the panel, which changes with every reading. */
const Tools = memo(function Tools(): ReactNode {
  const { t } = useTranslation();
  const virtual = useBench((status) => status.virtual);
  const live = useShown((shown) => shown.capture === null);
  const fit = fitted.use();
  return (
    <>
      {live && virtual && <VirtualInput volts={virtual.adcVolts} waveform={virtual.waveform} />}
      <Tooltip label={t('bench.adc.fitHint')} refProp="rootRef">
        <Chip size="xs" radius="sm" variant="light" checked={fit} onChange={fitted.set}>
          {t('bench.adc.fit')}
        </Chip>
      </Tooltip>
    </>
  );
});

interface Props {
  timeBar?: boolean;
  /** From `voltageSeries`. */
  series?: string;
}

export function AdcPanel({ timeBar, series = VOLTS }: Props): ReactNode {
  const { t } = useTranslation();
  const channel = series === VOLTS ? undefined : series;
  const code = useShownReadings(
    (shown) => shown.series[channel ? `${channel} code` : 'adc.code']?.last,
  );
  const top = useFullScale();
  // The firmware chooses a channel's range, and does not print it.
  const fullScale = useMemo(() => (channel ? [0] : [0, top]), [channel, top]);
  const fit = fitted.use();
  const codeText = code !== undefined && code >= 0 ? `${code} · ${hex(code, 3)}` : code?.toString();
  return (
    <SignalPanel
      {...(channel ? { ...CHANNEL, series: channel, remark: channel } : SIGNAL)}
      timeBar={timeBar}
      tools={<Tools />}
      title={t('bench.adc.title')}
      emptyMessage={t('bench.adc.empty')}
      includes={fit ? undefined : fullScale}
      rows={[[t('bench.adc.code'), codeText]]}
    />
  );
}
