// A manager who leaves may know the link of every pass on their doors.
import { house, openConsole, PHONE } from '../../support/console';
import { addCalendar, booking, createPass, holderOf, passesOf } from '../../support/feeds';
import { sharedServer } from '../../support/server';
import { loseAnswers, refused } from '../devices/connected-house';
import { faultsOf } from '../screen-faults';

const server = sharedServer();
const KNOWN = 'Passes that they may know';

async function houseWithDeputy() {
  const { owner, guest: deputy, Mac } = await house(server);
  await owner.grant(deputy, Mac, 2);
  return { owner, deputy, Mac, pass: await createPass(owner, [Mac]) };
}

test('their passes are ended one by one or renewed at once, and their calendar is taken over', async () => {
  const { owner, deputy, Mac, pass } = await houseWithDeputy();
  const cellar = await owner.addMachine({ MachineName: 'Cellar' });
  await owner.grant(deputy, cellar, 3);
  await createPass(owner, [cellar], { Name: 'Elsewhere' });
  await createPass(deputy, [Mac], { Name: 'Their friend' });
  await addCalendar(deputy, [Mac], [booking('a', 2, 4)]);
  await addCalendar(owner, [Mac], [], { Name: 'My own' });
  const tab = await (await openConsole(server, owner, PHONE)).go(`/people/${deputy.id}`);
  await tab.open('Take off all doors');
  // The second try finds their keys gone, and must still know that they managed.
  const mend = await loseAnswers(tab, '/admin/revokeAccess');
  await tab.press('Take access away');
  await refused(tab, 'It may have gone through');
  await mend();
  await tab.press('Take access away');
  const known = tab.section(KNOWN);
  await tab.press('End', tab.row('Their friend', known));
  expect(await faultsOf(tab)).toEqual([]);
  expect(await tab.top.innerText()).not.toMatch(/Elsewhere|My own/);
  await tab.press('Yes, end');
  await tab.shows('Ended', tab.row('Their friend', known));
  await tab.press('Renew all');
  await tab.shows('The links and PINs of 2 passes are replaced');
  await tab.press('Yes, renew');
  await tab.button('Copy link', tab.row('Plumber', known)).waitFor();
  await tab.shows('The passcode of Front door has not changed');
  expect(await holderOf(server, pass).outcome('getMyPass')).toBe('invalid_token');
  expect((await passesOf(owner)).map(({ state }) => state)).toEqual([
    'current',
    'current',
    'cancelled',
    'upcoming',
  ]);
  await tab.press('Take over');
  await tab.shows('Flat 1 now runs in your name');
  expect((await owner.call('listCalendars')).Calendars.map(({ creatorId }) => creatorId)).toEqual([
    owner.id,
    owner.id,
  ]);
});

test('ending all claims only those that were ended, and a second try does the rest', async () => {
  const { owner, deputy, Mac, pass } = await houseWithDeputy();
  await createPass(owner, [Mac], { Name: 'Courier' });
  const tab = await (await openConsole(server, owner)).go(`/people/${deputy.id}`);
  await tab.open('Remove');
  await tab.press('Remove this key');
  await tab.page.route('**/endPass', (route) =>
    route.request().postDataJSON().PassId === pass.id ? route.abort() : route.continue(),
  );
  await tab.press('End all');
  await tab.press('Yes, end');
  await refused(tab, 'The server did not answer');
  await tab.shows('Ended', tab.row('Courier'));
  expect(await tab.row('Plumber').innerText()).not.toContain('Ended');
  await tab.page.unrouteAll();
  await tab.press('Yes, end');
  await tab.shows('Ended', tab.row('Plumber'));
  expect(await passesOf(owner, { Unended: true })).toEqual([]);
});

test('an earlier end warns of the passes, and a demotion lists them', async () => {
  const { owner, deputy } = await houseWithDeputy();
  const tab = await (await openConsole(server, owner)).go(`/people/${deputy.id}`);
  await tab.open('Change');
  await tab.fill({ 'No end': true, Until: '2040-03-01' });
  await tab.shows('Until then they can copy the link of any pass');
  await tab.fill({ Role: { option: 'User' } });
  await tab.press('Save');
  await tab.shows('Plumber', tab.section(KNOWN));
});

test('someone who managed nothing leaves no passes to see to', async () => {
  const { owner, guest, Mac } = await house(server);
  await owner.grant(guest, Mac, 3);
  await createPass(owner, [Mac]);
  const tab = await (await openConsole(server, owner)).go(`/people/${guest.id}`);
  await tab.open('Take off all doors');
  await tab.press('Take access away');
  await tab.shows('Access is taken away');
  expect(await tab.text()).not.toContain(KNOWN);
});

test.each([
  ['removing a member', (tab) => tab.fromMenu('Flat 12', 'Remove'), 'Remove'],
  ['deleting it', (tab) => tab.open('Delete'), 'Delete'],
  ['weakening it', (tab) => tab.open('Change').then(() => tab.fill({ Role: { option: 'User' } })), 'Save'],
])('in a group of managers, %s lists the passes', async (_, begin, submit) => {
  const { owner, guest, Mac } = await house(server);
  const GroupId = await owner.group([Mac], { Permission: 2 });
  await owner.addMember(GroupId, guest);
  await createPass(owner, [Mac]);
  const tab = await (await openConsole(server, owner)).go(`/groups/${GroupId}`);
  await begin(tab);
  await tab.press(submit, tab.page.getByRole('dialog'));
  await tab.shows('Plumber', tab.section(KNOWN));
});
