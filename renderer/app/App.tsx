import { Center, Loader, MantineProvider } from '@mantine/core';
import { Notifications } from '@mantine/notifications';
import { useEffect, useMemo, type ReactNode } from 'react';
import { useTranslation } from 'react-i18next';
import { useBenchKnown } from '../engine/bench';
import { usePreferences, useStoredPreferences } from '../engine/preferences';
import { Shell } from './Shell';
import { themeWith } from '../base/theme';

export function App(): ReactNode {
  const { t, i18n } = useTranslation();
  const colorScheme = usePreferences((preferences) => preferences.theme);
  const language = usePreferences((preferences) => preferences.language);
  const hasPreferences = useStoredPreferences();
  const hasBench = useBenchKnown();
  const close = t('shell.close');
  const theme = useMemo(() => themeWith(close), [close]);

  useEffect(() => {
    if (i18n.language !== language) void i18n.changeLanguage(language);
    document.documentElement.lang = language === 'zh' ? 'zh-CN' : 'en';
  }, [i18n, language]);

  return (
    <MantineProvider theme={theme} forceColorScheme={colorScheme}>
      {/* Over the console's text, where they hide no control. */}
      <Notifications position="bottom-center" mb={50} />
      {hasPreferences && hasBench ? (
        <Shell />
      ) : (
        <Center h="100vh">
          <Loader size="sm" role="status" aria-label={t('shell.starting')} />
        </Center>
      )}
    </MantineProvider>
  );
}
