// The server's messages name fields and codes, so the console words each refusal itself.
import { exists, t } from 'i18next';
import { type ErrorCode, LatchkeyError } from 'latchkey-sdk';

export const codeOf = (error: unknown): ErrorCode | undefined =>
  error instanceof LatchkeyError ? error.ErrorCode : undefined;

/** The last part of the path of the field at fault. */
export const fieldOf = (error: unknown): string | undefined =>
  error instanceof LatchkeyError ? error.Field?.split('.').at(-1) : undefined;

export function explainCode(code: ErrorCode): string {
  const key = `refusal.${code}`;
  return exists(key) ? t(key as 'refusal.other') : t('refusal.other');
}

/** A server's message without the frame that the 2016 apps expect. */
export const unframed = (message: string): string =>
  message
    .replace(/^操作失败,(.*)!$/s, '$1。')
    .replaceAll(/,(?! )/g, (comma) => (message.startsWith('操作失败') ? '，' : comma));

export function explain(error: unknown): string {
  if (!(error instanceof LatchkeyError) || !error.ErrorCode) return t('refusal.unreachable');
  // Only the server knows what is wrong with a value.
  if (error.ErrorCode === 'invalid_field')
    return unframed(error.message).replace(error.Field ?? '', t('refusal.thisValue'));
  return error.ErrorCode === 'invalid_file' ? unframed(error.message) : explainCode(error.ErrorCode);
}
