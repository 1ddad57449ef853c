import { house, named, openConsole } from '../support/console';
import { sharedServer } from '../support/server';
import { DAY, HOUR } from '../support/wait';

const server = sharedServer();

/** In Shanghai. */
const daysAgo = (days) => new Date(Date.now() + 8 * HOUR - days * DAY).toISOString().slice(0, 10);

test('who opened what on an evening is found, charted and downloaded, and the audit log reads as sentences', async () => {
  const { owner, guest, Mac } = await house(server);
  const [other, day] = [await named(server, 'Flat 3'), daysAgo(3)];
  for (const user of [guest, other]) await owner.grant(user, Mac, 3);
  await owner.update(other, Mac, 5);
  for (const [user, time] of [
    [guest, '09:00'],
    [guest, '19:15'],
    [other, '21:40'],
  ])
    await user.report(Mac, 'Use', { OccurredAt: `${day} ${time}` });
  await guest.report(Mac);
  const tab = await (await openConsole(server, owner, { timezoneId: 'Europe/London' })).go('/activity');
  await tab.shows('4 uses · 1 without access', tab.section('Uses by day'));
  await tab.page.getByRole('link', { name: '3 uses · 1 without access' }).click();
  await tab.fill({ 'From: time': '18:00', 'Until: time': '23:00' });
  await tab.page.reload();
  await tab.shows('19:15 (China Time)', tab.row('Flat 12 opened Front door'));
  await tab.shows('Without access', tab.row('Flat 3 opened Front door'));
  expect(await tab.row('opened').count()).toBe(2);
  await tab.pick('Person', 'Flat 12');
  await tab.row('Flat 3').waitFor({ state: 'hidden' });
  const lines = (await tab.download('Download CSV')).trimEnd().split('\r\n');
  expect(lines).toEqual([
    expect.stringMatching(/^\ufeffId,Time/),
    expect.stringContaining(`${day} 19:15:00`),
  ]);

  await tab.go('/activity');
  await tab.page.getByRole('tab', { name: 'Audit log' }).click();
  await tab.shows('Before: User · with no end', tab.row("Office took away Flat 3's key to Front door"));
  await tab.shows('Office gave Flat 12 a key to Front door');
});

test('the audit log says who joined and left a group, and names a group that is still there', async () => {
  const { owner, guest, Mac } = await house(server);
  const GroupId = await owner.group([Mac]);
  const Invitation = { GroupId, EndTime: '2040-3-1 11:00' };
  await guest.accept((await owner.call('createInvitation', { Invitation })).Invitation);
  await owner.removeMember(GroupId, guest);
  const tab = await (await openConsole(server, owner)).go('/activity?tab=audit');
  await tab.shows(
    'Front door · until 1 Mar 2040, 11:00',
    tab.row('Office let Flat 12 into the group Stairway B'),
  );
  await tab.shows('Before: until 1 Mar 2040', tab.row('Office took Flat 12 out of the group Stairway B'));
  await owner.call('deleteGroup', { GroupId });
  await tab.page.reload();
  await tab.shows('Office took Flat 12 out of a group');
});

test('someone whose only door was deleted still finds that in the audit log', async () => {
  const { owner, guest, Mac } = await house(server);
  await owner.call('deleteMachines', { Machines: [{ Mac }] });
  const tab = await (await openConsole(server, owner)).go('/doors');
  await tab.follow('See your former doors');
  await tab.shows('Office deleted Front door');
  const other = await (await openConsole(server, guest)).go('/doors');
  await other.shows('Import from a spreadsheet');
  expect(await other.text()).not.toContain('former doors');
});

test('credit is added once although its answer is lost, and a forgotten use is ended', async () => {
  const { owner, guest, Mac } = await house(server, {
    MachineName: 'Washer',
    HourlyRate: 6,
    MaxUseMinutes: 120,
  });
  await owner.grant(guest, Mac, 3, { Money: 10 });
  await guest.report(Mac, 'Use', { OccurredAt: `${daysAgo(2)} 10:00` });
  const tab = await (await openConsole(server, owner)).go('/activity?tab=paid');
  await tab.fill({ 'Only those that nobody stopped': true });
  await tab.shows('¥12.00', tab.row('Never stopped'));
  await tab.open('Correct the end');
  await tab.fill({ 'Really stopped: time': '13:00' });
  await tab.press('Correct the end');
  await tab.refusedAt('Really stopped', 'only move earlier');
  await tab.fill({ 'Really stopped: time': '10:30' });
  await tab.finish('Correct the end');
  await tab.shows('Flat 12 now has ¥7.00');
  await tab.page.getByRole('tab', { name: 'Audit log' }).click();
  await tab.shows(
    /Stopped on .*10:30 · \+¥9.00 · ¥7.00 left/,
    tab.row("Office ended Flat 12's use of Washer"),
  );

  await tab.go(`/people/${guest.id}`);
  await tab.fromMenu('Washer', 'Add credit');
  await tab.fill({ Amount: '20', Reason: 'Cash' });
  await tab.page.route('**/adjustCredit', (route) => route.fetch().then(() => route.abort()));
  await tab.press('Add credit');
  await tab.shows('It may have gone through');
  await tab.page.unrouteAll();
  tab.refusals.length = 0;
  await tab.finish('Add credit');
  await tab.shows('¥27.00 left');
  expect(await guest.balance(Mac)).toBe(27);
});
