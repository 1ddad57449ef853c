import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import { atEnd } from './cleanup';

/** Passes each new connection to the port that `proxy.target` has then. `join` may stand between the two. */
export async function startProxy(target, join = (client, upstream) => client.pipe(upstream).pipe(client)) {
  const [proxy, sockets] = [{ target }, new Set()];
  const server = createServer({ noDelay: true }, (client) => {
    const upstream = connect({ port: Number(proxy.target), host: '127.0.0.1', noDelay: true });
    for (const [socket, other] of [
      [client, upstream],
      [upstream, client],
    ])
      sockets.add(socket.on('error', () => other.destroy()).on('close', () => other.end()));
    join(client, upstream);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  atEnd(() => {
    server.close();
    for (const socket of sockets) socket.destroy();
  });
  return Object.assign(proxy, { port: server.address().port });
}
