import type { ParseKeys } from 'i18next';
import type { LucideIcon } from 'lucide-react';
import type { ComponentType } from 'react';
import type { Condition } from './condition';

export interface Action {
  title: ParseKeys;
  icon: LucideIcon;
  /** `mod` is Ctrl, or ⌘ on a Mac. */
  keys?: string;
  /** Without this it can always run. */
  when?: Condition;
  run: () => void;
}

export interface View {
  id: string;
  title: ParseKeys;
  icon: LucideIcon;
  /** The page of `docs/guides` that Help opens. */
  guide: string;
  /** Never a lazy one: live updates keep restarting its first render. */
  Component: ComponentType;
  /** For the command palette, which turns to the view and then runs one. */
  actions?: Action[];
  /** Takes a dropped file or folder if it is this view's kind. The view on screen is asked first. */
  open?: (file: File) => boolean | Promise<boolean>;
  /** Called once when the window starts, whether or not the view is ever shown. */
  start?: (lifetime: AbortSignal) => void;
}
