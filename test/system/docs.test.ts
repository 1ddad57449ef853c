import { readFileSync } from 'node:fs';
import { scratch } from '../support/cleanup';
import { ROOT, shell } from '../support/process';
import { serve } from '../support/server';
import { eventually } from '../support/wait';

test("the README's tour runs, and its pushes are printed", async () => {
  const server = await serve({ DATA_DIR: scratch() });
  const [, script] = /## A tour with curl[^]*?```sh\n([^]*?)```/.exec(
    readFileSync(`${ROOT}/README.md`, 'utf8'),
  );
  const answers = (await shell(script.replace('http://127.0.0.1:8080', server.url)))
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
  expect(answers.map(({ Status }) => Status)).toEqual(Array(7).fill('Success'));
  expect(answers.at(-1).MachineLog).toMatchObject([{ authorized: true, User: { userName: 'Tenant' } }]);
  const pushes = () =>
    server.logLines.filter(({ msg }) => msg === 'push').map(({ payload }) => payload.Action);
  await eventually(() => pushes().length === 2, 'both pushes');
  expect(pushes().sort()).toEqual(['applyPermission', 'updateShenQingStatus']);
});

test('with a certificate it serves HTTPS', async () => {
  const folder = scratch();
  await shell(
    'openssl req -x509 -newkey rsa:2048 -nodes -keyout key.pem -out cert.pem -subj /CN=test -addext subjectAltName=IP:127.0.0.1',
    folder,
  );
  const { url } = await serve({
    DATA_DIR: folder,
    TLS_CERT_FILE: `${folder}/cert.pem`,
    TLS_KEY_FILE: `${folder}/key.pem`,
  });
  expect(url).toMatch(/^https:/);
  expect(JSON.parse(await shell(`curl -sS --cacert cert.pem ${url}/health/ready`, folder)).Status).toBe(
    'Success',
  );
});
