import i18next, { type BackendModule } from 'i18next';
import { useSyncExternalStore } from 'react';
import { storage } from '../browser/storage';
import type english from './en.json';

declare module 'i18next' {
  interface CustomTypeOptions {
    resources: { translation: typeof english };
  }
}

export type Language = 'en' | 'zh';

const STORED = 'latchkey-language';

/** Only the language in use is fetched. */
const catalogues: BackendModule = {
  type: 'backend',
  init: () => undefined,
  read: (language, _, done) => {
    (language === 'zh' ? import('./zh.json') : import('./en.json')).then(
      (catalogue) => done(null, catalogue.default),
      (error: unknown) => done(error as Error, null),
    );
  },
};

export const language = (): Language => (i18next.language === 'zh' ? 'zh' : 'en');

/** The browser's own variety of the language, which decides the order of day and month. */
export const locale = (): string =>
  language() === 'zh'
    ? 'zh-CN'
    : (navigator.languages.find((tag) => /^en(-[a-z]{2})?$/i.test(tag)) ?? 'en-GB');

export async function startLanguage(): Promise<void> {
  const wishes = [storage.getItem(STORED), ...navigator.languages];
  const lng = wishes.map((tag) => tag?.slice(0, 2)).find((code) => code === 'zh' || code === 'en') ?? 'en';
  i18next.on('languageChanged', () => (document.documentElement.lang = locale()));
  // React escapes what it shows.
  await i18next.use(catalogues).init({ lng, fallbackLng: false, interpolation: { escapeValue: false } });
}

export async function chooseLanguage(chosen: Language): Promise<void> {
  storage.setItem(STORED, chosen);
  await i18next.changeLanguage(chosen);
}

function subscribe(changed: () => void): () => void {
  i18next.on('languageChanged', changed);
  return () => i18next.off('languageChanged', changed);
}

/** The root calls it, so a switch renders everything again and `t` needs no hook. */
export const useLanguage = (): Language => useSyncExternalStore(subscribe, language);
