// People with a past, pages that have grown old, and answers that never came.
import { PASSWORD } from '../support/client';
import { house, named, openConsole, PHONE } from '../support/console';
import { sharedServer } from '../support/server';
import { DAY, fromNow, HOUR } from '../support/wait';
import { logIn } from '../../tools/local/browser';

const server = sharedServer();
const STALE = 'This has changed since the page was loaded';
const revoke = (owner, { id }) =>
  owner.call('revokeAccess', { MacList: [{ Mac: 'All' }], UserList: { UserId: id } });

test('an approval says what it replaces, and narrowing that key brings no older one back', async () => {
  const { owner, guest, Mac } = await house(server);
  await owner.grant(guest, Mac, 2);
  await guest.apply(Mac, { Permission: 4 });
  const tab = await (await openConsole(server, owner)).go('');
  await tab.open('Approve');
  await tab.shows(
    'Manager · with no end',
    tab.page.getByRole('note').filter({ hasText: 'takes the place of' }),
  );
  await tab.finish('Approve');
  await owner.grant(guest, Mac, 5, { StartTime: '2039-1-10 8:00', EndTime: '2039-1-20 8:00' });
  await tab.go(`/people/${guest.id}`);
  await tab.open('Change');
  await tab.shows('Key suspended by a manager · from 10 Jan 2039, 08:00', tab.top);
  await tab.fill({ 'No end': true, Until: '2040-01-05' });
  await tab.finish('Save');
  expect((await guest.call('checkAccess', { Mac, At: '2040-1-6 0:00' })).Access.allowed).toBe(false);
});

test('no edit on an old page undoes a revocation or a change to a group', async () => {
  const { owner, guest, Mac } = await house(server);
  const [member, bikes] = [await named(server, 'Flat 3'), await owner.addMachine()];
  await owner.grant(guest, Mac, 3);
  const GroupId = await owner.group([Mac, bikes]);
  await owner.addMember(GroupId, member);
  const tab = await (await openConsole(server, owner)).go(`/people/${guest.id}`);
  async function saveInVain(values, meanwhile, button = 'Save') {
    await tab.fill(values);
    await meanwhile();
    await tab.press(button);
    await tab.shows(STALE);
    await tab.finish('Cancel');
  }
  await tab.open('Change');
  await saveInVain({ Role: { option: 'Guest' } }, () => revoke(owner, guest));
  await tab.go(`/groups/${GroupId}`);
  await tab.open('Change');
  await saveInVain({ Name: 'Stairs' }, () => owner.editGroup(GroupId, { macs: [Mac] }));
  expect(await member.levels(bikes)).toEqual([5]);
  await tab.fromMenu('Flat 3', 'Change dates');
  await saveInVain(
    { 'No end': true, Until: '2040-01-05' },
    () => revoke(owner, member),
    'Change their dates',
  );
  expect([await guest.levels(Mac), await member.levels(Mac)]).toEqual([[5], [5]]);
});

test('an amount is read as it was meant, or refused, and an old page ends no newer use', async () => {
  const { owner, guest, Mac } = await house(server, { MachineName: 'Washer', HourlyRate: 0.01 });
  await owner.grant(guest, Mac, 3, { Money: 1 });
  await guest.report(Mac, 'Use', { OccurredAt: fromNow(-60_000) });
  const tab = await (await openConsole(server, owner)).go(`/people/${guest.id}`);
  for (const [Amount, balance] of [
    ['１２。５', 13.5],
    ['0,25', 13.75],
  ]) {
    await tab.fromMenu('Washer', 'Add credit');
    for (const unclear of ['1,000', '-5']) {
      await tab.fill({ Amount: unclear, Reason: 'Cash' });
      await tab.press('Add credit');
      await tab.refusedAt('Amount', 'Enter an amount');
    }
    await tab.fill({ Amount });
    await tab.finish('Add credit');
    expect(await guest.balance(Mac)).toBe(balance);
  }
  await tab.fromMenu('Washer', 'End this use');
  await guest.report(Mac, 'Stop', { OccurredAt: fromNow(-30_000) });
  await guest.report(Mac, 'Use');
  await tab.press('End this use');
  await tab.shows(STALE);
  expect((await guest.usage(Mac)).at(-1).endedAt).toBeNull();
});

test('a use whose start got no answer can be stopped, and more time is not taken for a top-up', async () => {
  const { owner, guest, Mac } = await house(server, { MachineName: 'Washer', HourlyRate: 1 });
  await owner.grant(guest, Mac, 3, { Money: 5, EndTime: fromNow(HOUR) });
  const tab = await (await openConsole(server, guest, PHONE)).go('/keys');
  await tab.page.route('**/infoOperateMachine', (route) => route.fetch().then(() => route.abort()));
  await tab.press('Start using');
  await tab.shows('In use since');
  await tab.page.unrouteAll();
  tab.refusals.length = 0;
  await tab.press('Stop using');
  await tab.button('Start using').waitFor();
  await tab.fromMenu('Washer', 'Ask for more time');
  await tab.fill({ 'No end': true, Credit: '20' });
  await tab.finish('Send the request');
  expect((await owner.call('listPendingApplications')).Request).toMatchObject([
    { topUp: false, needPermission: 3, money: 20, EndsAt: null },
  ]);
});

test('a revocation that fails says so, even once its dialog is closed', async () => {
  const { owner, guest, Mac } = await house(server);
  await owner.grant(guest, Mac, 3);
  const tab = await (await openConsole(server, owner)).go(`/people/${guest.id}`);
  let letFail;
  const mayFail = new Promise((resolve) => (letFail = resolve));
  await tab.page.route('**/revokeAccess', (route) => mayFail.then(() => route.abort()));
  await tab.open('Take off all doors');
  await tab.press('Take access away');
  await tab.finish('Close');
  letFail();
  await tab.shows('“Take access away” may not have happened');
  await tab.page.unrouteAll();
  await tab.open('Take off all doors');
  await server.call('login', { Phone: owner.phone, Password: PASSWORD });
  await tab.press('Take access away');
  await tab.shows('“Take access away” did not happen');
  await tab.button('Log in').waitFor();
  tab.refusals.length = 0;
});

test('Today names someone who is about to lose one of their doors', async () => {
  const { owner, guest, Mac } = await house(server);
  await owner.grant(guest, Mac, 3, { EndTime: fromNow(DAY) });
  await owner.grant(guest, await owner.addMachine(), 3);
  const tab = await (await openConsole(server, owner)).go('');
  await tab.shows('2 doors · one only until', tab.section('Access that ends within a week'));
});

test('a link is accepted only for the account that its page names', async () => {
  const { owner, guest, Mac } = await house(server);
  const [other, { code }] = [await named(server, 'Flat 3'), await owner.invite(Mac)];
  const tab = await (await openConsole(server, guest, PHONE)).go(`/join#${code}`);
  await logIn(tab.page, server.url, { Phone: other.phone, Password: PASSWORD });
  await tab.press('Accept');
  await tab.shows('As Flat 3');
  tab.refusals.length = 0;
  expect(await other.levels(Mac)).toEqual([5]);
});
