import { writeFileSync } from 'node:fs';
import { freePort } from '../../tools/local/daemons';
import { promisesOf } from '../compatibility/releases';
import { scratch } from '../support/cleanup';
import { headersOf } from '../support/client';
import { contract, operations } from '../support/contract';
import { launch, ROOT } from '../support/process';
import { startServer } from '../support/server';
import { tour, TOUR_SETTINGS } from '../support/tour';
import { eventually } from '../support/wait';

let server;
beforeAll(async () => {
  server = await startServer(TOUR_SETTINGS);
});

/** A proxy that answers with an error wherever a request or its answer breaks `served`. */
async function startPrism(served) {
  const [file, port] = [`${scratch()}/openapi.json`, String(await freePort())];
  writeFileSync(file, JSON.stringify(served));
  const cli = `${ROOT}/node_modules/@stoplight/prism-cli/dist/index.js`;
  const prism = launch(process.execPath, [
    cli,
    'proxy',
    file,
    server.url,
    '--errors',
    '-h',
    '127.0.0.1',
    '-p',
    port,
  ]);
  await eventually(() => prism.stdout.includes('Prism is listening'), 'Prism', 60_000);
  return async ({ token }, id, body) => {
    const { path, method } = operations.find((each) => each.id === id);
    const response = await fetch(`http://127.0.0.1:${port}${path}`, {
      method,
      headers: {
        'content-type': 'application/json',
        ...headersOf(id),
        ...(token && { authorization: `Bearer ${token}` }),
      },
      body: JSON.stringify(body),
    });
    const text = await response.text();
    return { id, status: response.status, violations: response.headers.get('sl-violations'), text };
  };
}

test('every operation keeps to the contract as Prism reads it', async () => {
  const send = await startPrism(contract);
  const called = new Set();
  async function step(client, id, body) {
    const answer = await send(client, id, body);
    expect(answer).toMatchObject({ id, status: 200, violations: null });
    called.add(id);
    return id === 'exportMachineLog' ? answer.text : JSON.parse(answer.text);
  }
  await tour(server, step);
  for (const id of ['checkLive', 'checkReady']) await step(server, id);
  expect(called.size).toBe(operations.length);
  expect(await send({ token: 'dead' }, 'logout', {})).toMatchObject({ status: 400, violations: null });
});

test("Prism refuses the audit log's nulls under the contract of 1.0.0", async () => {
  const send = await startPrism(promisesOf('1.0.0').contract);
  const { owner, Mac } = await server.fixture();
  const answer = await send(owner, 'listAuditLog', { MacList: [{ Mac }] });
  expect(answer).toMatchObject({ status: 500, text: expect.stringContaining('must be object') });
});
