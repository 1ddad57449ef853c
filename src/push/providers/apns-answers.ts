import { jsonFields } from '../../platform/outbox/post.js';
import { MINUTE } from '../../platform/values/duration.js';
import type { Http2Answer } from './http2-connection.js';
import type { Verdict } from './push-client.js';

export const EXPIRED_JWT = 'ExpiredProviderToken';
export const TOO_MANY_JWTS = 'TooManyProviderTokenUpdates';
/** Apple answers 400 to these, but they are about every push and not about this one. */
const WRONG_TOPIC = ['BadTopic', 'MissingTopic', 'TopicDisallowed'];

export const failureOf = ({ body }: Http2Answer): { reason?: string; timestamp?: number } => jsonFields(body);

export function judge(answer: Http2Answer, sentAt: number): Verdict {
  const { status } = answer;
  if (status === 200) return { state: 'delivered', status };
  const { reason = '', timestamp } = failureOf(answer);
  const cause = { status, error: reason ? `APNs ${reason}` : `HTTP ${status}` };
  if (status === 410)
    return { ...cause, state: 'failed', deadAsOf: Math.min(Number(timestamp) || sentAt, sentAt) };
  if (status === 429) return { ...cause, state: 'retry', afterMs: MINUTE };
  if (status >= 500) return { ...cause, state: 'retry', afterMs: 15 * MINUTE };
  if (reason === 'IdleTimeout') return { ...cause, state: 'retry' };
  if (reason === 'Forbidden') return { ...cause, state: 'failed', needsOperator: true };
  // A wrong environment or topic makes every token look bad, so the token is kept.
  if ([400, 413].includes(status) && !WRONG_TOPIC.includes(reason)) return { ...cause, state: 'failed' };
  return { ...cause, state: 'retry', needsOperator: true };
}
