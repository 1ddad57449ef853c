import { newMac } from '../support/client';
import { doorPath, house, named, openConsole } from '../support/console';
import { sharedServer } from '../support/server';
import { DAY, eventually, fromNow, HOUR } from '../support/wait';

const server = sharedServer();

test('Today shows what needs the manager, and each can be dealt with there', async () => {
  const { owner, guest, Mac } = await house(server);
  const [leaver, asker] = [await named(server, 'Flat 3'), await named(server, 'Flat 7')];
  await owner.grant(guest, Mac, 3, { EndTime: fromNow(2 * DAY) });
  await owner.grant(leaver, Mac, 3);
  await owner.update(leaver, Mac, 5);
  await leaver.report(Mac);
  await asker.apply(Mac, { Reason: 'Moving in' });
  await leaver.apply(Mac);
  const tab = await (await openConsole(server, owner)).go('');
  await tab.shows('Flat 3 opened Front door', tab.section('Used without access'));
  await tab.shows('Flat 12', tab.section('Access that ends within a week'));
  await tab.shows('Flat 3 had their access taken away', tab.section('Passcodes to change'));

  await tab.open('Approve', tab.row('Moving in'));
  await tab.shows('Flat 7 will be able to open Front door as a user, with no end.');
  await tab.finish('Approve');
  await tab.row('Moving in').waitFor({ state: 'hidden' });
  await tab.open('Decline');
  await tab.finish('Decline');
  await tab.shows('Nobody is waiting for you');
  expect([await asker.levels(Mac), await leaver.levels(Mac)]).toEqual([[3], [5]]);

  await tab.open('Change passcode');
  await tab.fill({ 'New door passcode': 'user-secret' });
  await tab.press('Save');
  await tab.refusedAt('New door passcode', 'the one it has now');
  await tab.fill({ 'New door passcode': '004821' });
  await tab.finish('Save');
  await tab.shows('No passcode is known');
  expect(await owner.passcodes(Mac)).toEqual(['admin-secret', '004821']);
});

test('a first door is added, changed, and deleted after a question', async () => {
  const { Mac: taken, guest: owner } = await house(server);
  const [tab, Mac] = [await (await openConsole(server, owner)).go(''), `a/b?c#${newMac()}%41`];
  await tab.follow('Doors');
  await tab.open('Add a door');
  await tab.fill({ Name: 'Shed', 'Device ID': taken, 'Door passcode': '0012', 'Admin passcode': '9934' });
  await tab.press('Add');
  await tab.refusedAt('Device ID', 'ask them to hand it over to you');
  await tab.fill({ 'Device ID': Mac });
  await tab.finish('Add');
  await tab.page.getByRole('tab', { name: 'Passcodes' }).click();
  await tab.press('Show passcode', tab.section('Admin passcode'));
  await tab.shows(/^9934$/);
  await tab.page.getByRole('tab', { name: 'Settings' }).click();
  await owner.change(Mac, { MaxUseMinutes: 30 });
  await tab.fill({ Name: 'Garden shed', 'Price per hour': '2.5' });
  await tab.press('Save');
  await tab.shows('¥2.50 an hour');
  expect(await owner.machine(Mac)).toMatchObject({
    machineName: 'Garden shed',
    userPass: '0012',
    maxUseMinutes: 30,
  });
  await tab.open('Delete');
  await tab.finish('Cancel');
  expect((await owner.call('listMachines')).Total).toBe(1);
  await tab.open('Delete');
  await tab.finish('Delete');
  await tab.shows('0 doors');
});

