import { Progress, UnstyledButton } from '@mantine/core';
import type { ReactNode } from 'react';
import styles from './Inspect.module.css';

interface Props {
  name: string;
  remark?: string;
  figures: string;
  /** From 0 to 1. Null where it is not known. */
  share: number | null;
  /** From this share on, the bar warns. It is then red when full. */
  warnsAt?: number;
  selected?: boolean;
  onSelect?: () => void;
}

/** A name and its figures above a bar. */
export function ShareRow({
  name,
  remark,
  figures,
  share,
  warnsAt = Infinity,
  selected,
  onSelect,
}: Props): ReactNode {
  const percent = 100 * (share ?? 0);
  const warning = percent >= 100 ? 'var(--bad)' : 'var(--warn)';
  const contents = (
    <>
      <span className={styles.code}>{name}</span>
      <span className={styles.aside}>{remark}</span>
      <span className={styles.aside}>{figures}</span>
      <strong className={styles.number}>{share === null ? '' : `${percent.toFixed(1)}%`}</strong>
      <Progress
        aria-hidden
        size={4}
        value={percent}
        color={(share ?? 0) >= warnsAt ? warning : 'var(--trace)'}
      />
    </>
  );
  return onSelect ? (
    <UnstyledButton className={styles.share} aria-current={selected} onClick={onSelect}>
      {contents}
    </UnstyledButton>
  ) : (
    <div className={styles.share}>{contents}</div>
  );
}
