import { useEffect, type ReactNode } from 'react';
import { create } from 'zustand';

const LONGEST_WAIT_MS = 400;

const useDue = create(() => false);

const release = (): void => useDue.setState(true);

/** Once that trace has reached the screen, whatever waited for it may follow. */
export function tracePainted(): void {
  if (!useDue.getState()) requestAnimationFrame(() => setTimeout(release));
}

/** At launch the signal comes first, and what is in here a moment after it. */
export function Later({ children }: { children: ReactNode }): ReactNode {
  const due = useDue();
  useEffect(() => {
    if (due) return;
    const timer = setTimeout(release, LONGEST_WAIT_MS);
    return () => clearTimeout(timer);
  }, [due]);
  return due && children;
}
