// What forms and lists claim, held against what is so.
import { newPhone, PASSWORD } from '../support/client';
import { doorPath, house, named, openConsole, PHONE } from '../support/console';
import { sharedServer, startServer } from '../support/server';
import { DAY, fromNow, HOUR } from '../support/wait';

const server = sharedServer();

test('letting someone in shows whose account it is first, and again after each change of the number', async () => {
  const { owner, guest, Mac } = await house(server);
  const stranger = await named(server, 'Stranger');
  const tab = await (await openConsole(server, owner)).go(doorPath(Mac));
  await tab.open('Let someone in');
  await tab.choose('With an account');
  await tab.fill({ 'Phone or e-mail': stranger.phone, Role: { option: 'Senior manager' }, 'No end': true });
  await tab.press('Next');
  await tab.shows(`Stranger (${stranger.phone}) will be able to open`);
  await tab.fill({ 'Phone or e-mail': guest.phone });
  await tab.press('Next');
  await tab.shows('This is the account of Flat 12');
  await tab.finish('Give access');
  expect(await stranger.levels(Mac)).toEqual([5]);
  expect(await guest.levels(Mac)).toEqual([1]);
});

test('adding a member again shows their dates, and says that their keys would stop', async () => {
  const { owner, guest, Mac } = await house(server);
  const GroupId = await owner.group([Mac]);
  await owner.addMember(GroupId, guest, { EndTime: '2039-6-1 12:00' });
  const tab = await (await openConsole(server, owner)).go(`/groups/${GroupId}`);
  await tab.open('Add someone');
  await tab.fill({ 'Phone or e-mail': guest.phone, From: '2040-1-1', Until: '2040-2-1' });
  await tab.press('Next');
  await tab.shows('They are in it until 1 Jun 2039, 12:00');
  await tab.shows('Their keys stop now');
  expect(await guest.levels(Mac)).toEqual([3]);
  await tab.finish('Change their dates');
  expect(await guest.levels(Mac)).toEqual([5]);
});

test('the audit log says that someone left a group, and not that their key was changed', async () => {
  const { owner, guest, Mac } = await house(server);
  const GroupId = await owner.group([Mac]);
  await owner.addMember(GroupId, guest);
  await owner.removeMember(GroupId, guest);
  const tab = await (await openConsole(server, owner)).go('/activity?tab=audit');
  await tab.shows('Office took Flat 12 out of the group Stairway B');
  expect(await tab.text()).not.toContain("changed Flat 12's key");
});

test("a new door is on the browser's clock, a typed city counts, and a change of zone says what it does", async () => {
  const { owner, Mac } = await house(server);
  const tab = await (await openConsole(server, owner, { timezoneId: 'Europe/London' })).go('/doors');
  await tab.open('Add a door');
  expect(await tab.field('Time zone').inputValue()).toBe('Europe/London');
  await tab.go(`${doorPath(Mac)}&tab=settings`);
  await tab.field('Time zone').click();
  await tab.fill({ 'Time zone': 'new york' });
  await tab.shows('Keys start and end at the same moments as before');
  await tab.press('Save');
  await tab.shows('Saved');
  expect((await owner.machine(Mac)).timeZone).toBe('America/New_York');
});

test('a changed passcode is announced for those who can see it, and one that came back stays due', async () => {
  const { owner, guest, Mac } = await house(server);
  const tab = await (await openConsole(server, owner)).go(`${doorPath(Mac)}&tab=passcodes`);
  await tab.open('Change passcode');
  await tab.fill({ 'New admin passcode': '9999' });
  await tab.finish('Save');
  await tab.shows('Only managers can see the new admin passcode');
  await owner.grant(guest, Mac, 3);
  await owner.update(guest, Mac, 5);
  await tab.open('Change passcode');
  await tab.fill({ 'New door passcode': '1111', 'New admin passcode': 'user-secret' });
  await tab.press('Save');
  await tab.shows('a passcode still needs changing');
  await tab.shows('They may still know the admin passcode', tab.top);
});

