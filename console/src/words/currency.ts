// One server has one currency. It is kept here, as the language is, so that any text can show an amount.
import { locale } from '../texts/language';

let known: string | undefined;

export function setCurrency(code: string): void {
  known = code;
}

export const isCurrencyKnown = (): boolean => known !== undefined;

/** An ISO 4217 code. `XXX` is its code for none, which shows no wrong symbol. */
export const currency = (): string => known ?? 'XXX';

/** The server counts in hundredths, also where a browser would round the currency to whole units. */
export const moneyFormat = (): Intl.NumberFormat =>
  new Intl.NumberFormat(locale(), {
    style: 'currency',
    currency: currency(),
    currencyDisplay: 'narrowSymbol',
    minimumFractionDigits: 2,
    maximumFractionDigits: 2,
  });

export const currencySymbol = (): string =>
  moneyFormat()
    .formatToParts(0)
    .find(({ type }) => type === 'currency')?.value ?? currency();
