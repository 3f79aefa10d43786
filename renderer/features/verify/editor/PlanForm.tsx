import { MultiSelect } from '@mantine/core';
import type { ReactNode } from 'react';
import { useTranslation } from 'react-i18next';
import { useDevices } from '../../../engine/bench';
import styles from './Editor.module.css';
import { setValue } from './draft';
import { TextField, useValue, WordsField } from './fields';

export function PlanForm(): ReactNode {
  const { t } = useTranslation();
  const boards = useDevices((devices) => devices.boards);
  const chosen = useValue<string[]>(['boards']) ?? [];
  return (
    <>
      <WordsField path={['title']} label={t('planEditor.fields.title')} required />
      <WordsField path={['description']} label={t('planEditor.fields.description')} />
      <MultiSelect
        className={styles.wide}
        size="xs"
        label={t('planEditor.fields.boards')}
        placeholder={chosen.length === 0 ? t('planEditor.anyBoard') : undefined}
        data={boards.map(({ id, name }) => ({ value: id, label: name }))}
        value={chosen}
        onChange={(ids) => setValue(['boards'], ids.length > 0 ? ids : undefined)}
      />
      <div className={styles.wide}>
        <TextField path={['maxVolts']} label={t('planEditor.fields.maxVolts')} amount />
      </div>
    </>
  );
}
