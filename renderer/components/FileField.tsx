import { FileInput, type FileInputProps } from '@mantine/core';
import type { ReactNode } from 'react';
import { useTranslation } from 'react-i18next';

/** A form's field for one optional file. */
export function FileField(input: FileInputProps): ReactNode {
  const { t } = useTranslation();
  return (
    <FileInput
      size="xs"
      clearable
      clearButtonProps={{ 'aria-label': t('shell.removeFile') }}
      styles={{ placeholder: { color: 'var(--dim)' } }}
      {...input}
    />
  );
}
