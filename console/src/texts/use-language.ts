import i18next from 'i18next';
import { useSyncExternalStore } from 'react';
import { type Language, language } from './language';

function subscribe(changed: () => void): () => void {
  i18next.on('languageChanged', changed);
  return () => i18next.off('languageChanged', changed);
}

/** The root calls it, so a switch renders everything again and `t` needs no hook. */
export const useLanguage = (): Language => useSyncExternalStore(subscribe, language);