test('the past is not answered from present keys, and someone who only applied can be asked about', async () => {
  const { owner, guest, Mac } = await house(server);
  await guest.apply(Mac);
  const tab = await (await openConsole(server, owner)).go(doorPath(Mac));
  const drawnFrom = await tab
    .section('Who can open it')
    .getByTitle(/ to /)
    .first()
    .evaluate(({ style }) => parseFloat(style.left));
  const sinceMidnight = ((Date.now() + 8 * HOUR) % DAY) / (7 * DAY);
  expect(drawnFrom).toBeCloseTo(100 * sinceMidnight, 1);
  await tab.pick('Person', 'Flat 12');
  await tab.shows('Never had a key');
  await owner.grant(guest, Mac, 3);
  await tab.fill({ When: '2020-1-1' });
  await tab.shows('That time has passed');
  expect(await tab.text()).not.toContain('Flat 12 can open');
  await tab.follow('Changes to their keys until then');
  await tab.shows('No changes match');
});

test("after a phone's backlog the latest use comes first, and the chart follows the filter", async () => {
  const { owner, guest, Mac } = await house(server);
  await owner.grant(guest, Mac, 3, { StartTime: fromNow(-DAY) });
  await owner.report(Mac);
  const Operations = Array.from({ length: 60 }, (_, n) => ({
    Mac,
    Action: 'Use',
    OccurredAt: fromNow(-5 * DAY - n * 1000),
  }));
  await guest.call('reportOperations', { Operations });
  const tab = await (await openConsole(server, owner)).go('/activity');
  await tab.shows('Office opened Front door', tab.row('opened').first());
  expect((await tab.download('Download CSV')).trim().split('\n').at(-1)).toContain('Office');
  await tab.shows('61 uses', tab.section('Uses by day'));
  await tab.fill({ 'Only uses without access': true });
  await tab.shows('60 uses', tab.section('Uses without access, by day'));
});

test('Today counts all requests, also those beyond its first five', async () => {
  const { owner, guest, Mac } = await house(server);
  for (let n = 0; n < 7; n++) await guest.apply(Mac);
  const tab = await (await openConsole(server, owner)).go('');
  await tab.section('Requests to decide').getByText('7', { exact: true }).waitFor();
});

test('a newcomer whose connection drops after registering gets in with a second press', async () => {
  const { owner, Mac } = await house(server);
  const { code } = await owner.invite(Mac);
  const tab = await (await openConsole(server, null, PHONE)).go(`/join#${code}`);
  await tab.page.route('**/startWebSession', (route) => route.abort(), { times: 1 });
  await tab.fill({ 'Your name': 'Visitor', 'Phone or e-mail': newPhone(), 'Choose a password': PASSWORD });
  await tab.press('Create account and accept');
  await tab.shows('The server did not answer');
  tab.refusals.length = 0;
  await tab.press('Create account and accept');
  await tab.shows('Works now');
});

test('an empty password is asked for in plain words, which follow the language', async () => {
  const tab = await (await openConsole(server)).go('');
  await tab.fill({ 'Phone or e-mail': newPhone() });
  await tab.press('Log in');
  await tab.refusedAt('Password', 'Fill this in.');
  await tab.fill({ Password: PASSWORD });
  await tab.press('Log in');
  await tab.refusedAt('Phone or e-mail', 'No account has');
  await tab.press('中文');
  await tab.shows('还没有注册', tab.page.getByRole('alert'));
  expect(await tab.text()).not.toContain('No account has');
});

test('a code that was refused does not look sent, and a new address says which login stays', async () => {
  const texting = await startServer({ SMS_PROVIDER: 'log' });
  const user = await texting.user();
  const tab = await (await openConsole(texting, user)).go('/account');
  await tab.open('Change phone or e-mail');
  await tab.fill({ 'New phone or e-mail': 'new@example.com' });
  await tab.shows(`${user.phone} stays, and you can still log in with it`);
  const [first, taken] = [newPhone(), newPhone()];
  await tab.fill({ 'New phone or e-mail': first });
  await tab.shows(`You will no longer log in with ${user.phone}`);
  await tab.press('Send code');
  await tab.shows(/Again in \d+ s/);
  await texting.call('sendCode', { Phone: taken, Purpose: 'change' });
  await tab.fill({ 'New phone or e-mail': taken });
  await tab.press('Send code');
  await tab.shows(/Try again in \d+ seconds/);
  expect(await tab.text()).not.toContain('Look for it');
  tab.refusals.length = 0;
});
