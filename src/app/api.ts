import type { IncomingMessage, ServerResponse } from 'node:http';
import type { Socket } from 'node:net';
import { Server as TlsServer } from 'node:tls';
import { NestFactory } from '@nestjs/core';
import type { NestFastifyApplication } from '@nestjs/platform-fastify';
import { CallerGuard } from '../auth/caller.guard.js';
import { createAdapter } from '../http/adapter.js';
import { serveConsole } from '../http/console.js';
import { FailureFilter } from '../http/failure.filter.js';
import { serveDocs } from '../http/swagger-ui.js';
import type { Settings } from '../platform/config/settings.js';
import type { Store } from '../platform/database/open.js';
import { log } from '../platform/telemetry/log.js';
import { SECOND } from '../platform/values/duration.js';
import { AppModule, NEST_OPTIONS } from './app.module.js';
import { cannotListen } from './cannot-listen.js';
import { keepCertificate } from './keep-certificate.js';

/** While the server stops, a client that keeps it waiting for this long is cut off. Node may wait twice. */
const STALL_TIMEOUT = 3 * SECOND;

/** The client has yet to take some of an answer, or to send all of a request. */
const waitsForClient = (socket: Socket, unfinished: Set<ServerResponse>): boolean =>
  socket.writableLength > 0 || ![...unfinished].some(({ req }) => req.complete);

export async function createApi(settings: Settings, store: Store): Promise<NestFastifyApplication> {
  const app = await NestFactory.create<NestFastifyApplication>(
    AppModule.of(settings, store),
    createAdapter(settings),
    { ...NEST_OPTIONS, bodyParser: false },
  );
  app.useGlobalGuards(app.get(CallerGuard));
  app.useGlobalFilters(new FailureFilter(store.database));
  if (settings.corsOrigins.length > 0) {
    app.enableCors({
      origin: settings.corsOrigins.includes('*') ? '*' : settings.corsOrigins,
      exposedHeaders: ['Retry-After', 'X-Request-Id', 'Content-Disposition'],
      strictPreflight: false,
      maxAge: 600,
    });
  }
  serveDocs(app);
  serveConsole(app.getHttpAdapter().getInstance());
  return app;
}

/** Returns a function that stops listening, and waits for the requests in flight. */
export async function listen(
  app: NestFastifyApplication,
  { host, port, tls }: Settings,
): Promise<() => Promise<void>> {
  const server = app.getHttpServer();
  const sockets = new Map<Socket, Set<ServerResponse>>();
  server.on(tls ? 'secureConnection' : 'connection', (socket: Socket) => {
    sockets.set(socket, new Set());
    socket.once('close', () => sockets.delete(socket));
  });
  server.on('request', ({ socket }: IncomingMessage, response: ServerResponse) => {
    const unfinished = sockets.get(socket)?.add(response);
    response.once('finish', () => unfinished?.delete(response));
  });
  await app.listen(port, host).catch(cannotListen('HOST and PORT'));
  if (tls && server instanceof TlsServer) keepCertificate(server, tls);
  const url = await app.getUrl();
  log.info({ url }, `Latchkey is ready. Console: ${url}/console  Swagger UI: ${url}/docs`);
  return async () => {
    // A kept-alive connection that was busy when the server closed would otherwise stay open.
    const closer = setInterval(() => {
      server.closeIdleConnections();
      for (const [socket, unfinished] of sockets) {
        const timeout = waitsForClient(socket, unfinished) ? STALL_TIMEOUT : 0;
        if (socket.timeout !== timeout) socket.setTimeout(timeout);
      }
    }, 50);
    await app.close();
    clearInterval(closer);
  };
}
