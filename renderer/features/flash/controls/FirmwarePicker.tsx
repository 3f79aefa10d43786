import { Group, Select } from '@mantine/core';
import { FileInput, FolderOpen } from 'lucide-react';
import type { ReactNode } from 'react';
import { useTranslation } from 'react-i18next';
import { setPreferences } from '../../../engine/preferences';
import { useWiring } from '../../wiring/WiringDialog';
import { AddressInput } from '../../../components/ByteCountInput';
import { IconButton } from '../../../components/IconButton';
import { Note } from '../../../components/Note';
import { PickFiles } from '../../../components/PickFiles';
import { SmallButton } from '../../../components/SmallButton';
import { disk } from '../../../engine/disk';
import { useBoard } from '../../../engine/bench';
import { useText } from '../../../i18n';
import {
  choose,
  chooseFiles,
  FIRMWARE_EXTENSIONS,
  idOf,
  nameOf,
  needsAddress,
  useChoice,
  useFirmware,
  useLostFiles,
  useOwnChoices,
  type Choice,
} from './firmware-choice';
import type { Sample } from './remembered-choice';

/** Nearly every build is `build/zephyr/zephyr.hex`, so the folder above those tells them apart. */
function projectOf(path: string): string | undefined {
  return path
    .split(/[\\/]/)
    .slice(0, -1)
    .filter((folder) => !/^(build|zephyr|)$/.test(folder))
    .at(-1);
}

function labelOf(choice: Exclude<Choice, Sample>): string {
  const files = 'build' in choice ? [choice.build] : choice.files;
  const project = typeof files[0] === 'string' ? projectOf(files[0]) : undefined;
  return [files.map(nameOf).join(' + '), ...(project ? [project] : [])].join(' · ');
}

function LostFilesNote(): ReactNode {
  const { t } = useTranslation();
  const names = useLostFiles();
  const copiedAt = useFirmware(({ sent, chosen, copiedAt: time }) =>
    sent === chosen ? time : undefined,
  );
  if (!names && !copiedAt) return null;
  const again = (
    <PickFiles multiple extensions={FIRMWARE_EXTENSIONS} onPick={chooseFiles}>
      {(picker) => <SmallButton {...picker}>{t('flash.chooseAgain')}</SmallButton>}
    </PickFiles>
  );
  return (
    <Note tone="info" actions={again}>
      {names
        ? t('flash.lost', { names: names.join(' + ') })
        : t('flash.copy', { time: new Date(copiedAt!).toTimeString().slice(0, 5) })}
    </Note>
  );
}

function PackageField({ choice, disabled }: { choice: Sample; disabled: boolean }): ReactNode {
  const { t } = useTranslation();
  const text = useText();
  const { samples, wiring } = useBoard();
  const wired = useWiring();
  const { builds } = samples.find(({ id }) => id === choice.sample)!;
  const unbuilt = wired && wired.id !== choice.wiring;
  return (
    <Select
      label={t('flash.package')}
      description={unbuilt && t('flash.otherWiring', { wiring: text(wired.title) })}
      inputWrapperOrder={['label', 'input', 'description']}
      styles={{ description: { fontSize: 11, color: 'var(--warn)' } }}
      disabled={disabled}
      value={choice.wiring ?? null}
      onOptionSubmit={(id) => setPreferences({ wiring: id })}
      data={wiring
        .filter(({ id }) => id in builds)
        .map(({ id, title }) => ({ value: id, label: text(title) }))}
    />
  );
}

export function FirmwarePicker({ disabled }: { disabled: boolean }): ReactNode {
  const { t } = useTranslation();
  const text = useText();
  const board = useBoard();
  const choice = useChoice();
  const offered = [...useOwnChoices(), ...board.samples.map(({ id }) => ({ sample: id }))];
  const options = new Map<string, Choice>(offered.map((option) => [idOf(option), option]));
  const sampleOf = (id: string): (typeof board.samples)[number] =>
    board.samples.find((sample) => sample.id === id)!;
  const button = { variant: 'default', size: 30, disabled };
  const chooseBuild = async (): Promise<void> => {
    const [build] = await disk!.choosePath({ kind: 'folder', title: t('flash.browseBuild') });
    if (build) choose({ build });
  };
  return (
    <>
      <Group gap={6} wrap="nowrap" align="end">
        <Select
          flex={1}
          label={t('flash.firmware')}
          placeholder={t('flash.noFirmware')}
          disabled={disabled}
          readOnly={options.size === 0}
          value={choice ? idOf(choice) : null}
          onChange={(id) => id && choose(options.get(id)!)}
          data={[...options].map(([value, option]) => ({
            value,
            label:
              'sample' in option
                ? t('flash.sample', { title: text(sampleOf(option.sample).title) })
                : labelOf(option),
          }))}
        />
        <PickFiles multiple extensions={FIRMWARE_EXTENSIONS} onPick={chooseFiles}>
          {(picker) => (
            <IconButton icon={FileInput} label={t('flash.browse')} {...button} {...picker} />
          )}
        </PickFiles>
        {disk && (
          <IconButton
            icon={FolderOpen}
            label={t('flash.browseBuild')}
            {...button}
            onClick={() => void chooseBuild()}
          />
        )}
      </Group>
      <LostFilesNote />
      {choice && 'sample' in choice && board.wiring.length > 1 && (
        <PackageField choice={choice} disabled={disabled} />
      )}
      {choice && 'files' in choice && needsAddress(choice.files) && (
        <AddressInput
          label={t('flash.address')}
          disabled={disabled}
          value={choice.address}
          onChange={(address) => choose({ ...choice, address })}
        />
      )}
    </>
  );
}
