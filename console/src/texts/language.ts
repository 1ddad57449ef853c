import i18next, { type BackendModule } from 'i18next';
import { storage } from '../browser/storage';
import type english from './en.json';

declare module 'i18next' {
  interface CustomTypeOptions {
    resources: { translation: typeof english };
  }
}

export type Language = 'en' | 'zh';

const STORED = 'latchkey-language';

export const language = (): Language => (i18next.language === 'zh' ? 'zh' : 'en');

/** The browser's own variety of the language, which decides the order of day and month. */
export const locale = (): string =>
  language() === 'zh'
    ? 'zh-CN'
    : (navigator.languages.find((tag) => /^en(-[a-z]{2})?$/i.test(tag)) ?? 'en-GB');

/** `load` is called only for the language in use. */
export async function startLanguage(
  load: (language: Language) => Promise<{ default: object }>,
): Promise<void> {
  const catalogues: BackendModule = {
    type: 'backend',
    init: () => undefined,
    read: (wanted, _, done) => {
      load(wanted === 'zh' ? 'zh' : 'en').then(
        (catalogue) => done(null, catalogue.default),
        (error: unknown) => done(error as Error, null),
      );
    },
  };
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
