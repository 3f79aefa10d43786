import { Group, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { useTranslation } from 'react-i18next';
import type { RunRecord } from '../../../../electron/api/contract';
import { Backtrace } from '../../../components/Backtrace';
import { Note } from '../../../components/Note';
import { ProblemNote } from '../../../components/ProblemNote';
import { useText } from '../../../i18n';
import { StatusMark, statusOf } from '../Status';
import shared from '../Verify.module.css';
import styles from './Run.module.css';
import { Checks } from './Checks';
import { Figures } from './Figures';
import { StartForm } from './StartForm';

export function Verdict({ record }: { record: RunRecord }): ReactNode {
  const { t } = useTranslation();
  const text = useText();
  const { steps, serial, skipped, problem, backtrace } = record;
  const passed = steps.filter(({ status }) => status === 'pass').length;
  const retried = steps.filter(({ attempts }) => attempts.length > 0).length;
  const failed = steps.filter(({ status }) => status === 'fail');
  return (
    <StartForm
      plan={record.plan.id}
      sources={record.sources?.map(({ name }) => name) ?? []}
      label={t('verify.nextBoard')}
      needsSerial={serial !== '' && !record.serialFromChip}
    >
      <Group gap="xl" wrap="nowrap">
        <div className={styles.verdict} role="status" data-testid="verdict">
          <StatusMark status={statusOf(record)} size={48} />
        </div>
        <div className={shared.rowText}>
          <Text size="xl" fw={600} truncate>
            {serial}
          </Text>
          <Text size="md" c="dimmed">
            {t('verify.passedSteps', { passed, total: steps.length })}
            {record.state === 'interrupted' && ` · ${t('verify.status.interrupted')}`}
            {record.virtual && ` · ${t('runs.virtualBoard')}`}
          </Text>
        </div>
      </Group>
      {skipped > 0 && <Note tone="warn">{t('verify.skippedSteps', { count: skipped })}</Note>}
      {retried > 0 && <Note tone="warn">{t('verify.retriedSteps', { count: retried })}</Note>}
      <ProblemNote problem={problem} />
      {record.verdict === 'pass' && <Figures steps={steps} />}
      {failed.map(({ title, detail, checks }, index) => (
        <div key={index}>
          <Note tone="bad">
            <strong>{text(title)}</strong>
            {detail && <div>{text(detail)}</div>}
          </Note>
          <Checks checks={checks.filter((check) => !check.passed)} />
        </div>
      ))}
      {backtrace && (
        <div>
          <Text size="sm" fw={600} mb={4}>
            {backtrace.cause ? text(backtrace.cause) : t('inspect.backtrace')}
          </Text>
          <Backtrace frames={backtrace.frames} />
        </div>
      )}
    </StartForm>
  );
}
