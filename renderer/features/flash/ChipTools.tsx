import { Button, CloseButton, Group, Text, Tooltip } from '@mantine/core';
import { Bug, GitCompareArrows } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { useTranslation } from 'react-i18next';
import { parseAddress } from '../../../electron/api/contract/numbers';
import { useCondition } from '../../base/condition';
import { AddressInput } from '../../components/ByteCountInput';
import { Dialog } from '../../components/Dialog';
import { hex } from '../../base/format';
import { SmallButton } from '../../components/SmallButton';
import { disk } from '../../engine/disk';
import { useBoard } from '../../engine/bench';
import styles from './FlashView.module.css';
import { canFlash, compare, debug } from './controls/actions';
import {
  FIRMWARE_EXTENSIONS,
  nameOf,
  needsAddress,
  pick,
  useChoice,
  useFirmware,
  type Picked,
} from './controls/firmware-choice';
import { canStartJob } from './controls/job';
import { PickFiles } from '../../components/PickFiles';

const ALGORITHM_EXTENSIONS = ['.flm', '.FLM'];

function BinaryAddressDialog({ file, onClose }: { file: Picked; onClose: () => void }): ReactNode {
  const { t } = useTranslation();
  const busy = !useCondition(canStartJob);
  const { start } = useBoard().flash[0]!;
  // A file saved from the chip has its address in its name.
  const [address, setAddress] = useState(/0x[\da-f]{8}/i.exec(nameOf(file))?.[0] ?? hex(start));
  return (
    <Dialog
      title={t('flashView.compare.title', { name: nameOf(file) })}
      onClose={onClose}
      action={{
        label: t('flashView.compare.confirm'),
        disabled: busy || parseAddress(address) === undefined,
        run: () => compare({ files: [file], address }),
      }}
    >
      <AddressInput
        data-autofocus
        label={t('flash.address')}
        value={address}
        onChange={setAddress}
      />
    </Dialog>
  );
}

function AlgorithmField({ disabled }: { disabled: boolean }): ReactNode {
  const { t } = useTranslation();
  const algorithm = useFirmware((firmware) => firmware.algorithm);
  return (
    <Group gap={6} wrap="nowrap" h={22}>
      <Text size="xs" c={algorithm ? undefined : 'dimmed'} truncate flex={1}>
        {t('flashView.algorithm.label', {
          name: algorithm ? nameOf(algorithm) : t('flashView.algorithm.own'),
        })}
      </Text>
      {algorithm && (
        <CloseButton
          size="sm"
          aria-label={t('flashView.algorithm.clear')}
          disabled={disabled}
          onClick={() => useFirmware.setState({ algorithm: undefined })}
        />
      )}
      <PickFiles
        extensions={ALGORITHM_EXTENSIONS}
        onPick={([file]) => useFirmware.setState({ algorithm: pick(file) })}
      >
        {(picker) => (
          <SmallButton disabled={disabled} {...picker}>
            {t('flashView.algorithm.choose')}
          </SmallButton>
        )}
      </PickFiles>
    </Group>
  );
}

export function ChipTools(): ReactNode {
  const { t } = useTranslation();
  const busy = !useCondition(canStartJob);
  const hasImage = useCondition(canFlash);
  const choice = useChoice();
  const [binary, setBinary] = useState<Picked>();
  const compareWith = (picked: File[]): void => {
    const files = picked.map(pick);
    if (needsAddress(files)) setBinary(files[0]);
    else compare({ files, address: '' });
  };
  return (
    <div className={styles.tools}>
      <Group gap={6} wrap="nowrap">
        <PickFiles multiple extensions={FIRMWARE_EXTENSIONS} onPick={compareWith}>
          {(picker) => (
            <Button
              flex={2}
              variant="default"
              leftSection={<GitCompareArrows size={15} />}
              disabled={busy}
              {...picker}
            >
              {t('flashView.compare.open')}
            </Button>
          )}
        </PickFiles>
        {disk && (
          <Tooltip label={t('flashView.debugHint')}>
            <Button
              flex={1}
              variant="default"
              leftSection={<Bug size={15} />}
              disabled={!hasImage}
              onClick={() => debug(choice!)}
            >
              {t('flashView.debug')}
            </Button>
          </Tooltip>
        )}
      </Group>
      <AlgorithmField disabled={busy} />
      {binary && <BinaryAddressDialog file={binary} onClose={() => setBinary(undefined)} />}
    </div>
  );
}
