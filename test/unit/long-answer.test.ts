import { once } from 'node:events';
import { get } from 'node:http';
import { json } from 'node:stream/consumers';
import Fastify from 'fastify';
import { sendSuccess } from '../../src/http/success';
import { eventually } from '../support/wait';

const MIB = 1024 * 1024;

test('a long answer waits for a stalled client without holding its handler, and then comes whole', async () => {
  const rows = Array.from({ length: 10_000 }, (_, n) => `${n}门`.padEnd(3000, '.'));
  const write = (answer, writer) => writer.list(answer.rows, (row) => writer.text(row));
  const server = Fastify({ forceCloseConnections: true });
  let handled;
  server.get('/', async (_, reply) => {
    await sendSuccess(reply, write, { rows });
    handled = reply.raw;
  });
  try {
    const [response] = await once(get(await server.listen({ host: '127.0.0.1', port: 0 })), 'response');
    await eventually(() => handled?.writableLength >= MIB, 'the answer to back up');

    expect(handled.writableLength).toBeLessThan(2 * MIB);
    expect(await json(response)).toEqual(rows);
  } finally {
    await server.close();
  }
});
