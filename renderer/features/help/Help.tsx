import { Button, Drawer, Group } from '@mantine/core';
import { ArrowLeft, List } from 'lucide-react';
import type { ReactNode } from 'react';
import { useTranslation } from 'react-i18next';
import { create } from 'zustand';
import { Hint } from '../../components/Hint';
import { IconButton } from '../../components/IconButton';
import { ProblemNote } from '../../components/ProblemNote';
import { usePreferences } from '../../engine/preferences';
import { useAnswer } from '../../engine/use-answer';
import { CONTENTS, guideFor, readPage, type Place } from './manual';

/** The places visited, the latest last. Empty while Help is closed. */
const useTrail = create<{ trail: Place[] }>(() => ({ trail: [] }));

export function showGuide(name: string): void {
  useTrail.setState({ trail: [{ page: guideFor(name, usePreferences.getState().language) }] });
}

export function Help(): ReactNode {
  const { t, i18n } = useTranslation();
  const { trail } = useTrail();
  const place = trail.at(-1);
  const { value, problem } = useAnswer(place?.page, () =>
    Promise.all([import('./Page'), readPage(place!.page)]),
  );
  if (!place) return null;
  const go = (next: Place): void => useTrail.setState({ trail: [...trail, next] });
  const [{ Page } = { Page: undefined }, text = ''] = value ?? [];
  const untranslated =
    i18n.language === 'zh' && !/\bzh\b/.test(place.page) && place.page !== CONTENTS;
  const tools = (
    <Group gap={8}>
      {t('help.title')}
      <IconButton
        icon={ArrowLeft}
        label={t('help.back')}
        disabled={trail.length < 2}
        onClick={() => useTrail.setState({ trail: trail.slice(0, -1) })}
      />
      <Button
        variant="default"
        leftSection={<List size={14} />}
        onClick={() => go({ page: CONTENTS })}
      >
        {t('help.contents')}
      </Button>
      {untranslated && <Hint>{t('help.englishOnly')}</Hint>}
    </Group>
  );
  return (
    <Drawer
      opened
      position="right"
      size={780}
      title={tools}
      closeButtonProps={{ 'aria-label': t('shell.close'), 'data-autofocus': true } as object}
      onClose={() => useTrail.setState({ trail: [] })}
    >
      <ProblemNote problem={problem} />
      {Page && <Page text={text} place={place} onFollow={go} />}
    </Drawer>
  );
}
