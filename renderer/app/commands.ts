import { createSpotlight } from '@mantine/spotlight';
import type { ParseKeys } from 'i18next';
import {
  Cable,
  CircleHelp,
  Command as CommandIcon,
  Cpu,
  FolderOpen,
  Gauge,
  Languages,
  RotateCcw,
  SquareTerminal,
  SunMoon,
  Unplug,
  Zap,
} from 'lucide-react';
import { consoleActions } from '../features/console/actions';
import { pickFile } from '../components/pick-file';
import { configureBench } from '../engine/bench';
import { canFlash, program, reset } from '../features/flash/controls/actions';
import { canStartJob, showJob } from '../features/flash/controls/job';
import { openFile } from './open-file';
import { setPreferences, usePreferences } from '../engine/preferences';
import type { Action } from '../base/view';
import { viewOf, views } from './views';
import { showEquipment } from '../features/equipment/state';
import { showGuide } from '../features/help/Help';
import { showWiring } from '../features/wiring/WiringDialog';

export interface Command extends Action {
  menu?: 'file' | 'board' | 'view';
  /** The title of the view that it belongs to. */
  view?: ParseKeys;
}

const NUMBERED_VIEWS = 9;

const current = usePreferences.getState;

export const [paletteStore, palette] = createSpotlight();

export const openPalette: Command = {
  title: 'palette.title',
  icon: CommandIcon,
  menu: 'view',
  keys: 'mod+K',
  run: palette.open,
};

export const openHelp: Command = {
  title: 'help.title',
  icon: CircleHelp,
  menu: 'view',
  keys: 'F1',
  run: () => showGuide(viewOf(current().view).guide),
};

/** Views come first, so that typing Flash and Enter opens a view and programs no chip. */
export const commands: Command[] = [
  ...views.map(({ id, title, icon }, index): Command => ({
    title,
    icon,
    menu: 'view',
    keys: index < NUMBERED_VIEWS ? `mod+${index + 1}` : undefined,
    run: () => setPreferences({ view: id }),
  })),
  {
    title: 'palette.open',
    icon: FolderOpen,
    menu: 'file',
    keys: 'mod+O',
    run: () => pickFile(openFile),
  },
  {
    title: 'palette.flash',
    icon: Zap,
    menu: 'board',
    keys: 'F8',
    when: canFlash,
    run() {
      showJob();
      program();
    },
  },
  {
    title: 'palette.reset',
    icon: RotateCcw,
    menu: 'board',
    keys: 'F9',
    when: canStartJob,
    run() {
      showJob();
      reset();
    },
  },
  { title: 'shell.wiring.show', icon: Cable, menu: 'board', run: showWiring },
  { title: 'equipment.open', icon: Gauge, menu: 'board', run: showEquipment },
  {
    title: 'shell.port.useVirtual',
    icon: Cpu,
    menu: 'board',
    run: () => configureBench({ port: 'virtual' }),
  },
  {
    title: 'palette.disconnect',
    icon: Unplug,
    menu: 'board',
    run: () => configureBench({ port: null }),
  },
  {
    title: 'palette.console',
    icon: SquareTerminal,
    menu: 'view',
    keys: 'mod+J',
    run: () => setPreferences({ consoleOpen: !current().consoleOpen }),
  },
  {
    title: 'palette.theme',
    icon: SunMoon,
    menu: 'view',
    run: () => setPreferences({ theme: current().theme === 'dark' ? 'light' : 'dark' }),
  },
  {
    title: 'shell.switchLanguage',
    icon: Languages,
    menu: 'view',
    run: () => setPreferences({ language: current().language === 'zh' ? 'en' : 'zh' }),
  },
  openHelp,
  ...consoleActions.map((action): Command => ({ ...action, view: 'terminal.title' })),
  ...views.flatMap(({ id, title, actions = [] }) =>
    actions.map((action): Command => ({
      ...action,
      view: title,
      run() {
        setPreferences({ view: id });
        action.run();
      },
    })),
  ),
];
