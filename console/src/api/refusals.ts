// The server's messages name fields and codes, so the console words each refusal itself.
import { exists, t } from 'i18next';
import { type ErrorCode, type FailureCause, LatchkeyError } from 'latchkey-sdk';
import { locale } from '../texts/language';
import { StaleError } from './stale';
import { WordedError } from './worded-error';

export const codeOf = (error: unknown): ErrorCode | undefined =>
  error instanceof LatchkeyError ? error.ErrorCode : undefined;

export const causeOf = (error: unknown): FailureCause | undefined =>
  error instanceof LatchkeyError ? error.Cause : undefined;

/** The last part of the path of the field at fault. */
export function fieldOf(error: unknown): string | undefined {
  if (error instanceof WordedError) return error.field;
  return error instanceof LatchkeyError ? error.Field?.split('.').at(-1) : undefined;
}

export function explainCode(code: ErrorCode): string {
  const key = `refusal.${code}`;
  return exists(key) ? t(key as 'refusal.other') : t('refusal.other');
}

/** A server's message without the frame that the 2016 apps expect. */
export function unframed(message: string): string {
  const [, chinese] = /^操作失败,(.*)!$/s.exec(message) ?? [];
  return chinese === undefined ? message : `${chinese.replaceAll(/,(?!\d{3})/g, '，')}。`;
}

function showWait(seconds: number): string {
  const format = new Intl.RelativeTimeFormat(locale());
  if (seconds <= 90) return format.format(seconds, 'second');
  const minutes = Math.ceil(seconds / 60);
  return minutes <= 90 ? format.format(minutes, 'minute') : format.format(Math.ceil(minutes / 60), 'hour');
}

/** The server may or may not have done it. */
export function isUndecided(error: unknown): boolean {
  const code = codeOf(error);
  return (
    !(error instanceof StaleError || error instanceof WordedError) &&
    (code === undefined || code === 'unavailable' || code === 'internal_error')
  );
}

export function explain(error: unknown): string {
  if (error instanceof StaleError) return t('refusal.stale');
  if (error instanceof WordedError) return error.message;
  if (!(error instanceof LatchkeyError) || !error.ErrorCode) return t('refusal.unreachable');
  // A later server may name a cause that has no words here.
  if (error.Cause && exists(`cause.${error.Cause}`)) return t(`cause.${error.Cause}`);
  if (error.ErrorCode === 'rate_limited' && error.retryAfterSeconds)
    return t('refusal.wait', { when: showWait(error.retryAfterSeconds) });
  // Only the server knows what is wrong with a value.
  if (error.ErrorCode === 'invalid_field')
    return unframed(error.message).replace(error.Field ?? '', t('refusal.thisValue'));
  return error.ErrorCode === 'invalid_file' ? unframed(error.message) : explainCode(error.ErrorCode);
}
