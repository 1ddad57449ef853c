import { newId, newMac, PASSWORD } from '../../support/client';
import { operation } from '../../support/contract';
import { startServer } from '../../support/server';
import { dump } from '../../support/storage';
import { tour, TOUR_SETTINGS } from '../../support/tour';
import { atOnce } from '../../support/wait';

let server;
beforeAll(async () => {
  server = await startServer(TOUR_SETTINGS);
});

const newKey = () => ({ 'idempotency-key': newId() });

test('every change, repeated under its key, gets the first answer and changes nothing', async () => {
  // A gateway's call is noted a moment later.
  const snapshot = async () => ({ ...(await dump(server.env)), gateway_heartbeats: undefined });
  const step = async (client, id, example) => {
    // A dry run stores no answer.
    const body = { ...example, DryRun: undefined };
    const key = newKey();
    const first = await client.call(id, body, key);
    if (operation(id)['x-changes']) {
      await server.drained();
      const before = await snapshot();
      const again = await client.try(id, body, key);
      // These two have ended the token that the retry comes with.
      if (/^(logout|deleteAccount)$/.test(id)) expect(again.ErrorCode).toBe('invalid_token');
      else expect([id, again.text]).toEqual([id, first.text]);
      expect(await snapshot()).toEqual(before);
    }
    // The tour ends by deleting an account, which must own nothing by then.
    if (id === 'importMachines')
      await client.call('deleteMachines', { Machines: { Mac: '98:7B:F3:5A:62:07' } });
    return first;
  };
  await tour(server, step);
});

test('a late retry of a grant, even from a newer session, cannot undo a revocation', async () => {
  const { owner, guest, Mac } = await server.fixture();
  const key = newKey();
  await owner.grant(guest, Mac, 3, {}, key);
  await owner.update(guest, Mac, 5);
  const later = owner.with({
    token: (await server.call('login', { Phone: owner.phone, Password: PASSWORD })).User.token,
  });
  await later.grant(guest, Mac, 3, {}, key);
  expect(await guest.records()).toMatchObject([{ Permission: 5 }]);
  expect(await later.tryGrant(guest, Mac, 4, {}, key)).toBe('idempotency_key_reused');
});

test('with a new key a grant always adds a record, and a key is one user’s for 24 hours', async () => {
  const { owner, guest, Mac } = await server.fixture();
  const key = newKey();
  await owner.grant(guest, Mac, 3, {}, key);
  await owner.grant(guest, Mac, 3, {}, newKey());
  expect(await guest.outcome('reportUse', { Mac }, key)).toBe('ok');
  await server.sql('UPDATE stored_answers SET expiresAt = expiresAt - 86400000 WHERE userId = ?', owner.id);
  await owner.grant(guest, Mac, 3, {}, key);
  expect(await guest.records()).toHaveLength(3);
});

test('a refusal is the first answer too', async () => {
  const { owner, guest } = await server.fixture();
  const [Mac, key] = [newMac(), newKey()];
  expect(await owner.tryGrant(guest, Mac, 3, {}, key)).toBe('machine_not_found');
  await owner.addMachine({ Mac });
  expect(await owner.tryGrant(guest, Mac, 3, {}, key)).toBe('machine_not_found');
  expect(await guest.outcome('addMachine', { Machines: { Mac, MachineName: 'm' } }, newKey())).toBe(
    'machine_exists',
  );
});

test('twins of a password change all succeed, although the first makes their Password wrong', async () => {
  const [user, key] = [await server.user(), newKey()];
  expect(
    await atOnce(6, () => user.outcome('changePassword', { Password: PASSWORD, NewPassword: 'new' }, key)),
  ).toEqual(Array(6).fill('ok'));
});

test('the longest answer of any change can be stored', async () => {
  const [user, key] = [await server.user(), newKey()];
  const body = { Operations: Array(500).fill({ Mac: 'door', Action: 'Use', OccurredAt: 'never' }) };
  const first = await user.call('reportOperations', body, key);
  expect((await user.call('reportOperations', body, key)).text).toBe(first.text);
});

test('a user with a long history can be revoked under a key', async () => {
  const { owner, guest, Mac } = await server.fixture({ MachineName: '🚪'.repeat(100) });
  await atOnce(80, (Money) => owner.grant(guest, Mac, 3, { Money }));
  const [body, key] = [{ UserPermissionList: { Phone: guest.phone, Mac, Permission: 5 } }, newKey()];
  const first = await owner.call('updatePermission', body, key);
  expect(Buffer.byteLength(first.text)).toBeGreaterThan(65_536);
  expect((await owner.call('updatePermission', body, key)).text).toBe(first.text);
});
