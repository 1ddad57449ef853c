import type { Source } from '../access/account-log.js';
import type { Caller, GatewayCaller } from '../access/caller.js';
import type { GoesFirst } from '../platform/database/engine.js';
import type { Transaction } from '../platform/database/queries.js';
import type { Language } from '../platform/errors/wording.js';
import type { WebCookie } from './web-cookies.js';

/** What a handler is told beside the body. */
export interface OpenCall {
  /** The client's address, as limits count it. */
  readonly address: string;
  /** For the account log. Without a caller, a call with the browser's header is `web` and any other is `phone`. */
  readonly source: Source;
  readonly language: Language;
  /** Short enough to store. */
  readonly userAgent: string;
  readonly cookie: WebCookie;
}

export interface Call extends OpenCall {
  readonly caller: Caller;
}

export interface ChangeCall extends Call {
  readonly hasIdempotencyKey: boolean;
  /**
   * The route's one transaction. `work` must return the handler's whole answer, because that is
   * what a retry with the same Idempotency-Key gets. A revocation passes its checks as `goesFirst`.
   */
  commit<T>(work: (tx: Transaction) => Promise<T>, goesFirst?: GoesFirst): Promise<T>;
}

export interface GatewayCall {
  readonly gateway: GatewayCaller;
  /** Whether the gateway has hung up, so that an answer would be lost. */
  isAbandoned(): boolean;
}
