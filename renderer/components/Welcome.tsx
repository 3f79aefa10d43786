import { Group, Loader, Text } from '@mantine/core';
import type { LucideIcon } from 'lucide-react';
import type { ReactNode } from 'react';
import type { ProblemReport } from '../../electron/api/contract';
import { ProblemNote } from './ProblemNote';
import styles from './Welcome.module.css';

interface Props {
  icon: LucideIcon;
  title: string;
  hint: string;
  busy?: boolean;
  /** Why the last thing opened was not taken. */
  problem?: ProblemReport;
  /** The buttons that open something. */
  children: ReactNode;
}

/** Fills a view in which nothing is open yet. */
export function Welcome({ icon: Icon, title, hint, busy, problem, children }: Props): ReactNode {
  return (
    <div className={styles.welcome}>
      {busy ? <Loader size={32} /> : <Icon size={32} color="var(--faint)" />}
      <Text fw={600} size="md">
        {title}
      </Text>
      <Text c="dimmed" ta="center">
        {hint}
      </Text>
      <Group gap="xs">{children}</Group>
      <ProblemNote problem={problem} />
    </div>
  );
}
