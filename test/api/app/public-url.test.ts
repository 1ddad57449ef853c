import { startServer } from '../../support/server';

test.each([
  [undefined, undefined],
  ['https://Locks.example.com/', 'https://locks.example.com'],
  ['https://example.com:8443/locks/', 'https://example.com:8443/locks'],
])('with PUBLIC_URL %s, the contract and the server info name %s', async (PUBLIC_URL, url) => {
  const server = await startServer({ PUBLIC_URL });
  const { servers } = await (await fetch(`${server.url}/openapi.json`)).json();
  expect(servers).toEqual([{ url: url ?? '/' }]);
  expect((await server.call('getServerInfo')).Server.publicUrl).toBe(url);
});
