import { randomUUID } from 'node:crypto';
import type { IncomingMessage, Server, ServerResponse } from 'node:http';
import type { Socket } from 'node:net';
import { FastifyAdapter } from '@nestjs/platform-fastify';
import type { ConnectionError, FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import contract from '../generated/openapi.json' with { type: 'json' };
import type { Settings } from '../platform/config/settings.js';
import type { Refusal } from '../platform/errors/refusal.js';
import { refuse } from '../platform/errors/refuse.js';
import { log } from '../platform/telemetry/log.js';
import { requestCount, requestDuration } from '../platform/telemetry/metrics.js';
import { SECOND } from '../platform/values/duration.js';
import { pause } from '../platform/values/slices.js';
import { type ApiRequest, clientOf, withoutPorts } from './api-request.js';
import { sendRefusal } from './failure.filter.js';
import { answersOwed, trackAnswers } from './owed-answers.js';
import { MAX_BODY_BYTES, parseBody, SHORT_BODY_BYTES } from './request/body.js';

/** For a whole request to arrive, so that a trickled one cannot hold its socket. */
export const REQUEST_TIMEOUT = 8 * SECOND;
const SENT_CONTENT_TYPE = 'x-sent-content-type';
/** Answers hold passcodes and users' text. */
const PRIVATE = { 'cache-control': 'no-store', 'x-content-type-options': 'nosniff' };
/** The connection closed before the answer began. The status is nginx's for that. */
const ABANDONED = { status: 499, outcome: 'abandoned' };

const BODY_LIMITS = new Map(
  Object.entries<{ post?: { operationId: string; 'x-body-limit'?: number }; get?: object }>(
    contract.paths,
  ).map(([path, { post }]) => [path, post?.['x-body-limit']]),
);

function requestIdOf({ headers }: IncomingMessage): string {
  const given = headers['x-request-id'];
  return typeof given === 'string' && /^[\w-]{8,64}$/.test(given) ? given : randomUUID();
}

function hangUpWith(refusal: Refusal, socket: Socket): void {
  const body = JSON.stringify(refusal.envelope('zh'));
  const headers = {
    ...PRIVATE,
    'content-type': 'application/json; charset=utf-8',
    'content-length': Buffer.byteLength(body),
    connection: 'close',
  };
  const head = Object.entries(headers).map(([name, value]) => `${name}: ${value}\r\n`);
  if (socket.writable) socket.write(`HTTP/1.1 400 Bad Request\r\n${head.join('')}\r\n${body}`);
  socket.destroy();
}

/** Node reports each further chunk from such a socket too. */
const broken = new WeakSet<Socket>();

/** Node refuses these before Fastify sees a request. */
function refuseBrokenHttp(error: ConnectionError, socket: Socket): void {
  if (broken.has(socket)) return;
  broken.add(socket);
  // A browser opens connections ahead of need, and would read a refusal as the answer to its next call.
  if (socket.bytesRead === 0) {
    socket.destroy();
    return;
  }
  const refusal =
    error.code === 'ERR_HTTP_REQUEST_TIMEOUT' ? refuse.slowRequest() : refuse.malformedRequest();
  // Sent sooner, it would pass for the answer to an earlier request, whose change may yet be committed.
  const last = answersOwed(socket).at(-1);
  if (last) last.once('finish', () => hangUpWith(refusal, socket));
  else hangUpWith(refusal, socket);
}

function prepareHeaders({ headers, id }: FastifyRequest, reply: FastifyReply): void {
  // Fastify would refuse a missing or malformed Content-Type, so it is shown one that it knows.
  headers[SENT_CONTENT_TYPE] = headers['content-type'];
  headers['content-type'] = 'application/json';
  const forwardedFor = headers['x-forwarded-for'];
  if (forwardedFor !== undefined) headers['x-forwarded-for'] = withoutPorts(forwardedFor.toString());
  reply.header('x-request-id', id).headers(PRIVATE);
}

function readEveryBodyAsJson(fastify: FastifyInstance): void {
  fastify.removeAllContentTypeParsers();
  fastify.addContentTypeParser(
    'application/json',
    { parseAs: 'buffer' },
    async (request: ApiRequest, bytes: Buffer) => {
      if (request.is404) return {};
      request.hasLongBody = bytes.length > SHORT_BODY_BYTES;
      if (request.hasLongBody) await pause();
      return parseBody(bytes, request.headers[SENT_CONTENT_TYPE]?.toString() ?? '');
    },
  );
}

/** A client that has ended its side of the socket may still be reading. By default, Node would cut its answer off. */
function answerHalfClosedClients(server: Server): void {
  // Node's types leave this switch out.
  Object.assign(server, { httpAllowHalfOpen: true });
  server.on('secureConnection', (socket: Socket) => (socket.allowHalfOpen = true));
}

/** Names the route and never the URL or the body, which may hold a token. */
function recordAnswer(request: ApiRequest, response: ServerResponse, ms: number, isMeasured: boolean): void {
  const route = request.routeOptions.url ?? 'unknown';
  const { status, outcome } = response.headersSent
    ? { status: response.statusCode, outcome: request.errorCode ?? 'success' }
    : ABANDONED;
  if (isMeasured) {
    requestCount.inc({ route, outcome });
    requestDuration.observe({ route }, ms / SECOND);
  }
  const line = {
    requestId: request.id,
    address: request.client,
    route,
    status,
    outcome,
    userId: request.caller?.id,
    gatewayId: request.gateway?.id,
    ms: Math.round(ms),
  };
  log[request.method === 'POST' ? 'info' : 'debug'](line, 'answered');
}

export function createAdapter({ tls, trustedProxies, metricsPort }: Settings): FastifyAdapter {
  const server = {
    requestTimeout: REQUEST_TIMEOUT,
    connectionsCheckingInterval: SECOND,
    requireHostHeader: false,
  };
  const adapter = new FastifyAdapter({
    ...(tls ? { https: { ...tls.pem, ...server, handshakeTimeout: REQUEST_TIMEOUT } } : { http: server }),
    bodyLimit: MAX_BODY_BYTES,
    requestTimeout: REQUEST_TIMEOUT,
    trustProxy: Array.isArray(trustedProxies)
      ? trustedProxies
      : trustedProxies > 0 && ((_, hop) => hop < trustedProxies),
    genReqId: requestIdOf,
    return503OnClosing: false,
    skipMiddie: true,
    routerOptions: { ignoreTrailingSlash: true, ignoreDuplicateSlashes: true },
    clientErrorHandler: refuseBrokenHttp,
    frameworkErrors: (_: Error, request: ApiRequest, reply: FastifyReply) => {
      prepareHeaders(request, reply);
      sendRefusal(request, reply, refuse.malformedRequest());
    },
  });
  const fastify = adapter.getInstance<FastifyInstance>();
  fastify.addHook('onRequest', (request: ApiRequest, reply, done) => {
    prepareHeaders(request, reply);
    // Now, since a client that hangs up takes its address along.
    request.client = clientOf(request);
    const start = performance.now();
    // Not the onResponse hook, which misses a client that hangs up.
    reply.raw.once('close', () => {
      recordAnswer(request, reply.raw, performance.now() - start, metricsPort !== undefined);
    });
    done();
  });
  fastify.addHook('onRoute', (route) => {
    route.bodyLimit = BODY_LIMITS.get(route.url);
  });
  readEveryBodyAsJson(fastify);
  answerHalfClosedClients(fastify.server);
  trackAnswers(fastify.server);
  // Node would answer an unknown Expect header itself, without the envelope.
  fastify.server.on('checkExpectation', (request: IncomingMessage, response: ServerResponse) =>
    fastify.server.emit('request', request, response),
  );
  return adapter;
}
