// A client may send requests ahead of their answers, so a connection can be owed several.
import type { IncomingMessage, Server, ServerResponse } from 'node:http';
import type { Socket } from 'node:net';

const unfinished = new WeakMap<Socket, Set<ServerResponse>>();

export function trackAnswers(server: Server): void {
  server.on('request', ({ socket }: IncomingMessage, response: ServerResponse) => {
    const responses = unfinished.get(socket) ?? new Set();
    unfinished.set(socket, responses.add(response));
    response.once('finish', () => responses.delete(response));
  });
}

/** Those to requests that have arrived whole, in order, until their last byte is sent. */
export const answersOwed = (socket: Socket): ServerResponse[] =>
  [...(unfinished.get(socket) ?? [])].filter(({ req }) => req.complete);
