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
import { AppModule, NEST_OPTIONS } from './app.module.js';
import { cannotListen } from './cannot-listen.js';
import { prepareDrain } from './drain.js';
import { keepCertificate } from './keep-certificate.js';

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
  serveDocs(app, settings.publicUrl);
  serveConsole(app.getHttpAdapter().getInstance());
  return app;
}

/** Returns a function that stops listening, and waits for the requests in flight. */
export async function listen(
  app: NestFastifyApplication,
  { host, port, tls }: Settings,
): Promise<() => Promise<void>> {
  const server = app.getHttpServer();
  const drain = prepareDrain(server);
  await app.listen(port, host).catch(cannotListen('HOST and PORT'));
  if (tls && server instanceof TlsServer) keepCertificate(server, tls);
  const url = await app.getUrl();
  log.info({ url }, `Latchkey is ready. Console: ${url}/console  Swagger UI: ${url}/docs`);
  return () => {
    drain();
    return app.close();
  };
}
