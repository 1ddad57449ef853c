// Numbers are typed as text and read here. A field that drops what it dislikes would turn 12。5 into 125.
import { TextInput, type TextInputProps } from '@mantine/core';
import { t } from 'i18next';
import type { ReactElement } from 'react';
import { currencySymbol } from '../words/currency';

const plain = (text: string): string => text.normalize('NFKC').replace('。', '.').trim();

/** 0 if it is empty. NaN if it is no amount, or is one such as 1,000 that means two things. */
export const readMoney = (text: string): number =>
  /^(\d+|\d*[.,]\d\d?)?$/.test(plain(text)) ? Number(plain(text).replace(',', '.')) : NaN;

/** Null if it is empty. */
export function readCount(text: string): number | null {
  if (plain(text) === '') return null;
  return /^0*[1-9]\d*$/.test(plain(text)) ? Number(plain(text)) : NaN;
}

/** A count that may also be 0, as it is when it is empty. */
export const readWhole = (text: string): number => (/^\d*$/.test(plain(text)) ? Number(plain(text)) : NaN);

const notMoney = (): string => t('numbers.money');
const notCount = (): string => t('numbers.count');

export const emptyOrMoney = (text: string): string | null =>
  Number.isNaN(readMoney(text)) ? notMoney() : null;
export const needsMoney = (text: string): string | null => (readMoney(text) > 0 ? null : notMoney());
export const emptyOrCount = (text: string): string | null =>
  Number.isNaN(readCount(text)) ? notCount() : null;
export const emptyOrWhole = (text: string): string | null =>
  Number.isNaN(readWhole(text)) ? t('numbers.whole') : null;
export const needsCount = (text: string): string | null => (readCount(text) ? null : notCount());

export function MoneyField(props: TextInputProps): ReactElement {
  const symbol = currencySymbol();
  // Some currencies have no sign, and go by three letters.
  const width = symbol.length > 2 ? 52 : undefined;
  return (
    <TextInput
      leftSection={symbol}
      leftSectionWidth={width}
      inputMode="decimal"
      autoComplete="off"
      {...props}
    />
  );
}

export function CountField(props: TextInputProps): ReactElement {
  return <TextInput inputMode="numeric" autoComplete="off" {...props} />;
}
