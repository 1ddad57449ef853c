import type { NestFastifyApplication } from '@nestjs/platform-fastify';
import { type OpenAPIObject, SwaggerModule } from '@nestjs/swagger';
import contract from '../generated/openapi.json' with { type: 'json' };

declare const location: { origin: string; pathname: string };

/** Runs in the browser. Under a proxy's path, the API stands beside the page and not at the root. */
const requestInterceptor = (request: { url: string }): object => {
  const base = location.origin + location.pathname.replace(/\/docs\/?$/, '');
  request.url = request.url.replace(location.origin, () => base);
  return request;
};

export function serveDocs(app: NestFastifyApplication): void {
  SwaggerModule.setup('docs', app, contract as unknown as OpenAPIObject, {
    raw: ['json'],
    jsonDocumentUrl: 'openapi.json',
    customSiteTitle: 'Latchkey API',
    customCss: '.swagger-ui .topbar { display: none }',
    // The validator badge would be fetched from outside.
    swaggerOptions: {
      validatorUrl: null,
      tryItOutEnabled: true,
      displayOperationId: true,
      requestInterceptor,
    },
  });
  // Relative, so that it also works under a proxy's path.
  app
    .getHttpAdapter()
    .getInstance()
    .get('/', (_, reply) => reply.redirect('docs'));
}
