import type { OutgoingHttpHeaders, ServerResponse } from 'node:http';
import type { FastifyReply } from 'fastify';
import type { Success } from '../generated/models.js';
import { type Language, languageOf, type Wording } from '../platform/errors/wording.js';
import { inSlices } from '../platform/values/slices.js';
import type { ApiRequest, SuccessMessage } from './api-request.js';
import { JsonWriter, type Serializer, writeInPieces } from './json-writer.js';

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

const ENVELOPE = { Status: 'Success', StatusCode: 0, Msg: '' };
/** Node copies whatever waits for a socket in one step. */
const MAX_UNSENT_BYTES = 1024 * 1024;

/** For a handler that streams its own answer. */
export const successIn = (language: Language): Success => ({ ...ENVELOPE, Msg: MESSAGES.done[language] });

/** The answer as a client reads it: the contract's fields, in the contract's order. */
export function asWritten<T extends Success>(write: Serializer<T>, answer: Answer): object {
  const bytes = write({ ...ENVELOPE, ...answer } as T, new JsonWriter());
  const fields = Object.entries(JSON.parse(Buffer.from(bytes, 'latin1').toString()) as object);
  return Object.fromEntries(fields.filter(([name]) => !(name in ENVELOPE)));
}

/** It never settles if the client goes away. */
async function sendAsTaken(response: ServerResponse, pieces: string[]): Promise<void> {
  await inSlices(pieces, (piece) =>
    response.write(piece, 'latin1') || response.writableLength < MAX_UNSENT_BYTES
      ? undefined
      : new Promise((go) => response.once('drain', go)),
  );
  // Only once all is sent, since a shutdown takes an ended answer's connection for idle.
  response.write('', () => response.end());
}

export async function sendSuccess<T extends Success>(
  reply: FastifyReply,
  write: Serializer<T>,
  answer: Answer,
): Promise<void> {
  const { operation, headers }: ApiRequest = reply.request;
  const Msg = MESSAGES[operation?.message ?? 'done'][languageOf(headers['accept-language'])];
  // The handler's interface holds the answer to the rest of T.
  const pieces = await writeInPieces({ ...ENVELOPE, Msg, ...answer } as T, write);
  const length = pieces.reduce((sum, piece) => sum + piece.length, 0);
  // Written past Fastify, which takes bytes only as a Buffer: one for each answer forces full collections.
  reply.type('application/json; charset=utf-8').header('content-length', length).hijack();
  const response = reply.raw.writeHead(200, reply.getHeaders() as OutgoingHttpHeaders);
  if (pieces.length === 1) response.end(pieces[0], 'latin1');
  // Not awaited, so that a stalled client does not hold up its account's other reads.
  else void sendAsTaken(response, pieces);
}
