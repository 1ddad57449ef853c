import { house, named, openConsole } from '../support/console';
import { sharedServer } from '../support/server';

const server = sharedServer();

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
