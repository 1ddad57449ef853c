import { readFileSync, writeFileSync } from 'node:fs';
import { PASSWORD } from '../../support/client';
import { ROOT, shell } from '../../support/process';
import { projectWithSdk, TSC } from '../../support/sdk';
import { startServer } from '../../support/server';
import { eventually } from '../../support/wait';

/** Its storage is a folder, so that each run of the app is a new start on the same phone. */
const PHONE = `import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import type { Key } from 'latchkey-sdk';
const fileOf = (key: string) => \`\${encodeURIComponent(key)}.saved\`;
export const baseUrl = process.env.LATCHKEY_URL ?? '';
export const storage = {
  getItem: async (key: string) => (existsSync(fileOf(key)) ? readFileSync(fileOf(key), 'utf8') : null),
  setItem: async (key: string, text: string) => writeFileSync(fileOf(key), text),
};
export const sendToLock = async (_: string, passcode: string) => console.log('lock', passcode);
export const showKeys = (keys: Key[]) => console.log('keys', keys.filter(({ allowed }) => allowed).length);
export const showLogin = (cause?: string) => console.log('login', cause ?? 'screen');
if (process.env.OFFLINE) globalThis.fetch = async () => new Response('Log in to the Wi-Fi');`;

test("the app guide's app holds a key from its invitation to its revocation", async () => {
  const [server, folder] = await Promise.all([startServer(), projectWithSdk()]);
  const blocks = [
    ...readFileSync(`${ROOT}/docs/developers/app-guide.md`, 'utf8').matchAll(/```ts\n([^]*?)```/g),
  ];
  writeFileSync(`${folder}/app.ts`, blocks.map(([, code]) => code).join('\n'));
  writeFileSync(`${folder}/phone.ts`, PHONE);
  await shell(`${TSC} app.ts`, folder);
  async function startApp(steps, OFFLINE = '') {
    writeFileSync(`${folder}/run.js`, `import * as app from './app.js'; ${steps}`);
    return (await shell('node run.js', folder, { LATCHKEY_URL: server.url, OFFLINE })).trim().split('\n');
  }
  const saved = () => shell('cat *.saved', folder);
  const { owner, guest, Mac } = await server.fixture();
  const logIn = `await app.logIn('${guest.phone}', '${PASSWORD}', 'a-push-token', 'fcm');`;
  const open = `console.log(await app.open('${Mac}'));`;
  const { code } = await owner.invite(Mac);

  expect(
    await startApp(`${logIn} await app.acceptLink('https://example.com/console/join#${code}');`),
  ).toEqual(['login screen', 'keys 0', 'keys 1']);
  expect(await startApp(`await app.onForeground(); ${open}`, 'yes')).toEqual([
    'keys 1',
    'lock user-secret',
    'true',
  ]);
  await startApp('await app.onForeground();');
  expect((await owner.call('listMachineLog', { MacList: [{ Mac }] })).MachineLog).toMatchObject([
    { authorized: true },
  ]);

  await server.call('login', { Phone: guest.phone, Password: PASSWORD });
  expect((await startApp('await app.onForeground();')).slice(-2)).toEqual([
    'keys 0',
    'login replaced_by_login',
  ]);
  expect(await saved()).not.toContain('secret');
  await startApp(`${logIn} await app.logOut();`);
  expect(await saved()).not.toContain('secret');
  expect(await startApp(logIn)).toEqual(['login screen', 'keys 0', 'keys 1']);

  const once = await owner.addMachine({ UserPass: 'once' });
  await owner.grant(guest, once, 4, { MaxUses: 1 });
  expect(await startApp(`await app.onForeground(); await app.open('${once}');`)).toEqual([
    'keys 1',
    'keys 2',
    'lock once',
    'keys 1',
  ]);

  await owner.call('revokeAccess', { MacList: [{ Mac }], UserList: { Phone: guest.phone } });
  const { payload } = await eventually(
    () => server.logLines.find(({ payload }) => payload?.Permission === 5),
    'the push',
  );
  const onPush = `await app.onPush(${JSON.stringify(JSON.stringify(payload))});`;
  expect(await startApp(`${onPush} ${open}`, 'yes')).toEqual(['keys 0', 'false']);
  expect(await saved()).not.toContain('secret');
});
