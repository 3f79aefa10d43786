import { ActionIcon, Tooltip, type ActionIconProps } from '@mantine/core';
import type { LucideIcon } from 'lucide-react';
import type { ReactNode } from 'react';

interface Props extends ActionIconProps {
  icon: LucideIcon;
  label: string;
  onClick: () => void;
}

export function IconButton({ icon: Icon, label, ...button }: Props): ReactNode {
  return (
    <Tooltip label={label}>
      <ActionIcon variant="subtle" color="gray" aria-label={label} {...button}>
        {/* An icon that is swapped under the pointer would leave the tooltip open. */}
        <Icon size={16} pointerEvents="none" />
      </ActionIcon>
    </Tooltip>
  );
}
