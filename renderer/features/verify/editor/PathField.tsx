import { FileInput, FolderOpen } from 'lucide-react';
import type { ReactNode } from 'react';
import { useTranslation } from 'react-i18next';
import { IconButton } from '../../../components/IconButton';
import { disk } from '../../../engine/disk';
import { useBoard } from '../../../engine/bench';
import styles from './Editor.module.css';
import { setValue } from './draft';
import { TextField, type FieldProps } from './fields';

export function PathField({
  folder,
  firmware,
  ...field
}: FieldProps & { folder?: boolean; firmware?: boolean }): ReactNode {
  const { t } = useTranslation();
  const { samples } = useBoard();
  const suggestions = firmware ? samples.map(({ id }) => `sample:${id}`) : undefined;
  const browse = (kind: 'file' | 'folder'): void =>
    void disk?.choosePath({ kind }).then(([chosen]) => chosen && setValue(field.path, chosen));
  return (
    <div className={styles.words}>
      <TextField {...field} suggestions={suggestions} />
      {disk && (
        <IconButton icon={FileInput} label={t('verify.file')} onClick={() => browse('file')} />
      )}
      {disk && folder && (
        <IconButton icon={FolderOpen} label={t('verify.folder')} onClick={() => browse('folder')} />
      )}
    </div>
  );
}
