import { t } from 'i18next';
import type { Session } from 'latchkey-sdk';
import { facts } from '../../words/values';

// The first match counts, since each browser also claims to be those after it.
const BROWSERS = Object.entries({
  WeChat: /MicroMessenger/,
  Edge: /Edg/,
  Firefox: /Firefox|FxiOS/,
  Chrome: /Chrome|CriOS/,
  Safari: /Safari/,
});
const SYSTEMS = Object.entries({
  iPhone: /iPhone/,
  iPad: /iPad/,
  Android: /Android/,
  Windows: /Windows/,
  Mac: /Mac OS/,
  Linux: /Linux/,
});

export function deviceOf({ kind, userAgent }: Pick<Session, 'kind' | 'userAgent'>): string {
  const among = (names: [string, RegExp][]): string | undefined =>
    names.find(([, pattern]) => pattern.test(userAgent))?.[0];
  const program = kind === 'phone' ? t('sessions.app') : (among(BROWSERS) ?? t('sessions.browser'));
  return facts(program, among(SYSTEMS));
}
