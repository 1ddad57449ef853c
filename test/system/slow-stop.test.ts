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
