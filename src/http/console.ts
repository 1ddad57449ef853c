// Serves the console's built files.
import { readFile } from 'node:fs/promises';
import { fileURLToPath } from 'node:url';
import fastifyStatic from '@fastify/static';
import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';

const BUILT = fileURLToPath(new URL('../../console/dist', import.meta.url));

const PAGE_HEADERS = {
  'content-security-policy': [
    "default-src 'none'",
    "script-src 'self'",
    // The component library writes its theme into the page.
    "style-src 'self' 'unsafe-inline'",
    "img-src 'self' data:",
    "connect-src 'self'",
    "base-uri 'self'",
    "form-action 'none'",
    "frame-ancestors 'none'",
  ].join('; '),
  'referrer-policy': 'no-referrer',
};

/** The way from a page to `/console/`. It is relative, since a proxy's path is not known here. */
function baseFor(url: string): string {
  const depth = url.replace(/\?.*/, '').replace(/^\/+/, '/').split('/').length - 3;
  return depth < 0 ? 'console/' : `./${'../'.repeat(depth)}`;
}

/** Read each time, since `npm run dev` builds it anew beside the running server. */
async function sendPage(file: string, { url }: FastifyRequest, reply: FastifyReply): Promise<string> {
  const page = await readFile(`${BUILT}/${file}`, 'utf8');
  reply.type('text/html; charset=utf-8').headers(PAGE_HEADERS);
  return page.replace('<base href="./"', `<base href="${baseFor(url)}"`);
}

export function serveConsole(fastify: FastifyInstance): void {
  fastify.register(fastifyStatic, {
    root: `${BUILT}/assets`,
    prefix: '/console/assets/',
    decorateReply: false,
    preCompressed: true,
    // Each name holds its content's hash.
    immutable: true,
    maxAge: '1y',
  });
  for (const path of ['/console', '/console/*'])
    fastify.get(path, (request, reply) => sendPage('index.html', request, reply));
  // A guest's page has a script of its own, which is small enough for a weak signal at the door.
  fastify.get('/console/pass', (request, reply) => sendPage('pass.html', request, reply));
}
