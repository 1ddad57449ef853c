import { once } from 'node:events';
import { get } from 'node:http';
import { json } from 'node:stream/consumers';
import Fastify from 'fastify';
import { writeInPieces } from '../../src/http/json-writer';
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

test('a long list inside the items of another is written in pieces too', async () => {
  const numbers = (count) => Array.from({ length: count }, (_, n) => n);
  const value = numbers(150).map((n) => [numbers(n === 30 ? 5000 : 2), numbers(n % 50 === 0 ? 101 : 0)]);
  const write = (item, writer) => (Array.isArray(item) ? writer.list(item, write) : String(item));
  const pieces = await writeInPieces(value, write);
  expect(pieces.join('')).toBe(JSON.stringify(value));
  expect(Math.max(...pieces.map(({ length }) => length))).toBeLessThan(500);
});
