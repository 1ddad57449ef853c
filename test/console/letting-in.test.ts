import readQr from 'jsqr';
import { newId } from '../support/client';
import { doorPath, house, named, openConsole, PHONE } from '../support/console';
import { sharedServer } from '../support/server';
import { DAY, fromNow } from '../support/wait';

const server = sharedServer();

test("a browser in another zone grants the hours that were typed, on the door's clock", async () => {
  const { owner, guest } = await house(server, { HourlyRate: 2 });
  const tab = await (await openConsole(server, owner, { timezoneId: 'America/New_York' })).go('');
  await tab.open('Let someone in');
  await tab.choose('With an account');
  await tab.pick('Door', 'Front');
  // New York has no 02:30 on that day.
  await tab.fill({
    'Phone or e-mail': guest.phone,
    Role: { option: 'User' },
    From: '2040-03-11',
    'From: time': '02:30',
  });
  await tab.fill({ Until: '2040/4/1', 'Until: time': '18:00', 'Only at certain hours of the week': true });
  await tab.choose('Fri');
  await tab.fill({ 'Opens at': '22:00', 'Closes at': '06:00', 'Number of uses': '3', Credit: '19.90' });
  await tab.shows(
    `${guest.phone} will be able to open Front door as a user, from 11 Mar 2040, 02:30, until 1 Apr 2040, 18:00, ` +
      'only Mon–Thu 22:00 to 06:00 the next day (China Time), at most 3 times, with ¥19.90 of credit.',
  );
  await tab.button('Next').dblclick({ delay: 100 });
  await tab.button('Give access').dblclick({ delay: 100 });
  await tab.shows('Access is given');
  expect(await guest.records()).toMatchObject([
    {
      ...{
        Permission: 3,
        StartsAt: '2040-03-10T18:30:00.000Z',
        EndsAt: '2040-04-01T10:00:00.000Z',
        MaxUses: 3,
        Money: 19.9,
      },
      Schedule: [{ Days: [1, 2, 3, 4], From: '22:00', To: '06:00' }],
    },
  ]);
});

test('no end must be chosen and stands out, and a day that cannot be read is never dropped', async () => {
  const { owner, Mac } = await house(server);
  const Email = `${newId()}@example.com`;
  const guest = await server.user({ RegisterType: 1, Email });
  const tab = await (await openConsole(server, owner)).go(doorPath(Mac));
  await tab.open('Let someone in');
  await tab.choose('With an account');
  await tab.fill({ 'Phone or e-mail': 'nobody@example.com' });
  await tab.press('Next');
  await tab.refusedAt('Until', 'Pick a day');
  await tab.fill({ 'No end': true });
  for (const day of ['2040-2-30', '03/08/2040']) {
    await tab.field('From').clear();
    await tab.field('From').pressSequentially(day);
    await tab.field('From').press('Enter');
    await tab.refusedAt('From', 'Pick a day');
    expect(await tab.field('From').inputValue()).toBe(day);
  }
  await tab.fill({ From: '' });
  expect(await tab.top.locator('mark').innerText()).toBe('with no end');
  await tab.press('Next');
  await tab.refusedAt('Phone or e-mail', 'Nobody has an account');
  await tab.fill({ 'Phone or e-mail': Email });
  await tab.press('Next');
  await tab.finish('Give access');
  expect(await guest.records()).toMatchObject([{ Permission: 4, StartsAt: null, EndsAt: null }]);
});

test('a pass for a resident takes nothing from them, and a key can be changed', async () => {
  const { owner, guest, Mac } = await house(server);
  await owner.grant(guest, Mac, 3, { EndTime: '2040-1-1 12:00', MaxUses: 9 });
  const tab = await (await openConsole(server, owner)).go(`/people/${guest.id}`);
  await tab.open('Change');
  await tab.fill({ Until: '2041-01-01', 'Number of uses': '' });
  await tab.finish('Save');
  await tab.shows('User · until 1 Jan 2041, 12:00');
  await tab.open('Give a key');
  await tab.pick('Door', 'Front');
  await tab.fill({ 'No end': true, 'Number of uses': '1' });
  await tab.finish('Give access');
  expect(await guest.records()).toMatchObject([
    { Permission: 3, MaxUses: null, Active: true },
    { Permission: 4, Active: false },
  ]);
});

test('a link and its QR code let a guest in, and a link can be cancelled', async () => {
  const { owner, guest, Mac } = await house(server);
  const tab = await (await openConsole(server, owner)).go('/invitations');
  await tab.open('New link');
  await tab.pick('Door', 'Front');
  await tab.fill({ 'Who it is for': 'Party', 'How many people': '2', Until: '2040-03-01' });
  await tab.press('Make the link');
  const link = await tab.field('Link').inputValue();
  expect(link).toMatch(new RegExp(`^${server.url}/console/join#[\\w-]{32}$`));
  const picture = await tab.page.getByRole('img', { name: 'QR code of the link' }).evaluate((canvas) => {
    const { data, width, height } = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height);
    return { pixels: [...data], width, height };
  });
  expect(readQr(Uint8ClampedArray.from(picture.pixels), picture.width, picture.height).data).toBe(link);
  await tab.finish('Done');

  const phone = await openConsole(server, guest, PHONE);
  await phone.page.goto(link);
  await phone.press('Accept');
  await phone.shows('Works now');
  await tab.page.reload();
  await tab.shows('1 of 2 accepted', tab.row('Party'));
  await tab.open('Cancel the link');
  await tab.finish('Cancel the link');
  await tab.shows('Party', tab.row('Cancelled'));
  expect([await guest.levels(Mac), await (await server.user()).accept({ code: link.split('#')[1] })]).toEqual(
    [[4], 'invitation_dead'],
  );
});

