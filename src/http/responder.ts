import { Injectable, StreamableFile } from '@nestjs/common';
import { type Caller, lockCaller } from '../access/caller.js';
import { Database } from '../database/database.js';
import type { Transaction } from '../database/session.js';
import { refuse } from '../errors/refuse.js';
import { type Language, languageOf } from '../errors/wording.js';
import type { Success } from '../generated/models.js';
import { isFinal, KeyedRequest, unwrap } from '../idempotency/keyed-request.js';
import { SecretBox } from '../secrets/secret-box.js';
import type { Call, ChangeCall, OpenCall } from './call.js';
import { addressOf, type Exchange } from './exchange.js';
import { SUCCESS_MESSAGES } from './success.js';

export type Reply = Success | StreamableFile;

// eslint-disable-next-line @typescript-eslint/no-invalid-void-type -- a handler may have nothing to add
type Answer = object | void;

const MAX_KEY_LENGTH = 255;

/** Works things out only when a handler asks, since most never do. */
class ExchangeCall implements Call {
  constructor(protected readonly exchange: Exchange) {}

  get address(): string {
    return addressOf(this.exchange);
  }

  get language(): Language {
    return languageOf(this.exchange.headers['accept-language']);
  }

  get caller(): Caller {
    if (!this.exchange.caller) throw refuse.badToken();
    return this.exchange.caller;
  }
}

class CommittingCall extends ExchangeCall implements ChangeCall {
  constructor(
    exchange: Exchange,
    private readonly database: Database,
    private readonly keyed: KeyedRequest | undefined,
  ) {
    super(exchange);
  }

  get hasIdempotencyKey(): boolean {
    return this.keyed !== undefined;
  }

  async commit<T>(work: (tx: Transaction) => Promise<T>): Promise<T> {
    const outcome = await this.database.write(async (tx) => {
      await lockCaller(tx, this.caller);
      return this.keyed ? this.keyed.once(tx, work) : { answer: await work(tx) };
    });
    return unwrap(outcome);
  }
}

/** Runs a handler for a generated controller, and puts its answer in the envelope. */
@Injectable()
export class Responder {
  constructor(
    private readonly database: Database,
    private readonly secrets: SecretBox,
  ) {}

  open(exchange: Exchange, handle: (call: OpenCall) => Promise<Answer>): Promise<Reply> {
    return this.read(exchange, handle);
  }

  async read(exchange: Exchange, handle: (call: Call) => Promise<Answer>): Promise<Reply> {
    return envelop(exchange, await handle(new ExchangeCall(exchange)));
  }

  async change(
    exchange: Exchange,
    request: object,
    handle: (call: ChangeCall) => Promise<Answer>,
  ): Promise<Reply> {
    const keyed = this.keyedRequest(exchange, request);
    const call = new CommittingCall(exchange, this.database, keyed);
    if (!keyed) return envelop(exchange, await handle(call));
    const earlier = await keyed.recall<Answer>(this.database);
    if (earlier) return envelop(exchange, unwrap(earlier));
    const answer = await handle(call).catch((error: unknown) => {
      if (!isFinal(error)) throw error;
      // Refused before its transaction, perhaps because a twin has just changed the password.
      return call.commit<Answer>(() => Promise.reject(error));
    });
    return envelop(exchange, answer);
  }

  private keyedRequest({ headers, caller, operation }: Exchange, request: object): KeyedRequest | undefined {
    const key = headers['idempotency-key']?.toString();
    if (key === undefined || !caller || !operation) return undefined;
    if (key === '') throw refuse.invalid('Idempotency-Key', 'tooShort', 1);
    if (key.length > MAX_KEY_LENGTH) throw refuse.invalid('Idempotency-Key', 'tooLong', MAX_KEY_LENGTH);
    return new KeyedRequest(this.secrets, caller.id, key, operation.id, request);
  }
}

function envelop({ operation, headers }: Exchange, answer: Answer): Reply {
  if (answer instanceof StreamableFile) return answer;
  const Msg = SUCCESS_MESSAGES[operation?.message ?? 'done'][languageOf(headers['accept-language'])];
  return { Status: 'Success', StatusCode: 0, Msg, ...answer };
}
