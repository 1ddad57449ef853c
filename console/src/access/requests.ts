import { t } from 'i18next';
import type { Application } from 'latchkey-sdk';
import { showTerms, termsOf } from '../words/terms';
import { showMoney } from '../words/values';

export const REJECTED = -1;
export const PENDING = 0;
export const APPROVED = 1;

export const showRequest = (request: Application, zone: string): string =>
  request.topUp
    ? t('request.topUp', { money: showMoney(request.money) })
    : showTerms(termsOf(request, request.needPermission, zone));

export const quoted = (text: string | undefined): string | undefined => text && t('values.quoted', { text });
