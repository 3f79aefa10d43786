import { useEffect } from 'react';
import { useTranslation } from 'react-i18next';
import type { MenuEntry, MenuRole } from '../../electron/api/contract/desktop';
import { desktop } from '../engine';
import { commands, openPalette, type Command } from './commands';

const all = [openPalette, ...commands];

/** Fills the desktop app's menu bar with the commands, in the current language. */
export function useMenu(): void {
  const { t } = useTranslation();
  useEffect(() => {
    const own = (menu: Command['menu']): MenuEntry[] =>
      all
        .filter((command) => command.menu === menu)
        .map(({ title, keys }) => ({ id: title, label: t(title), keys }));
    const standard = (...roles: MenuRole[]): MenuEntry[] =>
      roles.map((role) => ({ role, label: t(`palette.role.${role}`) }));
    desktop?.setMenu([
      { label: t('palette.menu.file'), groups: [own('file'), standard('quit')] },
      {
        label: t('palette.menu.edit'),
        groups: [standard('undo', 'cut', 'copy', 'paste', 'selectAll')],
      },
      { label: t('palette.menu.board'), groups: [own('board')] },
      {
        label: t('palette.menu.view'),
        groups: [own('view'), standard('zoomIn', 'zoomOut', 'resetZoom', 'togglefullscreen')],
      },
      { label: t('palette.menu.help'), groups: [standard('about')] },
    ]);
  }, [t]);
  useEffect(() => desktop?.onCommand((id) => all.find(({ title }) => title === id)?.run()), []);
}
