import { Checkbox, Group, Text, TextInput } from '@mantine/core';
import { ScanBarcode } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { useTranslation } from 'react-i18next';
import type { ProblemReport } from '../../../../electron/api/contract';
import { preference, usePreferences } from '../../../engine/preferences';
import { useWiring } from '../../wiring/WiringDialog';
import { Dialog } from '../../../components/Dialog';
import { ProblemNote } from '../../../components/ProblemNote';
import { engine, problemOf } from '../../../engine';
import { useBenchStore } from '../../../engine/bench';
import { chosenDevices, deviceFor, devicesOn } from '../sources';
import { operatorName } from '../state';
import shared from '../Verify.module.css';
import { EnterForm } from './EnterForm';
import { GoButton } from './GoButton';
import { acted, useSettled } from './settle';
import { SourceFields } from './SourceFields';

const MAX_LENGTH = 200;

const serialFromChip = preference<boolean>('verify.serialFromChip', false);

interface Props {
  plan: string;
  /** The names that it measures `from`. */
  sources: string[];
  label: string;
  /** The last board had a serial number, so a bare Enter is more likely a slip than a choice. */
  needsSerial?: boolean;
  disabled?: boolean;
  children: ReactNode;
}

/** Who tests which board. A scanner types the serial number and presses Enter, which starts. */
export function StartForm({
  plan,
  sources: names,
  label,
  needsSerial,
  disabled,
  children,
}: Props): ReactNode {
  const { t } = useTranslation();
  const wiring = useWiring()?.id;
  const fromChip = serialFromChip.use();
  const [operator, setOperator] = useState(operatorName.get);
  const [serial, setSerial] = useState('');
  const [missing, setMissing] = useState(false);
  const [starting, setStarting] = useState(false);
  const [failure, setFailure] = useState<{ plan: string; problem: ProblemReport }>();
  const [asking, setAsking] = useState(false);
  const settled = useSettled() || serial !== '';
  const [noOperator, noSerial] = [operator.trim() === '', !fromChip && serial.trim() === ''];
  const start = (): void => {
    acted();
    const { language } = usePreferences.getState();
    const identity = fromChip ? { serialFromChip: true } : { serial };
    const open = devicesOn(useBenchStore.getState().status!);
    const sources = Object.fromEntries(
      names.flatMap((name) => {
        const device = deviceFor(name, open, chosenDevices.get());
        return device === undefined ? [] : [[name, { device }]];
      }),
    );
    setStarting(true);
    engine
      .call('verify.start', { plan, operator, wiring, language, sources, ...identity })
      .catch((error: unknown) => setFailure({ plan, problem: problemOf(error) }))
      .finally(() => setStarting(false));
  };
  const submit = (): void => {
    if (starting || disabled) return;
    if (needsSerial && noSerial) setMissing(true);
    else if (noOperator || noSerial) setAsking(true);
    else start();
  };
  const lacking = noOperator && noSerial ? 'both' : noOperator ? 'operator' : 'serial';
  return (
    <>
      <EnterForm settled={settled} onSubmit={submit}>
        <div className={shared.content}>{children}</div>
        <SourceFields names={names} />
        {failure?.plan === plan && <ProblemNote problem={failure.problem} />}
        <Group className={shared.actions} align="end" wrap="nowrap">
          <TextInput
            size="md"
            w={170}
            label={t('verify.operator')}
            labelProps={{ fz: 'xs' }}
            maxLength={MAX_LENGTH}
            value={operator}
            onChange={(event) => setOperator(event.currentTarget.value)}
            onBlur={() => operatorName.set(operator)}
            onKeyDown={({ key }) => key === 'Enter' && operatorName.set(operator)}
          />
          <TextInput
            size="md"
            flex={1}
            maw={340}
            label={t('verify.serial')}
            labelProps={{ fz: 'xs' }}
            placeholder={t(
              fromChip ? 'verify.chipSerial' : missing ? 'verify.serialMissing' : 'verify.scan',
            )}
            leftSection={<ScanBarcode size={18} />}
            data-first={!fromChip || undefined}
            maxLength={MAX_LENGTH}
            disabled={fromChip}
            error={missing && !fromChip && serial === ''}
            value={fromChip ? '' : serial}
            onChange={(event) => setSerial(event.currentTarget.value)}
          />
          <Checkbox
            mb={13}
            mr="auto"
            label={t('verify.fromChip')}
            checked={fromChip}
            onChange={(event) => serialFromChip.set(event.currentTarget.checked)}
          />
          <GoButton first={fromChip} disabled={disabled || !settled} flex="none">
            {label}
          </GoButton>
        </Group>
      </EnterForm>
      {asking && (
        <Dialog
          title={t(`verify.unnamed.${lacking}`)}
          onClose={() => setAsking(false)}
          action={{ label: t('verify.unnamed.start'), run: start }}
        >
          <Text>{t('verify.unnamed.warning')}</Text>
        </Dialog>
      )}
    </>
  );
}
