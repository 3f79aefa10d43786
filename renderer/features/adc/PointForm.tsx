import { Button, Checkbox, Group, Stack } from '@mantine/core';
import { Gauge } from 'lucide-react';
import { useEffect, useState, type FormEvent, type ReactNode } from 'react';
import { useTranslation } from 'react-i18next';
import { measuredRange, setCursors, useTimeAxis } from '../../components/chart/time-axis';
import { useMeasurement } from '../../components/chart/use-measurement';
import { formatCount } from '../../base/format';
import { Hint } from '../../components/Hint';
import { IconButton } from '../../components/IconButton';
import { engine } from '../../engine';
import { notifyProblem } from '../../engine/notify';
import { numberIn, NumberField, type Typed } from '../../components/NumberField';
import { useShownReadings } from '../../engine/readings';
import { useEquipment } from '../equipment/state';
import { codesIn, faultOf, nextCodes, type Codes } from './point-codes';
import { useSweep } from './sweep';

/** More than any pin survives, so a reading above it was typed in millivolts. */
const MOST_VOLTS = 6;

/** Says which codes lie between the cursors. */
function useSelectedCodes(capture: string, selecting: boolean): string {
  const { t } = useTranslation();
  const found = useMeasurement(selecting ? capture : null, async (range) => ({
    ...range,
    codes: await codesIn(capture, range),
  }));
  if (!found) return '';
  const { from, to, codes } = found;
  if (!codes) return t('adc.sweep.noCodes');
  return t('adc.sweep.selected', {
    codes: formatCount(codes.count),
    mean: codes.mean.toFixed(1),
    from: from.toFixed(2),
    to: to.toFixed(2),
  });
}

/** Cursors may be left from other work, so they give a point's codes only when asked to, and once. */
export function PointForm(): ReactNode {
  const { t } = useTranslation();
  const [, changeSweep] = useSweep();
  const capture = useShownReadings((shown) => shown.id);
  const live = useShownReadings((shown) => shown.live);
  const cursors = useTimeAxis((axis) => axis.cursors);
  const selecting = cursors !== null;
  const selected = useSelectedCodes(capture, selecting);
  const [asked, setAsked] = useState(false);
  if (asked && !selecting) setAsked(false);
  const [reading, setReading] = useState<Typed>('');
  const [waiting, setWaiting] = useState<AbortController | null>(null);
  /** It holds until the cursors move. */
  const [refusal, setRefusal] = useState<{ text: string; cursors: typeof cursors }>();
  useEffect(() => () => waiting?.abort(), [waiting, capture]);
  const volts = numberIn(reading);
  const tooHigh = volts !== undefined && volts > MOST_VOLTS;
  const ready = volts !== undefined && !tooHigh && (live || asked);

  const hasMeter = useEquipment('meter') !== undefined;
  const readMeter = (): void =>
    void engine
      .call('meter.read', {})
      .then(({ value }) => setReading(Number(value.toFixed(5))), notifyProblem);

  const add = (event: FormEvent): void => {
    event.preventDefault();
    if (!ready || waiting) return;
    const take = (codes: Codes): void => {
      const fault = faultOf(codes);
      setRefusal(
        fault && { text: t(`adc.sweep.${fault}`, { min: codes?.min, max: codes?.max }), cursors },
      );
      if (fault || !codes) return;
      changeSweep((points) => [...points, { code: codes.mean, volts }]);
      setReading('');
      if (asked) setCursors(null);
    };
    const controller = new AbortController();
    setWaiting(controller);
    (asked ? codesIn(capture, measuredRange()) : nextCodes(controller.signal))
      .then(take, notifyProblem)
      .finally(() => setWaiting(null));
  };
  return (
    <Stack component="form" gap={6} onSubmit={add}>
      <Group gap={8} wrap="nowrap" align="start">
        <NumberField
          flex={1}
          unit="V"
          measured
          aria-label={t('adc.sweep.reading')}
          placeholder={t('adc.sweep.reading')}
          readOnly={waiting !== null}
          value={reading}
          onChange={(typed) => {
            setReading(typed);
            setRefusal(undefined);
          }}
          error={tooHigh ? t('adc.sweep.tooHigh') : refusal?.cursors === cursors && refusal.text}
        />
        {hasMeter && (
          <IconButton
            icon={Gauge}
            size={30}
            label={t('equipment.read')}
            disabled={waiting !== null}
            onClick={readMeter}
          />
        )}
        {waiting && !asked ? (
          <Button key="cancel" variant="default" onClick={() => waiting.abort()}>
            {t('shell.cancel')}
          </Button>
        ) : (
          <Button type="submit" disabled={!ready}>
            {t('adc.sweep.add')}
          </Button>
        )}
      </Group>
      {selecting && (
        <Checkbox
          label={t('adc.sweep.useCursors')}
          description={selected}
          checked={asked}
          disabled={waiting !== null}
          onChange={({ target }) => setAsked(target.checked)}
        />
      )}
      {waiting && !asked && <Hint>{t('adc.sweep.waiting')}</Hint>}
      {capture !== '' && !live && !selecting && <Hint>{t('adc.sweep.placeCursors')}</Hint>}
      {capture === '' && <Hint>{t('bench.noPort')}</Hint>}
    </Stack>
  );
}
