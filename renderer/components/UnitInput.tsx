import { NumberInput, type NumberInputProps } from '@mantine/core';
import { useState, type ReactNode } from 'react';
import { Hint } from './Hint';

/** A number field holds a string while it is empty, or ends in a point or a zero. */
export function numberIn(field: number | string): number | undefined {
  const value = Number.parseFloat(String(field));
  return Number.isFinite(value) ? value : undefined;
}

type Props = NumberInputProps & { unit: string };

export function UnitInput({ unit, ...input }: Props): ReactNode {
  return (
    <NumberInput
      rightSection={<Hint>{unit}</Hint>}
      rightSectionWidth={16 + 8 * unit.length}
      rightSectionPointerEvents="none"
      {...input}
    />
  );
}

type SettingProps = Omit<Props, 'value' | 'onChange'> & {
  value: number | undefined;
  /** With undefined, the field was emptied. */
  onCommit: (value: number | undefined) => void;
};

/** Takes effect on Enter or on leaving, and not for each half-typed number. */
export function UnitSetting({ value, onCommit, ...input }: SettingProps): ReactNode {
  const [draft, setDraft] = useState<number | string | null>(null);
  const commit = (): void => {
    if (draft === null) return;
    const typed = numberIn(draft);
    const { min = -Infinity, max = Infinity } = input;
    onCommit(typed === undefined ? undefined : Math.min(Math.max(typed, min), max));
    setDraft(null);
  };
  return (
    <UnitInput
      {...input}
      clampBehavior="none"
      value={draft ?? value ?? ''}
      onChange={setDraft}
      onBlur={commit}
      onKeyDown={({ key }) => key === 'Enter' && commit()}
    />
  );
}
