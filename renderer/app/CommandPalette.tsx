import { Kbd } from '@mantine/core';
import { useHotkeys } from '@mantine/hooks';
import { Spotlight } from '@mantine/spotlight';
import '@mantine/spotlight/styles.css';
import { Search } from 'lucide-react';
import { useRef, type ReactNode } from 'react';
import { useTranslation } from 'react-i18next';
import { holdFocus } from '../components/focus';
import { bothLanguages } from '../i18n';
import { commands, openPalette } from './commands';
import { SYNONYMS } from './synonyms';
import { useMenu } from './use-menu';

const MODIFIER = navigator.userAgent.includes('Mac') ? '⌘' : 'Ctrl+';

/** Every command by name, by its keys and in the menu bar. */
export function CommandPalette(): ReactNode {
  const { t } = useTranslation();
  const giveFocusBack = useRef<() => void>(undefined);
  useMenu();
  useHotkeys(
    commands.flatMap(({ keys, run }) => (keys ? [[keys, run]] : [])),
    [],
  );
  return (
    <Spotlight
      shortcut={openPalette.keys}
      tagsToIgnore={[]}
      // The library would take the keyboard from a field that the command has just given it to.
      returnFocus={false}
      onSpotlightOpen={() => (giveFocusBack.current = holdFocus())}
      onSpotlightClose={() => {
        if (document.activeElement?.closest('.mantine-Spotlight-root')) giveFocusBack.current?.();
      }}
      // A blur is computed again for each frame of the charts behind it.
      overlayProps={{ backgroundOpacity: 0.35, blur: 0 }}
      centered={false}
      scrollable
      maxHeight={420}
      nothingFound={t('palette.nothing')}
      searchProps={{
        size: 'sm',
        leftSection: <Search size={16} />,
        placeholder: t('palette.search'),
        'aria-label': t('palette.title'),
      }}
      actions={commands.map(({ title, icon: Icon, keys, view, run }) => ({
        id: [view, title].join(),
        label: view ? `${t(view)} › ${t(title)}` : t(title),
        keywords: [...Object.values(bothLanguages(title)), SYNONYMS[title] ?? ''],
        leftSection: <Icon size={16} />,
        rightSection: keys && <Kbd size="xs">{keys.replace('mod+', MODIFIER)}</Kbd>,
        onClick: run,
      }))}
    />
  );
}
