import { t } from 'i18next';
import type { User } from 'latchkey-sdk';
import { NO_ACCESS } from '../api/levels';
import { locale } from '../texts/language';

export const showMoney = (yuan: number): string =>
  yuan.toLocaleString(locale(), { style: 'currency', currency: 'CNY', currencyDisplay: 'narrowSymbol' });

export const showRate = (yuan: number): string => t('values.rate', { money: showMoney(yuan) });

export const showList = (items: string[]): string => new Intl.ListFormat(locale()).format(items);

/** Facts on one line. Those that do not apply are left out. */
export const facts = (...items: (string | false | null | undefined)[]): string =>
  items.filter(Boolean).join(' · ');

export const nameOf = ({ userName }: Pick<User, 'userName'>): string => userName || t('values.deleted');

export const contactOf = ({ phone, email }: User): string => facts(phone, email);

export const roleOf = (level: number, isOwner = false): string =>
  isOwner ? t('role.owner') : level < NO_ACCESS ? t(`role.${level as 0 | 1 | 2 | 3 | 4}`) : t('role.none');
