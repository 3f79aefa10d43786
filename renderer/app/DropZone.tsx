import { useWindowEvent } from '@mantine/hooks';
import { useEffect, useState, type ReactNode } from 'react';
import { useTranslation } from 'react-i18next';
import { desktop, FileAtPath } from '../engine';
import { noteDrop } from '../engine/files';
import { openFile } from './open-file';
import styles from './Shell.module.css';

function carriesFiles(event: DragEvent): boolean {
  return event.dataTransfer?.types.includes('Files') ?? false;
}

/** Takes files dropped anywhere on the window, and those that the system hands the app. */
export function DropZone(): ReactNode {
  const { t } = useTranslation();
  const [hovering, setHovering] = useState(false);
  useEffect(() => desktop?.onOpenFile((path) => void openFile(new FileAtPath(path))), []);
  const accept = (event: DragEvent): void => {
    if (!carriesFiles(event)) return;
    event.preventDefault();
    setHovering(true);
  };
  // A view that redraws under the pointer turns the last dragover into a dragenter.
  useWindowEvent('dragenter', accept);
  useWindowEvent('dragover', accept);
  useWindowEvent('dragleave', (event) => event.relatedTarget === null && setHovering(false));
  useWindowEvent('drop', (event) => {
    if (!carriesFiles(event)) return;
    event.preventDefault();
    setHovering(false);
    const files = [...(event.dataTransfer?.files ?? [])];
    noteDrop(files);
    for (const file of files) void openFile(file);
  });
  return hovering && <div className={styles.drop}>{t('shell.drop')}</div>;
}
