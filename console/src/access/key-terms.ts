import { t } from 'i18next';
import type { PermissionRecord } from 'latchkey-sdk';
import { limitsOf, showTerms, type Terms, termsOf } from '../words/terms';
import { facts } from '../words/values';

export const termsOfKey = (key: PermissionRecord): Terms =>
  termsOf(key, key.Permission, key.Machine.timeZone);

/** What is left of it, where the API has what was given. */
export const showKey = (key: PermissionRecord): string =>
  facts(
    showTerms({ ...termsOfKey(key), money: 0, maxUses: null }),
    key.UsesLeft !== null && t('terms.usesLeft', { count: key.UsesLeft }),
  );

export const showClosure = (closure: PermissionRecord): string =>
  facts(t('terms.closed'), ...limitsOf({ ...termsOfKey(closure), money: 0, maxUses: null }));
