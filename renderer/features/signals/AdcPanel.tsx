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

const SIGNAL = {
  series: 'adc.volts',
  unit: 'V',
  // The firmware prints hundredths of a volt.
  resolution: 0.01,
};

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

export function AdcPanel({ timeBar }: { timeBar?: boolean }): ReactNode {
  const { t } = useTranslation();
  const code = useShownReadings((readings) => readings.series['adc.code']?.last);
  const top = useFullScale();
  const fullScale = useMemo(() => [0, top], [top]);
  const fit = fitted.use();
  return (
    <SignalPanel
      {...SIGNAL}
      timeBar={timeBar}
      tools={<Tools />}
      title={t('bench.adc.title')}
      emptyMessage={t('bench.adc.empty')}
      includes={fit ? undefined : fullScale}
      rows={[[t('bench.adc.code'), code === undefined ? undefined : `${code} · ${hex(code, 3)}`]]}
    />
  );
}
