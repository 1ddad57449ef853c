import { sharedServer } from '../../support/server';

const server = sharedServer();

test.each([
  [undefined, ['user-secret']],
  [false, []],
])(
  'a transfer with KeepUsers %s drops the old owner, and leaves a tenant %j',
  async (KeepUsers, tenantsPasscodes) => {
    const { owner, guest: buyer, Mac } = await server.fixture();
    const tenant = await server.user();
    await owner.grant(tenant, Mac, 3);
    await owner.grant(buyer, Mac, 5);
    const invitation = await owner.invite(Mac);
    expect(await owner.outcome('transferMachine', { Mac, UserList: { UserId: owner.id } })).toBe(
      'own_access',
    );
    await owner.call('transferMachine', { Mac, UserList: { Phone: buyer.phone }, KeepUsers });

    expect(await owner.records()).toMatchObject([
      { Permission: 5, Machine: { adminPass: '', userPass: '' } },
    ]);
    expect((await buyer.records())[1]).toMatchObject({
      Permission: 1,
      Active: true,
      Machine: { adminPass: 'admin-secret', passcodeChangeDue: true },
    });
    expect(await tenant.passcodes(Mac)).toEqual(tenantsPasscodes);
    expect(await tenant.accept(invitation)).toBe('invitation_dead');
    expect((await buyer.messages('passcodeChangeDue')).length).toBe(1);
    expect((await owner.messages('passcodeChangeDue')).length).toBe(0);
    expect(await owner.outcome('deleteMachines', { Machines: [{ Mac }] })).toBe('not_owner');
    expect(await buyer.tryGrant(owner, Mac, 3)).toBe('ok');
  },
);

test.each([
  ['another former tenant', false],
  ['the buyer', true],
])('a new owner hears once of a passcode that %s had made due already', async (_, isBuyer) => {
  const { owner, guest: buyer, Mac } = await server.fixture();
  const former = isBuyer ? buyer : await server.user();
  await owner.grant(former, Mac, 3);
  await owner.update(former, Mac, 5);
  await owner.call('transferMachine', { Mac, UserList: { Phone: buyer.phone } });
  expect(await buyer.messages('passcodeChangeDue')).toMatchObject([{ Mac }]);
});

test('deleting a machine tells those who still had a level there', async () => {
  const { owner, guest, Mac } = await server.fixture();
  const former = await server.user();
  await owner.grant(guest, Mac, 3);
  await owner.grant(former, Mac, 5);
  await owner.call('deleteMachines', { Machines: [{ Mac }] });
  expect(await guest.messages('updateUserPermission')).toMatchObject([{ Mac, Permission: 5 }]);
  expect(await former.messages('updateUserPermission')).toEqual([]);
  expect(await owner.messages('updateUserPermission')).toEqual([]);
});
