import { freePort } from '../../tools/local/daemons';
import { Client } from '../support/client';
import { launch } from '../support/process';
import { eventually } from '../support/wait';

export async function expectToServe(command, cwd, PATH = process.env.PATH) {
  const env = { PATH, PORT: String(await freePort()) };
  const running = launch(command, ['serve'], env, { cwd });
  const client = new Client(`http://127.0.0.1:${env.PORT}`);
  await eventually(() => client.outcome('checkReady').catch(() => running.stderr), 'the server');
  const { owner, Mac } = await client.fixture();
  expect(await owner.passcodes(Mac)).toEqual(['admin-secret', 'user-secret']);
  for (const path of ['/docs', '/docs/swagger-ui-bundle.js', '/openapi.json'])
    expect((await fetch(client.url + path)).status).toBe(200);
  const [script] = /assets\/\S+\.js/.exec(await (await fetch(`${client.url}/console`)).text());
  expect((await fetch(`${client.url}/console/${script}`)).status).toBe(200);
  return { running, env };
}
