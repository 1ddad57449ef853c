import type { NestFastifyApplication } from '@nestjs/platform-fastify';
import { type OpenAPIObject, SwaggerModule } from '@nestjs/swagger';
import contract from '../generated/openapi.json' with { type: 'json' };

export function serveDocs(app: NestFastifyApplication): void {
  SwaggerModule.setup('docs', app, contract as unknown as OpenAPIObject, {
    raw: ['json'],
    jsonDocumentUrl: 'openapi.json',
    customSiteTitle: 'Latchkey API',
    customCss: '.swagger-ui .topbar { display: none }',
    // The validator badge would be fetched from outside.
    swaggerOptions: { validatorUrl: null, tryItOutEnabled: true, displayOperationId: true },
  });
  // Relative, so that it also works under a proxy's path.
  app
    .getHttpAdapter()
    .getInstance()
    .get('/', (_, reply) => reply.redirect('docs'));
}
