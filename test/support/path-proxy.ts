import { once } from 'node:events';
import { createServer, request } from 'node:http';
import { atEnd } from './cleanup';

/** Serves the server under `/locks`, and nothing beside it. */
export async function underPath(server) {
  const proxy = createServer((incoming, outgoing) => {
    const { url, method, headers } = incoming;
    if (!url.startsWith('/locks/')) return outgoing.writeHead(404).end();
    const pass = (answer) => answer.pipe(outgoing.writeHead(answer.statusCode, answer.headers));
    return incoming.pipe(request(server.url + url.slice('/locks'.length), { method, headers }, pass));
  });
  await once(proxy.listen(0, '127.0.0.1'), 'listening');
  atEnd(() => proxy.close().closeAllConnections());
  return { url: `http://127.0.0.1:${proxy.address().port}/locks` };
}
