import { LessThanOrEqual, MoreThan } from 'typeorm';
import { StoredAnswer } from '../platform/database/entities/stored-answer.js';
import type { Reader, Transaction } from '../platform/database/queries.js';
import { Refusal } from '../platform/errors/refusal.js';
import { refuse } from '../platform/errors/refuse.js';
import type { SecretBox } from '../platform/secrets/secret-box.js';
import { digest } from '../platform/secrets/tokens.js';
import { DAY } from '../platform/values/duration.js';

const LIFETIME = DAY;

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
    await tx.orm.delete(StoredAnswer, { ...this.identity, expiresAt: LessThanOrEqual(Date.now()) });
    await tx.insert(StoredAnswer, {
      ...this.identity,
      requestDigest: this.requestDigest,
      outcome: this.secrets.seal(JSON.stringify(outcome)),
      expiresAt: Date.now() + LIFETIME,
    });
    return outcome;
  }
}
