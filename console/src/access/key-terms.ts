import { t } from 'i18next';
import type { PermissionRecord, UserAccess } from 'latchkey-sdk';
import { limitsOf, showTerms, type Terms, termsOf } from '../words/terms';
import { showInstant } from '../words/time';
import { facts, showMoney } from '../words/values';

export const termsOfKey = (key: PermissionRecord): Terms =>
  termsOf(key, key.Permission, key.Machine.timeZone);

/** What is left of it, where the API has what was given. */
export const showKey = (key: PermissionRecord): string =>
  facts(
    showTerms({ ...termsOfKey(key), money: 0, maxUses: null }),
    key.UsesLeft !== null && t('terms.usesLeft', { count: key.UsesLeft }),
  );

/** The API calls it a closure. To users it is a suspended key, since a door is closed for everyone. */
export const showSuspension = (closure: PermissionRecord): string =>
  facts(t('terms.suspended'), ...limitsOf({ ...termsOfKey(closure), money: 0, maxUses: null }));

export const showEndedKey = (key: PermissionRecord): string => t('terms.ended', { terms: showKey(key) });

export const showRunningUse = ({ Machine, useStartedAt, useCostSoFar }: UserAccess): string | null =>
  useStartedAt &&
  t(Machine.hourlyRate > 0 ? 'keys.useStartedAt' : 'keys.freeUseStartedAt', {
    time: showInstant(useStartedAt, Machine.timeZone),
    money: showMoney(useCostSoFar),
  });
