import type { ErrorCode } from '../../generated/models.js';
import { SECOND } from '../values/duration.js';
import { Refusal, type RefusalDetails } from './refusal.js';

export const exact = (code: ErrorCode, zh: string, en: string, details?: RefusalDetails): Refusal =>
  new Refusal(code, { zh, en }, details);

/** With the frame that the 2016 server put around a Chinese failure. */
export const failed = (code: ErrorCode, zh: string, en: string, details?: RefusalDetails): Refusal =>
  exact(code, `操作失败,${zh}!`, en, details);

export const wait = (ms: number): RefusalDetails => ({
  retryAfterSeconds: Math.max(1, Math.ceil(ms / SECOND)),
});
