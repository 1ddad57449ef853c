import { backOff } from '../../platform/outbox/courier.js';
import { askedWait, jsonFields, type PostAnswer } from '../../platform/outbox/post.js';
import { MINUTE } from '../../platform/values/duration.js';
import type { Verdict } from './push-client.js';

const JITTER = 0.2;

interface FcmFailure {
  error?: { details?: { '@type'?: string; errorCode?: string }[] };
}

const errorCodeOf = ({ body }: PostAnswer): string | undefined =>
  jsonFields<FcmFailure>(body).error?.details?.find((item) => item['@type']?.endsWith('FcmError'))?.errorCode;

/** A 401 with a code is about the key that Firebase holds for Apple. */
export const isBadAccessToken = (answer: PostAnswer): boolean =>
  answer.status === 401 && errorCodeOf(answer) === undefined;

export function judge(answer: PostAnswer, attemptsBefore: number, sentAt: number): Verdict {
  const { status, headers } = answer;
  if (status === 200) return { state: 'delivered', status };
  const code = errorCodeOf(answer);
  const cause = { status, error: code ? `FCM ${code}` : `HTTP ${status}` };
  // A bare 404 is a wrong project or address, and says nothing about the token.
  if (code === 'UNREGISTERED') return { ...cause, state: 'failed', deadAsOf: sentAt };
  if (status === 400) return { ...cause, state: 'failed' };
  if (status !== 429 && status < 500) return { ...cause, state: 'retry', needsOperator: true };
  const wait = Math.max(
    status === 429 ? MINUTE : backOff(attemptsBefore),
    askedWait(headers['retry-after'], Date.now()),
  );
  return { ...cause, state: 'retry', afterMs: wait * (1 + JITTER * Math.random()) };
}
