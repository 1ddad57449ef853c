import type { OutgoingHttpHeaders } from 'node:http';
import type { FastifyReply } from 'fastify';
import type { Success } from '../generated/models.js';
import { languageOf, type Wording } from '../platform/errors/wording.js';
import type { ApiRequest, SuccessMessage } from './api-request.js';
import { JsonWriter, type Serializer } from './json-writer.js';

// eslint-disable-next-line @typescript-eslint/no-invalid-void-type -- a handler may have nothing to add
export type Answer = object | void;

/** The Chinese texts are the protocol's. */
const MESSAGES: Record<SuccessMessage, Wording> = {
  done: { zh: '操作成功!', en: 'Done.' },
  registered: { zh: '注册成功!', en: 'Registered.' },
  loggedIn: { zh: '登录成功!', en: 'Logged in.' },
  loggedOut: { zh: '注销成功!', en: 'Logged out.' },
  applied: { zh: '申请成功!', en: 'Applied.' },
};

export function sendSuccess<T extends Success>(
  reply: FastifyReply,
  write: Serializer<T>,
  answer: Answer,
): void {
  const { operation, headers }: ApiRequest = reply.request;
  const Msg = MESSAGES[operation?.message ?? 'done'][languageOf(headers['accept-language'])];
  // The handler's interface holds the answer to the rest of T.
  const bytes = write({ Status: 'Success', StatusCode: 0, Msg, ...answer } as T, new JsonWriter());
  // Written past Fastify, which takes bytes only as a Buffer: one for each answer forces full collections.
  reply.type('application/json; charset=utf-8').header('content-length', bytes.length).hijack();
  reply.raw.writeHead(200, reply.getHeaders() as OutgoingHttpHeaders).end(bytes, 'latin1');
}