test('one door is found among 2,000 a page at a time, and Back and reload keep the search', async () => {
  const owner = await server.user();
  const rows = Array.from({ length: 2000 }, (_, index) => `${newMac()},Flat ${index} 100%41`);
  expect((await owner.importSheet('Machines', ['MAC,Name', ...rows].join('\n'))).Applied).toBe(true);
  const tab = await (await openConsole(server, owner)).go('/doors');
  await tab.shows('2,000 doors');
  await tab.press('Show more');
  await tab.shows('Flat 1950 ');
  await tab.fill({ 'Search by name or device ID': 'flat 737 100%41' });
  await tab.shows('1 door');
  await tab.follow('Flat 737 100%41');
  await tab.shows('Who can open it');
  await tab.page.goBack();
  await tab.page.reload();
  await tab.shows('1 door');
  expect(await tab.field('Search by name or device ID').inputValue()).toBe('flat 737 100%41');
  await tab.page.goBack();
  await tab.shows('2,000 doors');
  expect(await tab.field('Search by name or device ID').inputValue()).toBe('');
});

test('a door is handed over, after its new owner is named', async () => {
  const { owner, guest, Mac } = await house(server);
  const tab = await (await openConsole(server, owner)).go(`${doorPath(Mac)}&tab=settings`);
  await tab.open('Hand over');
  await tab.fill({ "The new owner's phone or e-mail": guest.phone });
  await tab.press('Next');
  await tab.shows(`Flat 12 (${guest.phone}) will own Front door`);
  await tab.finish('Hand over');
  await tab.shows('0 doors');
  expect((await guest.call('listMachines')).Machines).toMatchObject([{ owned: true }]);
  await tab.go(doorPath(Mac));
  await tab.shows('You do not manage this door');
});

test('the timeline shows who can open a door in a week, and why one person cannot', async () => {
  const { owner, guest, Mac } = await house(server);
  const [cleaner, gone] = [await named(server, 'Cleaner'), await named(server, 'Flat 3')];
  await owner.grant(guest, Mac, 3);
  await owner.grant(cleaner, Mac, 4, { Schedule: [{ Days: [3], From: '08:00', To: '13:00' }] });
  await owner.grant(gone, Mac, 3, { EndTime: fromNow(-2 * DAY) });
  const tab = await (await openConsole(server, owner)).go(doorPath(Mac));
  const timeline = tab.section('Who can open it');
  expect(await timeline.getByRole('link').allInnerTexts()).toEqual(['Cleaner', 'Flat 12', 'Office']);
  await tab.go(`${doorPath(Mac)}&from=2040-02-27`);
  await tab.press('The week after');
  await tab.shows('7 Mar 2040, 08:00 to 7 Mar 2040, 13:00', tab.row('Cleaner'));
  const [bar, track] = [
    await timeline.getByTitle('7 Mar 2040, 08:00').boundingBox(),
    await tab.row('Flat 12').getByTitle('5 Mar').boundingBox(),
  ];
  expect((((bar.x - track.x) / track.width) * 7 * DAY) / HOUR).toBeCloseTo(56, 0);

  await tab.pick('Person', 'Flat 3');
  await tab.shows('Flat 3 cannot open it now');
  await tab.shows('Has ended');
  await tab.pick('Person', 'Cleaner');
  await tab.fill({ When: '2040-03-07', 'When: time': '14:00' });
  await tab.shows('Outside its weekly hours · Works from 14 Mar 2040, 08:00');
});

test('a door gives its passcode early once a lead is set, and stops when the field is emptied', async () => {
  const { owner, guest, Mac } = await house(server);
  await owner.grant(guest, Mac, 3, { StartTime: fromNow(5 * HOUR) });
  const tab = await (await openConsole(server, owner)).go(`${doorPath(Mac)}&tab=settings`);
  const save = async (minutes) => {
    await tab.fill({ 'Give the passcode early, in minutes': minutes });
    await tab.press('Save');
  };
  await save('6h');
  await tab.shows('Enter a whole number, such as 0 or 120.');
  await save('３６０');
  await eventually(async () => (await guest.passcodes(Mac)).length === 1, 'the passcode');
  await tab.shows('Saved');
  await save('');
  await eventually(async () => (await guest.machine(Mac)).passcodeLeadMinutes === 0, 'no lead');
});
