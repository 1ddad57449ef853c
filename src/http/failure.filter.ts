import { type ArgumentsHost, Catch, type ExceptionFilter, HttpException } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import contract from '../generated/openapi.json' with { type: 'json' };
import { Database } from '../platform/database/database.js';
import { Refusal } from '../platform/errors/refusal.js';
import { refuse } from '../platform/errors/refuse.js';
import { languageOf } from '../platform/errors/wording.js';
import { log } from '../platform/telemetry/log.js';
import type { ApiRequest } from './api-request.js';

export function sendRefusal(request: ApiRequest, reply: FastifyReply, refusal: Refusal): void {
  const { retryAfterSeconds } = refusal.details;
  request.errorCode = refusal.code;
  if (retryAfterSeconds !== undefined) reply.header('retry-after', retryAfterSeconds);
  // Closing on a client that is still sending would cost it this answer. The request timeout bounds the rest.
  if (refusal.code === 'body_too_large') reply.removeHeader('connection');
  // An export that fails before its first row has already set its own headers.
  reply.removeHeader('content-disposition').type('application/json; charset=utf-8');
  void reply.code(refusal.status).send(refusal.envelope(languageOf(request.headers['accept-language'])));
}

const METHODS = new Map(
  Object.entries(contract.paths).map(([path, methods]) => [path, 'post' in methods ? 'POST' : 'GET']),
);

function notFound(url: string): Refusal {
  // As the router reads a path: without its query and spare slashes.
  const method = METHODS.get(url.replace(/\?.*/, '').replace(/\/(?=\/|$)/g, ''));
  return method ? refuse.wrongMethod(method) : refuse.noRoute();
}

/** Gives every failure the envelope. */
@Catch()
export class FailureFilter implements ExceptionFilter {
  constructor(private readonly database: Database) {}

  catch(error: unknown, host: ArgumentsHost): void {
    const http = host.switchToHttp();
    const request = http.getRequest<ApiRequest>();
    sendRefusal(request, http.getResponse<FastifyReply>(), this.refusalFor(error, request));
  }

  private refusalFor(err: unknown, { id: requestId, url, routeOptions }: ApiRequest): Refusal {
    if (err instanceof Refusal) return err;
    const status = err instanceof HttpException ? err.getStatus() : 500;
    if (status === 404) return notFound(url);
    if (status === 413) return refuse.bodyTooLarge(routeOptions.bodyLimit);
    if (status < 500) return refuse.malformedRequest();
    const isAway = this.database.isUnavailable(err);
    const why =
      this.database.engine.faultOf(err) === 'no_space'
        ? "the database's disk is full or cannot be written"
        : 'the database is unavailable';
    log.error({ requestId, err }, isAway ? why : 'a request failed');
    return isAway ? refuse.databaseAway() : refuse.internal();
  }
}
