import { Injectable, type StreamableFile } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import { type Source, viaOf } from '../access/account-log.js';
import { type Caller, lockCaller } from '../access/caller.js';
import type { Success } from '../generated/models.js';
import { Database } from '../platform/database/database.js';
import type { GoesFirst } from '../platform/database/engine.js';
import type { Transaction } from '../platform/database/queries.js';
import { refuse } from '../platform/errors/refuse.js';
import { type Language, languageOf } from '../platform/errors/wording.js';
import { SecretBox } from '../platform/secrets/secret-box.js';
import { addressOf, type ApiRequest } from './api-request.js';
import type { Call, ChangeCall, GatewayCall } from './call.js';
import { isFinal, KeyedRequest, unwrap } from './idempotency.js';
import type { Serializer } from './json-writer.js';
import { KeyedQueue } from './keyed-queue.js';
import { type Answer, asWritten, sendSuccess } from './success.js';
import { type WebCookie, WebCookies } from './web-cookies.js';

const MAX_KEY_LENGTH = 255;
const MAX_USER_AGENT_LENGTH = 255;
/** For each user, so that one cannot take all the database's connections, or the memory for many long answers. */
const READS_AT_ONCE = 4;

/** Works things out only when a handler asks, since most never do. */
class RequestCall implements Call {
  private readonly httpRequest: ApiRequest;

  constructor(
    private readonly reply: FastifyReply,
    private readonly cookies: WebCookies,
  ) {
    this.httpRequest = reply.request;
  }

  get address(): string {
    return addressOf(this.httpRequest);
  }

  get source(): Source {
    const { caller, client = '' } = this.httpRequest;
    const via = (caller && viaOf(caller)) ?? (this.cookie.isAllowed ? 'web' : 'phone');
    return { via, address: client, userAgent: this.userAgent };
  }

  get language(): Language {
    return languageOf(this.httpRequest.headers['accept-language']);
  }

  get userAgent(): string {
    return this.httpRequest.headers['user-agent']?.slice(0, MAX_USER_AGENT_LENGTH) ?? '';
  }

  get cookie(): WebCookie {
    return this.cookies.of(this.reply);
  }

  get caller(): Caller {
    if (!this.httpRequest.caller) throw refuse.badToken();
    return this.httpRequest.caller;
  }
}

class CommittingCall extends RequestCall implements ChangeCall {
  constructor(
    reply: FastifyReply,
    cookies: WebCookies,
    private readonly write: Database['write'],
    private readonly keyed: KeyedRequest | undefined,
  ) {
    super(reply, cookies);
  }

  get hasIdempotencyKey(): boolean {
    return this.keyed !== undefined;
  }

  async commit<T>(work: (tx: Transaction) => Promise<T>, goesFirst?: GoesFirst): Promise<T> {
    const outcome = await this.write(async (tx) => {
      await lockCaller(tx, this.caller);
      return this.keyed ? this.keyed.once(tx, work) : { answer: await work(tx) };
    }, goesFirst);
    return unwrap(outcome);
  }
}

/** Runs a handler for a generated controller, and puts its answer in the envelope. */
@Injectable()
export class Responder {
  /** A user's changes wait here for each other. Waiting for their row lock, they would each hold a connection. */
  private readonly changes = new KeyedQueue<number>(1);
  private readonly reads = new KeyedQueue<number>(READS_AT_ONCE);

  constructor(
    private readonly database: Database,
    private readonly secrets: SecretBox,
    private readonly cookies: WebCookies,
  ) {}

  answer<T extends Success>(
    reply: FastifyReply,
    write: Serializer<T>,
    handle: (call: Call) => Promise<Answer>,
  ): Promise<void> {
    const { caller }: ApiRequest = reply.request;
    const serve = async (): Promise<void> =>
      sendSuccess(reply, write, await handle(new RequestCall(reply, this.cookies)));
    return caller ? this.reads.run(caller.id, serve) : serve();
  }

  async answerGateway<T extends Success>(
    reply: FastifyReply,
    write: Serializer<T>,
    handle: (call: GatewayCall) => Promise<Answer>,
  ): Promise<void> {
    const { gateway, socket }: ApiRequest = reply.request;
    if (!gateway) throw refuse.badGatewayKey();
    const isAbandoned = (): boolean => socket.destroyed || socket.readableEnded;
    await sendSuccess(reply, write, await handle({ gateway, isAbandoned }));
  }

  stream(reply: FastifyReply, handle: (call: Call) => Promise<StreamableFile>): Promise<StreamableFile> {
    return handle(new RequestCall(reply, this.cookies));
  }

  async change<T extends Success>(
    reply: FastifyReply,
    request: object,
    write: Serializer<T>,
    handle: (call: ChangeCall) => Promise<Answer>,
  ): Promise<void> {
    const keyed = this.keyedRequest(reply.request, request, write);
    const call: ChangeCall = new CommittingCall(
      reply,
      this.cookies,
      (...change) => this.changes.run(call.caller.id, () => this.database.write(...change)),
      keyed,
    );
    const { operation }: ApiRequest = reply.request;
    // A route that resumes goes on after its transaction, so the stored answer is not yet the route's.
    if (!keyed || operation?.resumes) await sendSuccess(reply, write, await handle(call));
    // A stored answer may be an earlier version's, without the fields that today's serializer expects.
    else
      await sendSuccess(reply, (value, json) => json.any(value), await this.changeOnce(keyed, call, handle));
  }

  private async changeOnce(
    keyed: KeyedRequest,
    call: ChangeCall,
    handle: (call: ChangeCall) => Promise<Answer>,
  ): Promise<Answer> {
    const earlier = await keyed.recall<Answer>(this.database);
    if (earlier) return unwrap(earlier);
    return handle(call).catch((error: unknown) => {
      if (!isFinal(error)) throw error;
      // Refused before its transaction, perhaps because a twin has just changed the password.
      return call.commit<Answer>(() => Promise.reject(error));
    });
  }

  private keyedRequest<T extends Success>(
    { headers, caller, operation }: ApiRequest,
    request: object,
    write: Serializer<T>,
  ): KeyedRequest | undefined {
    const key = headers['idempotency-key']?.toString();
    if (key === undefined || !caller || !operation || operation.ignoresKey) return undefined;
    if (key === '') throw refuse.invalid('Idempotency-Key', 'tooShort', 1);
    if (key.length > MAX_KEY_LENGTH) throw refuse.invalid('Idempotency-Key', 'tooLong', MAX_KEY_LENGTH);
    // A dry run changes nothing, so it is safe to repeat.
    if ('DryRun' in request && request.DryRun === true) return undefined;
    // An access key must not be given an answer that a session got, with `adminPass` in it.
    const route = caller.scope === 'access' ? `${operation.id} with an access key` : operation.id;
    return new KeyedRequest(this.secrets, caller.id, key, route, request, (answer) =>
      asWritten(write, answer as Answer),
    );
  }
}
