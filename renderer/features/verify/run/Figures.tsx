import { Text } from '@mantine/core';
import type { ReactNode } from 'react';
import type { RunStep } from '../../../../electron/api/contract';
import { useText } from '../../../i18n';
import { boundsOf } from '../format';
import { Checks } from './Checks';

/** More than this cannot be taken in at a glance, and is left to the report. */
const MOST_STEPS = 12;

/** The values that a run held to limits, under their steps' titles. */
export function Figures({ steps }: { steps: RunStep[] }): ReactNode {
  const text = useText();
  const measured = steps.flatMap(({ title, status, checks }) => {
    const judged = checks.filter((check) => check.name !== 'samples' && boundsOf(check).length > 0);
    return status === 'pass' && judged.length > 0 ? { title, judged } : [];
  });
  if (measured.length > MOST_STEPS) return null;
  return measured.map(({ title, judged }, index) => (
    <div key={index}>
      <Text size="sm" fw={600}>
        {text(title)}
      </Text>
      <Checks checks={judged} />
    </div>
  ));
}
