import type { NestFastifyApplication } from '@nestjs/platform-fastify';
import { type OpenAPIObject, SwaggerModule } from '@nestjs/swagger';
import contract from '../generated/openapi.json' with { type: 'json' };
import { docsPage } from './docs-page.js';
import { filterPlugin } from './swagger-filter.js';

declare const location: { origin: string; pathname: string };
declare const ui: { preauthorizeApiKey(scheme: string, token: string): void };

/** Runs in the browser. Under a proxy's path, the API stands beside the page and not at the root. */
const requestInterceptor = (request: { url: string }): object => {
  const base = location.origin + location.pathname.replace(/\/docs\/?$/, '');
  request.url = request.url.replace(location.origin, () => base);
  return request;
};

/** Runs in the browser. A login authorizes the page. */
const responseInterceptor = (response: { url: string; body?: { User?: { token?: string } } }): object => {
  const token = response.url.endsWith('/api/login') && response.body?.User?.token;
  if (token) ui.preauthorizeApiKey('bearer', token);
  return response;
};

const STYLE = `.swagger-ui .topbar { display: none }
.swagger-ui .info { margin: 24px 0 0 }
.swagger-ui .info summary { cursor: pointer; font-weight: bold }
.swagger-ui .scheme-container { padding: 8px 0; margin: 0 }
.swagger-ui .servers-title, .swagger-ui .servers { display: none }`;

/** `publicUrl` goes into `/openapi.json` alone. Swagger UI calls the server that it was loaded from. */
export function serveDocs(app: NestFastifyApplication, publicUrl: string | undefined): void {
  SwaggerModule.setup('docs', app, docsPage() as OpenAPIObject, {
    raw: false,
    customSiteTitle: 'Latchkey API',
    customCss: STYLE,
    // The validator badge would be fetched from outside.
    swaggerOptions: {
      validatorUrl: null,
      tryItOutEnabled: true,
      displayOperationId: true,
      docExpansion: 'none',
      defaultModelsExpandDepth: 0,
      filter: true,
      plugins: [filterPlugin],
      requestInterceptor,
      responseInterceptor,
    },
  });
  const fastify = app.getHttpAdapter().getInstance();
  const published = { ...contract, servers: publicUrl ? [{ url: publicUrl }] : contract.servers };
  fastify.get('/openapi.json', () => published);
  // Relative, so that it also works under a proxy's path.
  fastify.get('/', (_, reply) => reply.redirect('docs'));
  // Where the page's link to the console leads from `/docs/`.
  fastify.get('/docs/console', (_, reply) => reply.redirect('../console'));
}
