import { freePort } from '../../../tools/local/daemons';
import { contract } from '../../support/contract';
import { startServer } from '../../support/server';
import { startGetui } from '../../support/stand-ins';
import { eventually } from '../../support/wait';

let server, getui;
beforeAll(async () => {
  getui = await startGetui();
  server = await startServer({
    ...getui.env,
    METRICS_PORT: String(await freePort()),
    TRUST_PROXY: 'loopback, 10.0.0.0/8',
    CORS_ORIGINS: 'https://app.example.com',
  });
});

test('/ leads to Swagger UI, and /openapi.json is the contract', async () => {
  const page = await fetch(server.url);
  expect(page.url).toBe(`${server.url}/docs`);
  expect(page.status).toBe(200);
  expect(await (await fetch(`${server.url}/openapi.json`)).json()).toEqual(contract);
});

test.each([
  ['GET', '/api/login?Phone=1', 'Use POST for this route.'],
  ['PUT', '/admin//addMachines/', 'Use POST for this route.'],
  ['POST', '/health/live', 'Use GET for this route.'],
  ['GET', '/api/nothing', 'No such route.'],
])('%s %s says: %s', async (method, path, Msg) => {
  const response = await fetch(server.url + path, { method, headers: { 'accept-language': 'en' } });
  expect(response.status).toBe(404);
  expect(await response.json()).toMatchObject({ ErrorCode: 'route_not_found', Msg });
});

test('only the listed origins pass CORS', async () => {
  const allowed = async (origin) => {
    const headers = {
      origin,
      'access-control-request-method': 'POST',
      'access-control-request-headers': 'authorization',
    };
    return (await fetch(`${server.url}/api/login`, { method: 'OPTIONS', headers })).headers.get(
      'access-control-allow-origin',
    );
  };
  expect(await allowed('https://app.example.com')).toBe('https://app.example.com');
  expect(await allowed('https://other.example.com')).toBe(null);
});

test('each request has an id in its answer and in its log line', async () => {
  const requestId = (await server.try('logout')).headers.get('x-request-id');
  const line = await eventually(
    () => server.logLines.find((each) => each.requestId === requestId),
    'the line',
  );
  expect(line).toMatchObject({ level: 'info', route: '/api/logout', status: 400, outcome: 'invalid_token' });
});

test('metrics count requests, latency, the outbox and deliveries, on their own port only', async () => {
  const { owner, guest, Mac } = await server.fixture();
  const metrics = async () => (await fetch(`http://127.0.0.1:${server.env.METRICS_PORT}/metrics`)).text();
  getui.fault = () => [500, {}];
  await owner.grant(guest, Mac, 3);
  await guest.tryGrant(owner, Mac, 3);
  const text = await eventually(
    async () => (await metrics()).match(/^[^]*deliveries_total\{channel="push",outcome="retry"\}[^]*$/)?.[0],
    'a retry',
  );
  expect(text).toContain(
    'latchkey_http_requests_total{route="/admin/addUserPermission",outcome="success"} 1',
  );
  expect(text).toContain(
    'latchkey_http_requests_total{route="/admin/addUserPermission",outcome="not_manager"} 1',
  );
  expect(text).toContain('latchkey_http_request_duration_seconds_count{route="/admin/addUserPermission"} 2');
  expect(text).toContain('latchkey_outbox_depth{channel="push"} 1');
  expect(Number(/oldest_age_seconds\{channel="push"\} (\S+)/.exec(text)[1])).toBeGreaterThan(0);
  getui.fault = undefined;
  await server.drained();
  expect(await metrics()).toContain('latchkey_outbox_depth{channel="push"} 0');
  expect((await fetch(`${server.url}/metrics`)).status).toBe(404);
});

test.each([
  [undefined, '127.0.0.1'],
  ['192.0.2.10:50123', '192.0.2.10'],
  ['[2001:db8::7]:50123', '2001:db8::7'],
  ['2001:db8::7', '2001:db8::7'],
  ['198.51.100.1, 192.0.2.10:1, 10.0.0.2:443', '192.0.2.10'],
  ['"; drop', 'unknown'],
])('X-Forwarded-For %s is logged as %s', async (forwardedFor, address) => {
  const { headers } = await server.try('logout', {}, forwardedFor && { 'x-forwarded-for': forwardedFor });
  const find = () => server.logLines.find(({ requestId }) => requestId === headers.get('x-request-id'));
  expect(await eventually(find, 'the line')).toMatchObject({ address });
});

test('no answer may be stored or sniffed', async () => {
  const { owner, Mac } = await server.fixture();
  for (const { headers } of [
    await owner.call('getMachine', { MacList: { Mac } }),
    await owner.call('exportMachineLog', { MacList: [{ Mac }] }),
    await server.try('logout'),
    await fetch(`${server.url}/nowhere`),
    await fetch(`${server.url}/%zz`),
  ])
    expect(Object.fromEntries(headers)).toMatchObject({
      'cache-control': 'no-store',
      'x-content-type-options': 'nosniff',
    });
});
