// Closes a stopping server's connections, each as soon as that costs nobody an answer.
import type { Server } from 'node:http';
import type { Socket } from 'node:net';
import { Server as TlsServer } from 'node:tls';
import { REQUEST_TIMEOUT } from '../http/adapter.js';
import { answersOwed } from '../http/owed-answers.js';
import { SECOND } from '../platform/values/duration.js';

/** A client that keeps the server waiting for this long is cut off. Node may wait twice. */
const STALL_TIMEOUT = 3 * SECOND;
const CHECK_EVERY = 50;

const isSending = (socket: Socket): boolean => answersOwed(socket).some(({ writableEnded }) => writableEnded);

function limitWait(socket: Socket, isTooLateToAsk: boolean): void {
  const waitsForRequest = answersOwed(socket).length === 0;
  const timeout = waitsForRequest || socket.writableLength > 0 ? STALL_TIMEOUT : 0;
  if (waitsForRequest && isTooLateToAsk) socket.destroy();
  else if (socket.timeout !== timeout) socket.setTimeout(timeout);
}

/** Call it before the server listens, and its result when the server closes. */
export function prepareDrain(server: Server): () => void {
  const sockets = new Set<Socket>();
  server.on(server instanceof TlsServer ? 'secureConnection' : 'connection', (socket: Socket) => {
    sockets.add(socket.once('close', () => sockets.delete(socket)));
  });
  // To Node, whose `close` calls this too, a connection is idle while an answer that has ended is still being sent.
  const closeIdle = server.closeIdleConnections.bind(server);
  server.closeIdleConnections = (): void => {
    if (![...sockets].some(isSending)) closeIdle();
  };
  return () => {
    // A server that has closed no longer times requests itself.
    const deadline = performance.now() + REQUEST_TIMEOUT;
    const checks = setInterval(() => {
      // A kept-alive connection that was busy when the server closed would otherwise stay open.
      server.closeIdleConnections();
      for (const socket of sockets) limitWait(socket, performance.now() > deadline);
    }, CHECK_EVERY);
    server.once('close', () => clearInterval(checks));
  };
}