test('a group is made, joined, changed and deleted', async () => {
  const { owner, guest, Mac } = await house(server);
  const bikes = await owner.addMachine({ MachineName: 'Bike room' });
  const tab = await (await openConsole(server, owner)).go('/groups');
  await tab.open('New group');
  await tab.fill({ Name: 'Residents' });
  for (const door of ['Front', 'Bike']) await tab.pick('Add a door', door);
  await tab.finish('Save');
  await tab.shows('Nobody is in this group yet');
  await tab.follow('Today');
  await tab.open('Let someone in');
  await tab.choose('With an account');
  await tab.choose('A group of doors');
  await tab.fill({ Group: { option: 'Residents' }, 'Phone or e-mail': guest.phone, Until: '2040-03-01' });
  await tab.shows('the 2 doors of Residents as a user, until the end of 1 Mar 2040.');
  await tab.press('Next');
  await tab.finish('Give access');
  expect(await guest.levels(Mac, bikes)).toEqual([3, 3]);

  await tab.follow('Groups');
  await tab.follow('Residents');
  await tab.fromMenu('Flat 12', 'Change dates');
  await tab.fill({ 'No end': true });
  await tab.finish('Change their dates');
  expect(await guest.records()).toMatchObject([{ EndsAt: null }, { EndsAt: null }]);
  await tab.open('Change');
  await tab.press('Remove Bike room');
  await tab.shows("They lose this group's key to Bike room");
  await tab.finish('Save');
  expect(await guest.levels(Mac, bikes)).toEqual([3, 5]);
  await tab.fromMenu('Flat 12', 'Remove');
  await tab.finish('Remove');
  expect(await guest.levels(Mac)).toEqual([5]);
  await tab.open('Delete');
  await tab.finish('Delete');
  await tab.shows('Make a group for a stairway');
});

test("a change to a group says where a member's own hours stay", async () => {
  const { owner, guest, Mac } = await house(server);
  const GroupId = await owner.group([Mac]);
  await owner.addMember(GroupId, guest);
  const [{ PermissionId }] = await guest.records();
  await owner.update(guest, Mac, 3, { PermissionId, Schedule: [{ Days: [1], From: '09:00', To: '12:00' }] });
  const tab = await (await openConsole(server, owner)).go(`/groups/${GroupId}`);
  await tab.open('Change');
  await tab.fill({ Role: { option: 'Guest' } });
  await tab.shows('set by hand keeps its hours');
  await tab.press('Save');
  await tab.shows('That key keeps its own hours', tab.row('Front door'));
  expect(await guest.records()).toMatchObject([{ Permission: 4, Schedule: [{ Days: [1] }] }]);
});

test.each([
  ['removing a member', (tab) => tab.fromMenu('Flat 12', 'Remove'), 'Remove'],
  ['deleting the group', (tab) => tab.open('Delete'), 'Delete'],
  [
    'taking someone off all doors',
    (tab) => tab.follow('Flat 12').then(() => tab.open('Take off all doors')),
    'Take access away',
  ],
])('%s names a door that has left the group, where the key stays', async (_, begin, submit) => {
  const { owner, guest, Mac } = await house(server);
  const neighbour = await named(server, 'Neighbour');
  const yard = await neighbour.addMachine({ MachineName: 'Yard' });
  await neighbour.grant(owner, yard, 2);
  const GroupId = await owner.group([Mac, yard]);
  await owner.addMember(GroupId, guest);
  await neighbour.update(owner, yard, 5);
  const tab = await (await openConsole(server, owner)).go(`/groups/${GroupId}`);
  await begin(tab);
  await tab.press(submit, tab.page.getByRole('dialog'));
  await tab.shows("only that door's managers can end it");
  await tab.shows('Yard', tab.top);
  expect(await guest.levels(Mac, yard)).toEqual([5, 3]);
});

test('a leaver is taken off every door in one step, with what is left to do', async () => {
  const { owner, guest, Mac } = await house(server);
  const [bare, other] = [
    await owner.addMachine({ MachineName: 'Gate', UserPass: '' }),
    await named(server, 'Neighbour'),
  ];
  const shared = await other.addMachine({ MachineName: 'Yard' });
  for (const manager of [owner, guest]) await other.grant(manager, shared, 2, { EndTime: fromNow(DAY) });
  await owner.grant(guest, bare, 3);
  await owner.addMember(await owner.group([Mac]), guest);
  const tab = await (await openConsole(server, owner)).go('/people');
  await tab.fill({ 'Search by name, phone or e-mail': guest.phone.slice(-6) });
  await tab.shows('1 person');
  await tab.follow('Flat 12');
  await tab.open('Take off all doors');
  expect(await guest.levels(Mac, bare)).toEqual([3, 3]);
  await tab.button('Take access away').dblclick({ delay: 150 });
  await tab.shows('Flat 12 is off 2 doors');
  await tab.shows('They still have access to Yard');
  expect(await tab.top.getByRole('link').allInnerTexts()).toEqual(['Front door']);
  expect(await guest.levels(Mac, bare, shared)).toEqual([5, 5, 2]);
  await tab.follow('Front door');
  await tab.shows('Flat 12 had their access taken away');
});
