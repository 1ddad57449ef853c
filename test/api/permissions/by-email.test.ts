import { newId } from '../../support/client';
import { sharedServer } from '../../support/server';

const server = sharedServer();

/** The guest has both a phone and an address. */
async function withAddress() {
  const fixture = await server.fixture();
  const address = `${newId()}@example.com`;
  await server.sql(
    'UPDATE users SET email = ?, emailKey = ? WHERE id = ?',
    address,
    address,
    fixture.guest.id,
  );
  return { ...fixture, Email: ` ${address.toUpperCase()} ` };
}

test('a user is granted, listed, looked up and revoked by address, and their phone stays hidden', async () => {
  const { owner, guest, Mac, Email } = await withAddress();
  const hidden = { id: guest.id, phone: '' };
  await owner.grant({}, Mac, 3, { Email });
  expect(await guest.passcodes(Mac)).toEqual(['user-secret']);
  expect((await owner.call('getUser', { UserList: { Email } })).UserInfo).toMatchObject(hidden);
  expect(
    await owner.call('listMachinePermissions', { MacList: [{ Mac }], UserList: { Email } }),
  ).toMatchObject({
    PermissionDetail: [{ User: hidden }],
  });
  await owner.update({}, Mac, 5, { Email });
  expect(await guest.passcodes(Mac)).toEqual([]);
  await owner.call('transferMachine', { Mac, UserList: { Email } });
  await guest.grant(owner, Mac, 2);
  expect((await owner.call('getUser', { UserList: { Email } })).UserInfo).toMatchObject(hidden);
  await guest.report(Mac);
  expect((await owner.call('listUserLog', { UserList: [{ Email }] })).UserLog).toHaveLength(1);
});

test('Phone wins, then UserId, and an unknown address is refused', async () => {
  const { owner, guest, Mac, Email } = await withAddress();
  const other = await server.user();
  await owner.grant(other, Mac, 3, { Email, UserId: guest.id });
  await owner.grant({}, Mac, 4, { Email, UserId: other.id });
  expect(await other.records()).toHaveLength(2);
  expect(await owner.tryGrant({ phone: '100' }, Mac, 3, { Email })).toBe('user_not_found');
  expect(await owner.tryGrant({}, Mac, 3, { Email: 'nobody@example.com' })).toBe('user_not_found');
  expect(await guest.records()).toEqual([]);
});
