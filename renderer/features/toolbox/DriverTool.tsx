import {
  Button,
  Code,
  Group,
  List,
  SegmentedControl,
  Select,
  Text,
  TextInput,
} from '@mantine/core';
import { FolderOpen } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { useTranslation } from 'react-i18next';
import type { Input, Output, ProblemReport } from '../../../electron/api/contract';
import { fileName } from '../../base/format';
import { Hint } from '../../components/Hint';
import { Note } from '../../components/Note';
import { ProblemNote } from '../../components/ProblemNote';
import { engine, problemOf } from '../../engine';
import { disk } from '../../engine/disk';
import { useAnswer } from '../../engine/use-answer';
import { rememberedForm, typed } from './form';
import { ToolLayout } from './ToolLayout';

type Request = Input<'toolbox.driver'>;

const BUSES = [
  { value: 'soc', label: 'SoC' },
  { value: 'i2c', label: 'I²C' },
  { value: 'spi', label: 'SPI' },
];

const useForm = rememberedForm('driver', {
  compatible: 'example,test-driver',
  bus: 'soc',
  controller: '',
  address: '',
  board: '',
  zephyr: 'current',
});

function Scaffold({ drvCompat, vendor, files, additions }: Output<'toolbox.driver'>): ReactNode {
  const { t } = useTranslation();
  return (
    <>
      <Code block fz={11.5} flex="none">{`#define DT_DRV_COMPAT ${drvCompat}`}</Code>
      <div>
        <Hint>{t('toolbox.driver.files')}</Hint>
        <List size="xs" ff="monospace" style={{ overflowWrap: 'anywhere' }}>
          {files.map(({ path }) => (
            <List.Item key={path}>{path}</List.Item>
          ))}
        </List>
      </div>
      {additions.map(({ path, line }) => (
        <div key={path}>
          <Text size="xs" c="dimmed" mb={2}>
            {t('toolbox.driver.add', { path })}
          </Text>
          <Code block fz={11.5} style={{ whiteSpace: 'pre-wrap' }}>
            {line}
          </Code>
        </div>
      ))}
      <Hint>{t('toolbox.driver.vendor', { vendor })}</Hint>
    </>
  );
}

export function DriverTool(): ReactNode {
  const { t } = useTranslation();
  const { values, set, text, choice } = useForm();
  const [folder, setFolder] = useState<string>();
  const [outcome, setOutcome] = useState<{ key: string; problem?: ProblemReport }>();
  const onBus = values.bus !== 'soc';
  const input: Request = {
    compatible: values.compatible,
    bus: values.bus as Request['bus'],
    ...(onBus && { controller: typed(values.controller), address: typed(values.address) }),
    board: typed(values.board),
    zephyr: values.zephyr as Request['zephyr'],
    folder,
  };
  const key = JSON.stringify(input);
  const answer = useAnswer(key, () => engine.call('toolbox.driver', input));

  const chooseFolder = async (): Promise<void> => {
    const [chosen] = await disk!.choosePath({ kind: 'folder' });
    if (chosen) setFolder(chosen);
  };
  const write = (): void =>
    void engine.call('toolbox.write', { folder: folder!, files: answer.value!.files }).then(
      () => setOutcome({ key }),
      (error: unknown) => setOutcome({ key, problem: problemOf(error) }),
    );

  const settings = (
    <>
      <TextInput label={t('toolbox.driver.compatible')} {...text('compatible')} />
      <SegmentedControl
        aria-label={t('toolbox.driver.bus')}
        flex="none"
        data={BUSES}
        value={values.bus}
        onChange={(bus) => set({ bus, controller: '', address: '' })}
      />
      {onBus && (
        <Group grow gap="xs">
          <TextInput
            label={t('toolbox.driver.bus')}
            placeholder={`${values.bus}0`}
            {...text('controller')}
          />
          <TextInput
            label={t('flash.address')}
            placeholder={values.bus === 'i2c' ? '0x40' : '0'}
            {...text('address')}
          />
        </Group>
      )}
      <TextInput
        label={t('toolbox.driver.board')}
        placeholder="nrf52dk_nrf52832"
        {...text('board')}
      />
      <Select
        label={t('toolbox.driver.zephyr')}
        data={[
          { value: 'current', label: t('toolbox.driver.current') },
          { value: '2.7', label: t('toolbox.driver.legacy') },
        ]}
        {...choice('zephyr')}
      />
      {disk && (
        <>
          <Button
            mt={4}
            flex="none"
            variant="default"
            title={folder}
            leftSection={<FolderOpen size={15} />}
            onClick={() => void chooseFolder()}
          >
            {folder ? fileName(folder) : t('toolbox.driver.folder')}
          </Button>
          <Button flex="none" disabled={!folder || !answer.value} onClick={write}>
            {t('toolbox.driver.write')}
          </Button>
        </>
      )}
    </>
  );
  return (
    <ToolLayout answer={answer} settings={settings}>
      {(scaffold) => (
        <>
          {outcome?.key === key &&
            (outcome.problem ? (
              <ProblemNote problem={outcome.problem} />
            ) : (
              <Note tone="good">{t('toolbox.driver.written', { folder })}</Note>
            ))}
          <Scaffold {...scaffold} />
        </>
      )}
    </ToolLayout>
  );
}
