import { LessThanOrEqual, MoreThan } from 'typeorm';
import { StoredAnswer } from '../platform/database/entities/stored-answer.js';
import type { Reader, Transaction } from '../platform/database/queries.js';
import { Refusal } from '../platform/errors/refusal.js';
import { refuse } from '../platform/errors/refuse.js';
import type { SecretBox } from '../platform/secrets/secret-box.js';
import { digest } from '../platform/secrets/tokens.js';
import { DAY } from '../platform/values/duration.js';

const LIFETIME = DAY;
const MAX_BYTES_OF_A_USER = 32 * 1024 * 1024;
/** Its digests and indexes, roughly. */
const BYTES_OF_A_ROW = 256;

/** A refusal is an answer too: a grant that was refused must not succeed on a late retry. */
export interface Outcome<T> {
  answer?: T;
  refusal?: Pick<Refusal, 'code' | 'wording' | 'details'>;
}

export function unwrap<T>({ answer, refusal }: Outcome<T>): T {
  if (refusal) throw new Refusal(refusal.code, refusal.wording, refusal.details);
  return answer as T;
}

export const isFinal = (error: unknown): error is Refusal => error instanceof Refusal && error.status === 400;

/** A request with an Idempotency-Key. */
export class KeyedRequest {
  private readonly identity: Pick<StoredAnswer, 'userId' | 'keyDigest'>;
  private readonly requestDigest: string;

  /** `request` is the body as it was read, without the token: a retry may come from a newer session. */
  constructor(
    private readonly secrets: SecretBox,
    userId: number,
    key: string,
    operationId: string,
    request: object,
    private readonly toStored: (answer: unknown) => object,
  ) {
    this.identity = { userId, keyDigest: digest(key) };
    this.requestDigest = secrets.keyedDigest('request', operationId, JSON.stringify(request));
  }

  async recall<T>(db: Reader): Promise<Outcome<T> | undefined> {
    const stored = await db.orm.findOneBy(StoredAnswer, {
      ...this.identity,
      expiresAt: MoreThan(Date.now()),
    });
    if (!stored) return undefined;
    if (stored.requestDigest !== this.requestDigest) throw refuse.keyReused();
    return JSON.parse(this.secrets.open(stored.outcome)) as Outcome<T>;
  }

  /** The change and its answer commit together. The caller's lock must be held, so twins take turns. */
  async once<T>(tx: Transaction, work: (tx: Transaction) => Promise<T>): Promise<Outcome<T>> {
    const earlier = await this.recall<T>(tx);
    if (earlier) return earlier;
    const undo = await tx.savepoint();
    let outcome: Outcome<T>;
    try {
      outcome = { answer: this.toStored(await work(tx)) as T };
    } catch (error) {
      if (!isFinal(error)) throw error;
      await undo();
      outcome = { refusal: { code: error.code, wording: error.wording, details: error.details } };
    }
    await this.store(tx, this.secrets.seal(JSON.stringify(outcome)));
    return outcome;
  }

  /** Beyond the user's limit their oldest answers go. Refusing instead would let a full store block a revocation. */
  private async store(tx: Transaction, outcome: string): Promise<void> {
    const { userId } = this.identity;
    await tx.orm.delete(StoredAnswer, { ...this.identity, expiresAt: LessThanOrEqual(Date.now()) });
    const newest = await tx.row<{ bytes: number | null }>(
      'SELECT MAX(bytesSoFar) AS bytes FROM stored_answers WHERE userId = ?',
      userId,
    );
    const bytesSoFar = (newest?.bytes ?? 0) + outcome.length + BYTES_OF_A_ROW;
    const { requestDigest } = this;
    await tx.insert(StoredAnswer, {
      ...this.identity,
      requestDigest,
      outcome,
      bytesSoFar,
      expiresAt: Date.now() + LIFETIME,
    });
    if (bytesSoFar > MAX_BYTES_OF_A_USER)
      await tx.run(
        'DELETE FROM stored_answers WHERE userId = ? AND bytesSoFar <= ?',
        userId,
        bytesSoFar - MAX_BYTES_OF_A_USER,
      );
  }
}
