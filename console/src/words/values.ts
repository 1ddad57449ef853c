import { t } from 'i18next';
import type { User } from 'latchkey-sdk';
import { NO_ACCESS } from '../api/levels';
import { locale } from '../texts/language';
import { moneyFormat } from './currency';

export const showMoney = (amount: number): string => moneyFormat().format(amount);

/** What was added to a balance or taken from it, with its sign. */
export const showMoneyChange = (amount: number): string => `${amount > 0 ? '+' : ''}${showMoney(amount)}`;

export const showRate = (amount: number): string => t('values.rate', { money: showMoney(amount) });

export const showList = (items: string[]): string => new Intl.ListFormat(locale()).format(items);

/** Facts on one line. Those that do not apply are left out. */
export const facts = (...items: (string | false | null | undefined)[]): string =>
  items.filter(Boolean).join(' · ');

export const namesOfDoors = (doors: { machineName: string }[]): string =>
  showList(doors.map(({ machineName }) => machineName));

/** The name of a pass's holder is erased 90 days after its end. */
export const nameOf = ({ userName, passId }: Pick<User, 'userName' | 'passId'>): string =>
  userName || (passId === undefined ? t('values.deleted') : t('values.pastGuest'));

/** A deleted account has no page. */
export const personPath = ({ id, userName, passId }: User): string | undefined =>
  userName || passId !== undefined ? `/people/${id}` : undefined;

export const contactOf = ({ phone, email, passId }: User): string =>
  passId === undefined ? facts(phone, email) : t('values.holder');

export const roleOf = (level: number, isOwner = false): string =>
  isOwner ? t('role.owner') : level < NO_ACCESS ? t(`role.${level as 0 | 1 | 2 | 3 | 4}`) : t('role.none');
