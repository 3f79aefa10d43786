import { Autocomplete, CloseButton, Group, TextInput } from '@mantine/core';
import { FolderOpen } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { useTranslation } from 'react-i18next';
import { IconButton } from '../../components/IconButton';
import { disk } from '../../engine/disk';

const SUGGESTIONS_SHOWN = 100;

interface Props {
  label: string;
  placeholder: string;
  value: string;
  disabled: boolean;
  onSave: (value: string) => void;
}

/** Saved on Enter, on leaving it, and on taking a suggestion. */
export function SavedField({
  value,
  onSave,
  suggestions,
  ...field
}: Props & { suggestions?: string[] }): ReactNode {
  const [draft, setDraft] = useState<{ over: string; text: string }>();
  const text = draft?.over === value ? draft.text : value;
  const save = (typed: string): void => void (typed !== value && onSave(typed));
  return (
    <Autocomplete
      {...field}
      spellCheck={false}
      data={suggestions}
      limit={SUGGESTIONS_SHOWN}
      // Until something is typed, the saved value must not hide the other suggestions.
      filter={text === value ? ({ options, limit }) => options.slice(0, limit) : undefined}
      value={text}
      onChange={(typed) => setDraft({ over: value, text: typed })}
      onOptionSubmit={save}
      onBlur={() => save(text)}
      onKeyDown={({ key, currentTarget }) => {
        if (key === 'Enter' && !currentTarget.getAttribute('aria-activedescendant')) save(text);
      }}
    />
  );
}

export function FolderField({ value, onSave, ...field }: Props): ReactNode {
  const { t } = useTranslation();
  const { label, disabled } = field;
  const browse = async (): Promise<void> => {
    const [folder] = await disk!.choosePath({ kind: 'folder', title: label });
    if (folder) onSave(folder);
  };
  const forget = value && (
    <CloseButton
      size="sm"
      disabled={disabled}
      aria-label={t('project.forget', { name: label })}
      onClick={() => onSave('')}
    />
  );
  return (
    <Group gap={6} wrap="nowrap" align="end">
      <TextInput
        {...field}
        flex={1}
        readOnly
        value={value}
        title={value || field.placeholder}
        rightSection={forget}
      />
      <IconButton
        icon={FolderOpen}
        label={t('project.choose', { name: label })}
        variant="default"
        size={30}
        disabled={disabled}
        onClick={() => void browse()}
      />
    </Group>
  );
}
