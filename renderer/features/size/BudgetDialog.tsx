import { Button, Group, SimpleGrid, Text, TextInput } from '@mantine/core';
import { useState, type ReactNode } from 'react';
import { useTranslation } from 'react-i18next';
import type { ProblemReport, SizeReport } from '../../../electron/api/contract';
import { parseLimit } from '../../../electron/quantities';
import { Dialog } from '../../components/Dialog';
import { ProblemNote } from '../../components/ProblemNote';
import { engine, problemOf } from '../../engine';
import { reload } from './report';
import { bytes } from './words';

export function BudgetDialog({
  report,
  onClose,
}: {
  report: SizeReport;
  onClose: () => void;
}): ReactNode {
  const { t } = useTranslation();
  const { images, project } = report;
  const [limits, setLimits] = useState(project?.limits ?? {});
  const [problem, setProblem] = useState<ProblemReport>();
  if (!project) {
    return (
      <Dialog title={t('size.budget.title')} onClose={onClose}>
        <Text>{t('size.budget.needsProject')}</Text>
      </Dialog>
    );
  }
  const used = new Map(
    images.flatMap(({ name: image, main, regions }) =>
      regions
        .filter((region) => region.used > 0 && region.name !== 'IDT_LIST')
        .map(
          (region) =>
            [main ? region.name : `${image}/${region.name}`, region.held ?? region.used] as const,
        ),
    ),
  );
  // A stored budget for a region that has gone is listed too, so that it can be cleared.
  const targets = [...new Set([...used.keys(), ...Object.keys(project.limits)])];
  const filled = Object.entries(limits)
    .map(([target, limit]) => [target, limit.trim()] as const)
    .filter(([, limit]) => limit);
  const mistyped = filled.filter(([, limit]) => !parseLimit(limit)).map(([target]) => target);
  const save = async (): Promise<void> => {
    try {
      await engine.call('size.setBudgets', {
        project: project.folder,
        limits: Object.fromEntries(filled),
      });
      onClose();
      reload();
    } catch (error) {
      setProblem(problemOf(error));
    }
  };
  // The dialog's own action would close it at once, and budgets that could not be saved would be lost.
  return (
    <Dialog title={t('size.budget.title')} onClose={onClose}>
      <Text size="xs">{t('size.budget.hint')}</Text>
      <SimpleGrid cols={2} spacing="sm">
        {targets.map((target, index) => (
          <TextInput
            key={target}
            data-autofocus={index === 0 || undefined}
            label={target}
            description={t('size.budget.used', { bytes: bytes(used.get(target) ?? 0) })}
            error={mistyped.includes(target) && t('size.budget.invalid')}
            maxLength={40}
            value={limits[target] ?? ''}
            onChange={(event) => setLimits({ ...limits, [target]: event.currentTarget.value })}
          />
        ))}
      </SimpleGrid>
      <Text size="xs" c="dimmed" style={{ overflowWrap: 'anywhere' }}>
        {t('size.budget.storedIn', { file: project.budgetFile })}
      </Text>
      <ProblemNote problem={problem} />
      <Group justify="end" gap="xs">
        <Button variant="default" onClick={onClose}>
          {t('shell.cancel')}
        </Button>
        <Button type="submit" disabled={mistyped.length > 0} onClick={() => void save()}>
          {t('size.budget.save')}
        </Button>
      </Group>
    </Dialog>
  );
}
