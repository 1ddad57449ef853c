import { sharedServer } from '../../support/server';
import { DAY, fromNow, HOUR } from '../../support/wait';

const server = sharedServer();

/** A guest with these records, oldest first. */
async function holding(grants, machine) {
  const fixture = await server.fixture(machine);
  const { owner, guest, Mac } = fixture;
  for (const [level, terms] of grants) await owner.grant(guest, Mac, level, terms);
  const ids = (await guest.records(Mac)).map(({ PermissionId }) => PermissionId);
  return { ...fixture, giveUp: (index) => guest.outcome('giveUpAccess', { Mac, PermissionId: ids[index] }) };
}

const TODAY = { EndTime: fromNow(DAY) };

test('giving up everything ends access and invitations, and tells the managers that a passcode is known', async () => {
  const { owner, guest, Mac, giveUp } = await holding([[3], [2, TODAY]]);
  const invitation = await guest.invite(Mac, TODAY);
  expect([await giveUp(), await giveUp()]).toEqual(['ok', 'ok']);
  expect(await guest.passcodes(Mac)).toEqual([]);
  expect(await guest.messages('updateUserPermission')).toMatchObject([{ Mac, Permission: 5 }]);
  expect(await (await server.user()).accept(invitation)).toBe('invitation_dead');
  expect(await owner.machine(Mac)).toMatchObject({ passcodeChangeDue: true });
  expect((await owner.audit(Mac)).findLast(({ action }) => action === 'permission.changed')).toMatchObject({
    Actor: { id: guest.id },
    after: { Permission: 5, GivenUp: true },
  });
});

test.each([
  ['a promotion leaves the standing access', [[3], [2, TODAY]], true, ['user-secret']],
  ['a demotion does not bring the stronger level back', [[2], [4, TODAY]], false, []],
  ['a single use does not bring endless ones back', [[3], [3, { MaxUses: 1 }]], false, []],
  ['a pass over a revocation leaves the revocation', [[2], [5], [4]], true, []],
  [
    'a demotion that is over does not rewrite late reports',
    [[2], [4, { EndTime: fromNow(-HOUR) }]],
    false,
    ['admin-secret', 'user-secret'],
  ],
])('giving up %s', async (_, grants, Additive, passcodes) => {
  const { guest, Mac, giveUp } = await holding(grants);
  expect(await giveUp(grants.length - 1)).toBe('ok');
  expect((await guest.records(Mac)).at(-1)).toMatchObject({ Permission: 5, Additive });
  expect(await guest.passcodes(Mac)).toEqual(passcodes);
});

test("neither a closure nor someone else's record can be given up", async () => {
  const { owner, guest, Mac, giveUp } = await holding([[3], [5, TODAY]]);
  expect(await giveUp(1)).toBe('invalid_field');
  const [{ PermissionId }] = await owner.records(Mac);
  expect(await guest.outcome('giveUpAccess', { Mac, PermissionId })).toBe('no_record');
  expect(await giveUp()).toBe('ok');
  expect(await guest.records(Mac)).toMatchObject([{ Additive: true }, { Permission: 5, Additive: false }]);
});

test('giving up is no revocation: an older invitation still admits', async () => {
  const { owner, guest, Mac, giveUp } = await holding([[3]]);
  const invitation = await owner.invite(Mac);
  await giveUp();
  expect(await guest.accept(invitation)).toBe('ok');
  expect(await guest.passcodes(Mac)).toEqual(['user-secret']);
});

test('giving up does not turn the next top-up into access without an end', async () => {
  const { owner, guest, Mac, giveUp } = await holding([[3, { ...TODAY, Money: 1 }]], { HourlyRate: 6 });
  await giveUp();
  expect(await owner.decide(await guest.apply(Mac, { Money: 10 }), 1)).toBe('ok');
  expect(await guest.records(Mac)).toMatchObject([{ Permission: 5, Balance: 11, Active: false }]);
});

test('a demotion that is given up during a suspension still holds after it', async () => {
  const { owner, guest, Mac, giveUp } = await holding([[2], [3], [5]]);
  expect(await giveUp(1)).toBe('ok');
  await owner.update(guest, Mac, undefined, { EndTime: fromNow(-HOUR) });
  expect(await guest.passcodes(Mac)).toEqual([]);
});
