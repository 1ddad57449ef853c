import { once } from 'node:events';
import { connect } from 'node:net';
import { text } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';
import Sqlite from 'better-sqlite3';
import { scratch } from '../support/cleanup';
import { operation } from '../support/contract';
import { serve } from '../support/server';

const LONGER_THAN_A_STALL = 3500;

test('SIGTERM waits for a slow change, also when another request is pipelined behind it', async () => {
  const server = await serve({ DATA_DIR: scratch() });
  const { guest, Mac } = await server.fixture();
  const other = new Sqlite(`${server.env.DATA_DIR}/latchkey.sqlite`).exec('BEGIN IMMEDIATE');
  const body = JSON.stringify({ Token: guest.token, ApplyDetail: { Mac, Permission: 3 } });
  const socket = connect(Number(server.env.PORT), '127.0.0.1');
  const head = `POST ${operation('applyForPermission').path} HTTP/1.1\r\nContent-Length: ${body.length}`;
  socket.write(`${head}\r\n\r\n${body}GET /health/live HTTP/1.1\r\n\r\n`);
  const answers = text(socket);
  await sleep(200);

  const exited = server.stop('SIGTERM');
  await sleep(LONGER_THAN_A_STALL);
  other.close();

  expect(await answers).toMatch(/^HTTP\/1.1 200 .*"ApplyDetail"/s);
  expect(await exited).toBe(0);
});

test('and for a client that is late to read answers which are written already', async () => {
  const server = await serve({ DATA_DIR: scratch() });
  const socket = connect(Number(server.env.PORT), '127.0.0.1');
  // More than the sockets' buffers hold.
  socket.write('GET /openapi.json HTTP/1.1\r\n\r\n'.repeat(60));
  await once(socket, 'readable');

  const exited = server.stop('SIGTERM');
  await server.logged(/^stopping$/);
  await sleep(300);

  const answers = (await text(socket)).split('HTTP/1.1 200 OK\r\n').slice(1);
  expect(answers).toHaveLength(60);
  expect(JSON.parse(answers[59].split('\r\n\r\n')[1])).toHaveProperty('paths');
  expect(await exited).toBe(0);
});

test('but not for one that sends its request a byte at a time', async () => {
  const server = await serve({ DATA_DIR: scratch() });
  const socket = connect(Number(server.env.PORT), '127.0.0.1').on('error', () => undefined);
  socket.write('GET /health/live HTTP/1.1\r\n\r\nPOST /user/login HTTP/1.1\r\nX-Slow: ');
  await once(socket, 'data');
  const trickle = setInterval(() => socket.write('a'), 500);

  expect(await server.stop('SIGTERM').finally(() => clearInterval(trickle))).toBe(0);
});
