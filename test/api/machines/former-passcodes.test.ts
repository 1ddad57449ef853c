import { sharedServer } from '../../support/server';

const server = sharedServer();

async function dueOf(owner, Mac) {
  const [due] = (await owner.call('listDuePasscodes', { MacList: [{ Mac }] })).Machines;
  return (
    due && { user: due.userPassDue, admin: due.adminPassDue, who: due.Holders.map(({ User }) => User.id) }
  );
}

async function afterRevocation(machine) {
  const scene = await server.fixture(machine);
  await scene.owner.grant(scene.guest, scene.Mac, 3);
  await scene.owner.update(scene.guest, scene.Mac, 5);
  await scene.owner.change(scene.Mac, { UserPass: 'fresh' });
  return scene;
}

test('a leaked passcode is due again when it comes back, and whoever knew it is not told', async () => {
  const { owner, guest, Mac } = await afterRevocation();
  expect(await dueOf(owner, Mac)).toBeUndefined();
  expect((await owner.change(Mac, { UserPass: 'user-secret' })).Machine.passcodeChangeDue).toBe(true);
  expect(await dueOf(owner, Mac)).toEqual({ user: true, admin: false, who: [guest.id] });
  expect(await guest.messages('passcodeChanged')).toEqual([]);
  await owner.change(Mac, { UserPass: 'fresh' });
  expect(await dueOf(owner, Mac)).toBeUndefined();
});

test('it is due as the admin passcode too, also if the two were the same all along', async () => {
  const moved = await afterRevocation();
  await moved.owner.change(moved.Mac, { AdminPass: 'user-secret' });
  for (const { owner, guest, Mac } of [moved, await afterRevocation({ AdminPass: 'user-secret' })])
    expect(await dueOf(owner, Mac)).toEqual({ user: false, admin: true, who: [guest.id] });
});

test('a passcode that was replaced before someone left is known to them still', async () => {
  const { owner, guest, Mac } = await server.fixture();
  await owner.grant(guest, Mac, 3);
  for (const UserPass of ['summer', 'user-secret', 'summer']) await owner.change(Mac, { UserPass });
  expect(await dueOf(owner, Mac)).toBeUndefined();
  await owner.update(guest, Mac, 5);
  await owner.change(Mac, { UserPass: 'user-secret' });
  expect(await dueOf(owner, Mac)).toMatchObject({ who: [guest.id] });
});

test('someone whose key had not started never knew it', async () => {
  const { owner, guest, Mac } = await server.fixture();
  await owner.grant(guest, Mac, 3, { StartTime: '2090-1-1 12:00' });
  await owner.change(Mac, { UserPass: 'fresh' });
  await owner.update(guest, Mac, 5);
  await owner.change(Mac, { UserPass: 'user-secret' });
  expect(await dueOf(owner, Mac)).toBeUndefined();
});

test('only a keyed digest is stored', async () => {
  const { guest } = await afterRevocation();
  const stored = () => server.sql('SELECT digest FROM former_passcodes WHERE userId = ?', guest.id);
  expect(await stored()).toEqual([{ digest: expect.stringMatching(/^[\da-f]{64}$/) }]);
});
