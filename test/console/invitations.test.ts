import { PASSWORD } from '../support/client';
import { doorPath, house, named, openConsole } from '../support/console';
import { sharedServer, startServer } from '../support/server';
import { DAY, HOUR } from '../support/wait';

const server = sharedServer();

const newestLink = async (owner) =>
  (await owner.call('listInvitations', { MacList: [{ Mac: 'All' }] })).Invitations.at(-1);

test('links show their state, their group and who accepted, and the filters are in the address', async () => {
  const { owner, guest, Mac } = await house(server);
  const manager = await named(server, 'Caretaker');
  await owner.grant(manager, Mac, 2);
  await manager.invite(Mac, { Label: 'Plumber' });
  await owner.update(manager, Mac, 5);
  await owner.invite(Mac, { Label: 'Party' });
  const GroupId = await owner.group([Mac]);
  await guest.accept((await owner.call('createInvitation', { Invitation: { GroupId } })).Invitation);
  const tab = await (await openConsole(server, owner)).go('/invitations?state=nonsense');
  await tab.shows('Accepted by Flat 12', tab.row('Stairway B (group)'));
  await tab.shows('No longer valid', tab.row('Plumber'));
  expect(await tab.button('Cancel the link').count()).toBe(1);

  await tab.fill({ 'Search by name, door or group': 'flat 12' });
  await tab.row('Party').waitFor({ state: 'hidden' });
  await tab.shows('Stairway B');
  await tab.fill({ 'Which links to show': { option: 'Open' } });
  await tab.shows('Nothing matches.');
  await tab.page.reload();
  await tab.shows('Nothing matches.');
  await tab.fill({ 'Search by name, door or group': '' });
  await tab.shows('Party');
  expect(await tab.row('Front door').count()).toBe(1);
  expect(new URL(tab.page.url()).search).toBe('?state=open');
});

test.each([
  ['door', 'Let someone in'],
  ['group', 'Add someone'],
])("the days of a %s's link count from the start of its access, or else from now", async (target, button) => {
  const { owner, Mac } = await house(server);
  const path = target === 'door' ? doorPath(Mac) : `/groups/${await owner.group([Mac])}`;
  const tab = await (await openConsole(server, owner, { timezoneId: 'America/New_York' })).go(path);
  async function makeLink(From) {
    await tab.open(button);
    if (target === 'door') await tab.choose('With an account');
    await tab.choose('Send a link');
    await tab.shows('The days count from the start of the access');
    await tab.fill({
      'Accept within': { option: '30 days' },
      From,
      'From: time': '15:00',
      Until: '2040-03-03',
    });
    await tab.press('Make the link');
    await tab.shows('The link is ready');
  }

  await makeLink('2040-03-01');
  await tab.shows('can accept it until the end of 3 Mar 2040');
  expect((await newestLink(owner)).expiresAt).toBe('2040-03-31T07:00:00.000Z');
  await tab.finish('Done');
  await makeLink('2020-03-01');
  const life = Date.parse((await newestLink(owner)).expiresAt) - Date.now();
  expect(life).toBeGreaterThan(30 * DAY - 2 * HOUR);
  expect(life).toBeLessThanOrEqual(30 * DAY);
});

test('a link whose access is already over is not handed out, and the form can be corrected', async () => {
  const { owner, Mac } = await house(server);
  const tab = await (await openConsole(server, owner)).go(doorPath(Mac));
  await tab.open('Let someone in');
  await tab.choose('With an account');
  await tab.choose('Send a link');
  await tab.fill({ From: '2020-03-01', Until: '2040-03-04' });
  // The form refuses an end that has passed, but only by the browser's clock, which may be wrong.
  await tab.page.route('**/createInvitation', (route) => {
    const { Invitation } = route.request().postDataJSON();
    return route.continue({ postData: { Invitation: { ...Invitation, EndTime: '2020-03-05 00:00' } } });
  });
  await tab.press('Make the link');
  await tab.shows('This link would let nobody in');
  expect(await tab.field('Link').count()).toBe(0);
  expect(await tab.text()).not.toContain('It may have gone through');
  await tab.page.unrouteAll();
  await tab.press('Make the link');
  await tab.shows('The link is ready');
  expect((await newestLink(owner)).state).toBe('open');
});

test('an owner is told that it is their own door, and the link then works for someone else', async () => {
  const { owner, guest, Mac } = await house(server);
  const { code } = await owner.invite(Mac);
  const tab = await (await openConsole(server, owner)).go(`/join#${code}`);
  await tab.press('Accept');
  await tab.shows('This is your own door, so you need no link. The link still works for others.');
  expect(await tab.text()).not.toContain('does not work');
  await tab.press('Not you?');
  await tab.page.getByRole('tab', { name: 'I have an account' }).click();
  expect(await tab.text()).not.toContain('your own door');
  tab.refusals.length = 0;
  await tab.fill({ 'Phone or e-mail': guest.phone, Password: PASSWORD });
  await tab.press('Log in and accept');
  await tab.shows('Works now');
});

test('a link that does not let someone in says why', async () => {
  const { owner, guest, Mac } = await house(server);
  const cancelled = await owner.invite(Mac);
  const over = await owner.invite(Mac, { EndTime: '2020-3-1 11:00' });
  const older = await owner.invite(Mac);
  const tab = await (await openConsole(server, guest)).go(`/join#${cancelled.code}`);
  await owner.call('revokeInvitation', { InvitationId: cancelled.id });
  await tab.press('Accept');
  await tab.shows('This link was cancelled');
  await tab.shows('This link does not work');
  await tab.go(`/join#${over.code}`);
  await tab.shows('the access that it offered is over');
  await owner.grant(guest, Mac, 3);
  await owner.update(guest, Mac, 5);
  await tab.go(`/join#${older.code}`);
  await tab.press('Accept');
  await tab.shows('A manager has taken access away from you');
  tab.refusals.length = 0;
});

test('a link has the public address, wherever the manager opened the console', async () => {
  const own = await startServer({ PUBLIC_URL: 'https://example.com/locks/' });
  const { owner, Mac } = await house(own);
  const tab = await (await openConsole(own, owner)).go(doorPath(Mac));
  await tab.open('Let someone in');
  await tab.choose('With an account');
  await tab.choose('Send a link');
  await tab.fill({ Until: '2040-03-03' });
  await tab.press('Make the link');
  await tab.shows('The link is ready');
  expect(await tab.field('Link').inputValue()).toMatch(
    /^https:\/\/example\.com\/locks\/console\/join#[\w-]{32}$/,
  );
});
