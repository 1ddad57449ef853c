import { ApiKey } from '../platform/database/entities/api-key.js';
import type { Credential } from '../platform/database/entities/credential.js';
import { WebSession } from '../platform/database/entities/web-session.js';
import type { Transaction } from '../platform/database/queries.js';
import { refuse } from '../platform/errors/refuse.js';

/** `session` is a login, on a phone or in a browser; the others are API keys. */
export type Scope = 'read' | 'write' | 'session';

export interface Caller {
  id: number;
  phone: string | null;
  /** Only the phone's session has one. */
  pushToken: string | null;
  scope: Scope;
  kind: 'phone' | 'web' | 'key';
  /** The digest of the token or key. */
  digest: string;
}

/** A gateway that has shown its key. It is no user, and calls only the routes of the scope `gateway`. */
export interface GatewayCaller {
  id: number;
  ownerId: number;
  keyDigest: string;
}

const REACH: Record<Scope, number> = { read: 0, write: 1, session: 2 };

export const reaches = (caller: Caller, needed: Scope): boolean => REACH[caller.scope] >= REACH[needed];

/**
 * Starts every change. One user's changes take turns, and none gets through after the reset,
 * login or revocation that ended its token.
 */
export async function lockCaller(tx: Transaction, { id, kind, digest }: Caller): Promise<void> {
  const credential = await tx.row<Credential>(
    `SELECT tokenDigest, replacedTokenDigest FROM credentials WHERE userId = ? ${tx.dialect.forUpdate}`,
    id,
  );
  const isAlive =
    kind === 'phone'
      ? credential?.tokenDigest === digest
      : await tx.orm.existsBy(kind === 'web' ? WebSession : ApiKey, { digest });
  if (!isAlive) throw credential?.replacedTokenDigest === digest ? refuse.replacedToken() : refuse.badToken();
}
