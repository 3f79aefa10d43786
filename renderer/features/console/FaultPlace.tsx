import { Text } from '@mantine/core';
import type { TFunction } from 'i18next';
import type { ReactNode } from 'react';
import { useTranslation } from 'react-i18next';
import type { CaptureEvent } from '../../../electron/api/contract';
import { hex } from '../../base/format';
import { callChain } from '../../components/Backtrace';
import { useAllReadings } from '../../engine/readings';

/** The calls at one address, innermost first. */
function callsAt({
  address,
  symbol,
  file,
  line,
  inlined = [],
}: NonNullable<CaptureEvent['pc']>): string {
  return callChain([
    ...inlined,
    { function: symbol ?? hex(address), file: file ?? null, line: line ?? null },
  ]);
}

/** Where the fault since the last boot struck. LR is kept apart, as it may not be the caller. */
function lastFaultPlace(events: CaptureEvent[], t: TFunction): string {
  const { pc, lr } = events.filter(({ kind }) => kind === 'fault' || kind === 'boot').at(-1) ?? {};
  if (!pc?.symbol && !lr?.symbol) return '';
  return [
    pc && t('inspect.faultAt', { place: callsAt(pc) }),
    lr?.symbol && t('inspect.faultLr', { place: callsAt(lr) }),
  ]
    .filter(Boolean)
    .join(' · ');
}

export function FaultPlace({ capture }: { capture: string }): ReactNode {
  const { t } = useTranslation();
  const place = useAllReadings((all) => lastFaultPlace(all[capture]?.events ?? [], t));
  return (
    place && (
      <Text size="xs" c="var(--bad)" truncate ml={8} title={place}>
        {place}
      </Text>
    )
  );
}
