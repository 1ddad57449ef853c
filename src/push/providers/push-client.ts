import type { Language } from '../../platform/errors/wording.js';
import type { Outcome } from '../../platform/outbox/courier.js';
import { SECOND } from '../../platform/values/duration.js';
import type { Instant } from '../../platform/values/time-zone.js';

export const PROVIDER_TIMEOUT = 10 * SECOND;

/** One push for one phone. */
export interface Delivery {
  /** The same on every attempt. */
  messageId: string;
  /** The push, as JSON. */
  payload: string;
  token: string;
  language: Language;
  attemptsBefore: number;
}

export interface Verdict extends Outcome {
  /** The provider does not know this token, as it was registered at this time. */
  deadAsOf?: Instant;
  /** Retrying helps only once the operator has mended a setting or the plan. */
  needsOperator?: boolean;
}

/** One provider. A method that throws could not reach it. */
export interface PushClient {
  send(delivery: Delivery): Promise<Verdict>;
  /** Tries what can be tried without a push, and says what that showed. It throws if the settings are refused. */
  check(): Promise<string>;
}
