import { create } from 'zustand';
import { usePreferences } from '../app/preferences';

type ChipDialog = 'erase' | 'read' | 'undo';

export const useChipDialog = create<{ open?: ChipDialog }>(() => ({}));

export const openDialog = (open: ChipDialog): void => useChipDialog.setState({ open });
export const closeDialog = (): void => useChipDialog.setState({ open: undefined });

// Or else it would lie in wait for the next view that shows a job.
usePreferences.subscribe(({ view }, before) => view !== before.view && closeDialog());
