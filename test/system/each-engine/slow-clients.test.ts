// Clients that stall or hang up, with an answer that is longer than the sockets' buffers.
import { once } from 'node:events';
import { request } from 'node:http';
import { connect } from 'node:net';
import { json } from 'node:stream/consumers';
import { newId } from '../../support/client';
import { operation } from '../../support/contract';
import { startServer } from '../../support/server';
import { eventually } from '../../support/wait';

const DOUBLINGS = 15;
let server, owner, Mac;

beforeAll(async () => {
  server = await startServer();
  let guest;
  ({ owner, guest, Mac } = await server.fixture());
  await owner.grant(guest, Mac, 3);
  const columns = 'userId, machineId, level, moneyCents';
  for (let n = 0; n < DOUBLINGS; n++)
    await server.sql(
      `INSERT INTO permission_records (${columns}) SELECT ${columns} FROM permission_records WHERE userId = ?`,
      guest.id,
    );
});

const open = (headers = {}) =>
  request(server.url + operation('listMachinePermissions').path, { method: 'POST', headers });

/** The answer, of which nothing has been read. */
async function longAnswer(headers) {
  const body = JSON.stringify({ Token: owner.token, MacList: [{ Mac }] });
  const [response] = await once(open(headers).end(body), 'response');
  return response;
}

const linesOf = (id) =>
  eventually(() => {
    const lines = server.logLines.filter(({ requestId }) => requestId === id);
    return lines.length > 0 && lines;
  }, 'its log line');

test('a client that hangs up in the middle of an answer is logged', async () => {
  const id = newId();

  (await longAnswer({ 'x-request-id': id })).destroy();

  expect(await linesOf(id)).toMatchObject([{ status: 200, outcome: 'success', userId: owner.id }]);
});

test('one that hangs up before its answer is logged as abandoned', async () => {
  const id = newId();
  const sent = open({ 'x-request-id': id, expect: '100-continue' }).on('error', () => undefined);
  await once(sent, 'continue');

  sent.destroy();

  expect(await linesOf(id)).toMatchObject([{ status: 499, outcome: 'abandoned', address: '127.0.0.1' }]);
});

test('one that half-closes its socket during an answer gets the rest', async () => {
  const response = await longAnswer();

  response.socket.end();

  expect((await json(response)).PermissionDetail).toHaveLength(2 ** DOUBLINGS + 1);
});

test('SIGTERM lets a long answer finish, and does not wait for a client that has stopped reading', async () => {
  const [stalled, reading] = [await longAnswer(), await longAnswer()];

  const exited = server.stop('SIGTERM');
  await server.logged(/^stopping$/);

  expect((await json(reading)).PermissionDetail).toHaveLength(2 ** DOUBLINGS + 1);
  expect(await exited).toBe(0);
  await expect(json(stalled)).rejects.toThrow('aborted');
});

test('nor for one that has sent nothing, or a part of a request', async () => {
  const stopping = await startServer();
  const whole = 'GET /health/ready HTTP/1.1\r\n\r\n';
  const sockets = [
    '',
    'POST /',
    `${whole}POST /`,
    'POST /user/login HTTP/1.1\r\nContent-Length: 9\r\n\r\n{',
  ].map((sent) => {
    const socket = connect(Number(stopping.env.PORT), '127.0.0.1').on('error', () => undefined);
    socket.write(sent);
    return socket;
  });
  await once(sockets[2], 'data');

  expect(await stopping.stop('SIGTERM')).toBe(0);
});
