import i18next, { t } from 'i18next';

/** An event's line. A gap has a reason instead, which is recorded in English, or none. */
export function eventText({ kind, text }: { kind: string; text: string }): string {
  if (kind !== 'gap') return text;
  if (text === '') return t('captures.events.portClosed');
  return i18next.language === 'en' ? text : t('captures.events.portLost');
}
