export type Language = 'zh' | 'en';

export type Wording = Record<Language, string>;

/** English when the header prefers it to Chinese. */
export function languageOf(acceptLanguage: string | undefined): Language {
  if (acceptLanguage === undefined) return 'zh';
  const weights = { zh: 0, en: 0 };
  let preferred: Language = 'zh';
  for (const entry of acceptLanguage.toLowerCase().split(',')) {
    const [, language, weight = '1'] = /^\s*(zh|en)\b[^;]*(?:;\s*q=([\d.]+))?/.exec(entry) ?? [];
    if (language !== 'zh' && language !== 'en') continue;
    weights[language] = Math.max(weights[language], Number(weight));
    if (weights[language] > weights[preferred]) preferred = language;
  }
  return preferred;
}
