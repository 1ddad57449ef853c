import { MINUTE } from '../../platform/values/duration.js';
import type { Verdict } from './push-client.js';

export interface GetuiAnswer {
  status: number;
  code?: number;
  msg?: string;
  data?: Record<string, unknown>;
}

export const BAD_TOKEN = 10001;
const BAD_PARAMETER = 20001;
const NOT_UNDERSTOOD = 1;
/** Rate limits and the daily quota. They hold for the whole app, so every push waits. */
const WAIT_A_MINUTE = [10003, 10005, 30009];
/** Starting up, busy, and a token that was refused even though it was new. */
const PASSING = [2, 30019, BAD_TOKEN];

/** A push that may yet get through is retried; one that GeTui finds wrong in itself is not, or it would block its user's others. */
export function judge({ status, code, msg = '', data }: GetuiAnswer): Verdict {
  const cause = { status, error: code === undefined ? `HTTP ${status}` : `GeTui ${code}: ${msg}` };
  if (code === 0) {
    const isIgnored = JSON.stringify(data ?? {}).includes('"successed_ignore"');
    return isIgnored
      ? { state: 'failed', status, error: 'GeTui: the phone has been inactive for 90 days' }
      : { state: 'delivered', status };
  }
  if (code === BAD_PARAMETER)
    return {
      ...cause,
      state: 'failed',
      deadAsOf: msg.includes('target user is invalid') ? Date.now() : undefined,
    };
  if (code === NOT_UNDERSTOOD) return { ...cause, state: 'failed' };
  if (WAIT_A_MINUTE.includes(code ?? NaN)) return { ...cause, state: 'retry', afterMs: MINUTE };
  return { ...cause, state: 'retry', needsOperator: status < 500 && !PASSING.includes(code ?? NaN) };
}
