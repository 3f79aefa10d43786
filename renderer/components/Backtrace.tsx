import { UnstyledButton } from '@mantine/core';
import { Fragment, type ReactNode } from 'react';
import { useTranslation } from 'react-i18next';
import type { StackFrame } from '../../electron/api/contract';
import { fileName, hex } from '../base/format';
import styles from './Backtrace.module.css';

interface Props {
  frames: StackFrame[];
  selected?: number;
  /** Without this, the frames are only text. */
  onSelect?: (index: number) => void;
}

export const frameName = (frame: StackFrame): string =>
  frame.function ?? (frame.address === undefined ? '?' : hex(frame.address));

export const framePlace = ({ file, line }: Pick<StackFrame, 'file' | 'line'>): string =>
  file === null ? '' : `${fileName(file)}${line === null ? '' : `:${line}`}`;

/** On one line, innermost first. */
export const callChain = (frames: StackFrame[]): string =>
  frames.map((frame) => `${frameName(frame)} ${framePlace(frame)}`.trim()).join(' ← ');

/** The frame that the user will want first: the one that a fault struck, or else the innermost. */
export const culpritOf = (frames: StackFrame[]): number =>
  Math.max(
    0,
    frames.findIndex(({ interruptedBy }) => interruptedBy),
  );

/** Innermost first. */
export function Backtrace({ frames, selected, onSelect }: Props): ReactNode {
  const { t } = useTranslation();
  return (
    <ol className={styles.frames} aria-label={t('inspect.backtrace')}>
      {frames.map((frame, index) => {
        const remark = frame.inlined
          ? t('inspect.inlined')
          : frame.register === 'lr' && t('inspect.byLr');
        const cells = (
          <>
            <span className={styles.aside}>{index}</span>
            <span className={styles.name}>
              {frameName(frame)} <span className={styles.aside}>{remark}</span>
            </span>
            <span className={styles.aside} title={frame.file ?? undefined}>
              {framePlace(frame)}
            </span>
          </>
        );
        return (
          <Fragment key={index}>
            {frame.interruptedBy && (
              <li className={styles.exception}>
                {t('inspect.interruptedBy', { name: frame.interruptedBy })}
              </li>
            )}
            <li>
              {onSelect ? (
                <UnstyledButton
                  className={styles.frame}
                  aria-current={index === selected}
                  onClick={() => onSelect(index)}
                >
                  {cells}
                </UnstyledButton>
              ) : (
                <div className={styles.frame}>{cells}</div>
              )}
            </li>
          </Fragment>
        );
      })}
    </ol>
  );
}
