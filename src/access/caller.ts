import { ApiKey } from '../platform/database/entities/api-key.js';
import type { Credential } from '../platform/database/entities/credential.js';
import type { Pass } from '../platform/database/entities/pass.js';
import { WebSession } from '../platform/database/entities/web-session.js';
import type { Reader, Transaction } from '../platform/database/queries.js';
import { refuse } from '../platform/errors/refuse.js';

/** `session` is a login, on a phone or in a browser; the others are API keys. */
export type Scope = 'read' | 'write' | 'session';

export interface Caller {
  id: number;
  phone: string | null;
  /** Only the phone's session has one. */
  pushToken: string | null;
  /** An `access` key is a `write` key with some things withheld. A pass calls only the operations that the contract marks with `x-pass`. */
  scope: Scope | 'access' | 'pass';
  kind: 'phone' | 'web' | 'key' | 'pass';
  /** The digest of the token, the key or the pass's code. */
  digest: string;
  keyName?: string;
}

/** A gateway that has shown its key. It is no user, and calls only the routes of the scope `gateway`. */
export interface GatewayCaller {
  id: number;
  ownerId: number;
  keyDigest: string;
}

const REACH: Record<Scope | 'access', number> = { read: 0, access: 1, write: 1, session: 2 };

export const reaches = (held: Scope | 'access', needed: Scope): boolean => REACH[held] >= REACH[needed];

const callers = new WeakMap<Reader, Caller>();

/** The caller whose change this transaction is, if that is this user. It saves handing their credential down to each rule. */
export function callerIfUser(db: Reader, userId: number | null): Caller | undefined {
  const caller = callers.get(db);
  return caller?.id === userId ? caller : undefined;
}

/**
 * Starts every change. One user's changes take turns, and none gets through after the reset,
 * login or revocation that ended its token.
 */
export async function lockCaller(tx: Transaction, caller: Caller): Promise<void> {
  const { id, kind, digest } = caller;
  callers.set(tx, caller);
  if (kind === 'pass') {
    const sql = `SELECT codeDigest FROM passes WHERE userId = ? ${tx.dialect.forUpdate}`;
    if ((await tx.row<Pass>(sql, id))?.codeDigest !== digest) throw refuse.badToken();
    return;
  }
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
