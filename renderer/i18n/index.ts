import i18next, { type ParseKeys } from 'i18next';
import { initReactI18next, useTranslation } from 'react-i18next';
import type { Text } from '../../electron/api/contract';
import type { Language } from '../../electron/api/contract/desktop';
import { forWindow } from './advice';
import { bench } from './bench';
import { flash } from './flash';
import { flashView } from './flash-view';
import { charts } from './charts';
import { adc } from './adc';
import { counter } from './counter';
import { captures } from './captures';
import { size } from './size';
import { doctor } from './doctor';
import { terminal } from './terminal';
import { project } from './project';
import { alp } from './alp';
import { verify } from './verify';
import { planEditor } from './plan-editor';
import { runs } from './runs';
import { simulator } from './simulator';
import { toolbox } from './toolbox';
import { inspect } from './inspect';
import { chips } from './chips';
import { files } from './files';
import { help } from './help';
import { equipment } from './equipment';
import { station } from './station';
import { update } from './update';
import { number } from './number';
import { palette } from './palette';
import { shell } from './shell';

const catalogues = {
  shell,
  number,
  bench,
  flash,
  flashView,
  equipment,
  files,
  help,
  station,
  update,
  chips,
  charts,
  adc,
  counter,
  captures,
  inspect,
  size,
  doctor,
  terminal,
  project,
  alp,
  verify,
  planEditor,
  runs,
  simulator,
  toolbox,
  palette,
};

type Strings = { [Area in keyof typeof catalogues]: (typeof catalogues)[Area]['en'] };

declare module 'i18next' {
  interface CustomTypeOptions {
    resources: { translation: Strings };
  }
}

function stringsIn(language: Language): { translation: object } {
  const areas = Object.entries(catalogues).map(([area, both]) => [area, both[language]] as const);
  return { translation: Object.fromEntries(areas) };
}

void i18next.use(initReactI18next).init({
  resources: { en: stringsIn('en'), zh: stringsIn('zh') },
  lng: 'en',
  // React escapes what it renders.
  interpolation: { escapeValue: false },
});

export function bothLanguages(key: ParseKeys, replace: Record<string, unknown> = {}): Text {
  return { en: i18next.t(key, { replace, lng: 'en' }), zh: i18next.t(key, { replace, lng: 'zh' }) };
}

export function inCurrentLanguage(text: Text): string {
  const language = i18next.language === 'zh' ? 'zh' : 'en';
  return forWindow(text[language], language);
}

/** Picks the current language from the engine's texts, and redraws when it changes. */
export function useText(): (text: Text) => string {
  useTranslation();
  return inCurrentLanguage;
}
