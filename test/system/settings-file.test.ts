import { existsSync, writeFileSync } from 'node:fs';
import { scratch } from '../support/cleanup';
import { finish, launch, ROOT } from '../support/process';
import { serve } from '../support/server';
import { newMysqlDatabase, SECRET_KEY } from '../support/storage';

function folderWith(dotEnv) {
  const cwd = scratch();
  writeFileSync(`${cwd}/.env`, dotEnv);
  return {
    cwd,
    run: (args, env) => finish(launch(process.execPath, [`${ROOT}/dist/cli/main.js`, ...args], env, { cwd })),
  };
}

test.each([
  ['plain', '# Ours\nexport DATA_DIR="chosen #1" # here\n'],
  ['from Notepad', '\ufeffDATA_DIR="chosen #1"\r\n'],
  ['from PowerShell', Buffer.from('\ufeffDATA_DIR="chosen #1"\r\n', 'utf16le')],
])('a .env (%s) is read only when it is named, and the environment wins', async (_, dotEnv) => {
  const { cwd, run } = folderWith(dotEnv);
  const made = () => ['data', 'other', 'chosen #1'].filter((name) => existsSync(`${cwd}/${name}`));
  expect(await run(['migrate'])).toMatchObject({
    code: 0,
    stderr: expect.stringMatching(/\.env is not read.*DATA_DIR/),
  });
  expect(await run(['--settings', '.env', 'migrate'], { DATA_DIR: 'other' })).toMatchObject({
    code: 0,
    stderr: '',
  });
  expect(made()).toEqual(['data', 'other']);
  expect(await run(['migrate', '--settings', '.env'])).toMatchObject({ code: 0, stderr: '' });
  expect(made()).toHaveLength(3);
});

test.each([
  ['PORT=1\nDATA_DIR here\n', /Line 2 .*NAME=value/],
  ['GETUI_MASTER_SECRET=#2\n', /Line 1 .*quotes/],
  ['GETUI_MASTER_SECRET=hunter#2\n', /^(?!.*hunter).*Line 1 .*quotes/],
])('the settings file %j is refused', async (dotEnv, message) => {
  expect(await folderWith(dotEnv).run(['migrate', '--settings', '.env'])).toMatchObject({
    code: 2,
    stderr: expect.stringMatching(message),
  });
});

test('the start warns of a slip, and says what is in use without a password', async () => {
  const DATABASE_URL = await newMysqlDatabase();
  const server = await serve({
    DATABASE_URL,
    SECRET_KEY,
    SMTP_URL: 'smtp://u:hunter2@127.0.0.1:1',
    MAIL_FROM: 'a',
    REDIS_ULR: 'x',
  });
  expect(await server.logged(/REDIS_URL meant/)).toMatchObject({ level: 'warn' });
  expect(await server.logged(/^starting/)).toMatchObject({
    database: `MySQL ${DATABASE_URL.split('@')[1]}`,
    queue: 'in this process',
    push: 'log',
    sms: 'off',
    mail: 'SMTP 127.0.0.1:1',
  });
});

test("a secret's file in the environment wins over the secret in the settings file", async () => {
  const { cwd, run } = folderWith(`SECRET_KEY=${'1'.repeat(64)}\n`);
  writeFileSync(`${cwd}/key`, SECRET_KEY);
  await run(['migrate', '--settings', '.env'], { SECRET_KEY_FILE: 'key' });
  expect(await run(['migrate'], { SECRET_KEY })).toMatchObject({ code: 0 });
});
