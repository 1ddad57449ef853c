import { readFileSync, writeFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { fileOf, promisesOf, RELEASES } from '../../compatibility/releases';
import { PASSWORD, Person } from '../../support/client';
import { answersOf, FIRST_GRANT } from '../../support/filled';
import { otp } from '../../support/otp';
import { latchkey } from '../../support/process';
import { serve } from '../../support/server';
import { newStorage, sql } from '../../support/storage';
import { HOUR } from '../../support/wait';

async function expectSameAnswers(storage, release) {
  const { tokens, answers, twoFactor } = promisesOf(release);
  // Otherwise the server would prune the stored answers as it starts.
  await sql(storage, 'UPDATE stored_answers SET expiresAt = ?', Date.now() + HOUR);
  const server = await serve(storage);
  // Later versions may add fields, and event types for a webhook that asked for all.
  for (const webhook of answers['0 listWebhooks'].Webhooks.concat(answers['2 listWebhooks'].Webhooks))
    webhook.events = expect.arrayContaining(webhook.events);
  expect(await answersOf(server, tokens)).toMatchObject(answers);
  const owner = new Person(server.url, tokens[0]);
  // The grant that `fillDatabase` made under a key, retried after the upgrade.
  const [{ Machine, User }] = answers['0 listMachineLog'].MachineLog;
  const retry = await fetch(`${server.url}/admin/addUserPermission`, {
    method: 'POST',
    headers: { authorization: `Bearer ${tokens[0]}`, 'idempotency-key': 'first' },
    body: JSON.stringify({
      UserList: { Phone: User.phone, Mac: Machine.macAddress, Permission: 3, ...FIRST_GRANT },
    }),
  });
  expect(await retry.json()).toMatchObject({ Status: 'Success' });
  expect((await answersOf(server, tokens))['1 listMyPermissions'].PermissionDetail).toHaveLength(
    answers['1 listMyPermissions'].PermissionDetail.length,
  );

  await owner.report(await owner.addMachine());
  expect(await server.outcome('login', { Email: 'someone@example.com', Password: 'correct horse' })).toBe(
    twoFactor ? 'otp_required' : 'ok',
  );
  // Releases before 1.2.0 had no second factor.
  if (twoFactor) {
    const { Phone, Secret } = twoFactor;
    expect(await server.outcome('login', { Phone, Password: PASSWORD, Otp: otp(Secret, 1) })).toBe('ok');
  }
}

test.each(RELEASES)('the SQLite file of %s opens whole', async (release) => {
  const storage = await newStorage('sqlite');
  writeFileSync(
    `${storage.DATA_DIR}/latchkey.sqlite`,
    gunzipSync(readFileSync(fileOf(release, 'latchkey.sqlite.gz'))),
  );
  await expectSameAnswers(storage, release);
});

test.each(RELEASES)(
  'the backup of %s restores whole, also into a database that is already migrated',
  async (release) => {
    const storage = await newStorage();
    await latchkey(['migrate'], storage);
    expect(await latchkey(['restore', fileOf(release, 'backup.gz')], storage)).toMatchObject({ code: 0 });
    await expectSameAnswers(storage, release);
  },
);

test('a command that only looks leaves an older database as it is', async () => {
  const storage = await newStorage('sqlite');
  writeFileSync(
    `${storage.DATA_DIR}/latchkey.sqlite`,
    gunzipSync(readFileSync(fileOf('1.0.0', 'latchkey.sqlite.gz'))),
  );
  expect(await latchkey(['status'], storage)).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('latchkey migrate'),
  });
  expect(await sql(storage, 'SELECT name FROM migrations')).toHaveLength(11);
});
