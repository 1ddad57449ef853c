import { house, named, openConsole } from '../support/console';
import { sharedServer } from '../support/server';

const server = sharedServer();

test("all of one owner's doors are given up in one step, and another owner's stays", async () => {
  const { owner, guest, Mac } = await house(server);
  await owner.grant(guest, Mac, 3);
  const stranger = await named(server, 'Stranger');
  for (const MachineName of ['Advert 1', 'Advert 2'])
    await stranger.grant(guest, await stranger.addMachine({ MachineName }), 3);
  const tab = await (await openConsole(server, guest)).go('/keys');
  await tab.fromMenu('Advert 1', 'Give up all from this owner');
  await tab.shows('every door that Stranger owns');
  await tab.finish('Give up all');
  await tab.page.getByRole('article', { name: 'Advert 2' }).waitFor({ state: 'hidden' });
  expect(await tab.page.getByRole('article').getByRole('heading').allInnerTexts()).toEqual(['Front door']);
});

test('a door whose key was taken away is removed from the list', async () => {
  const { owner, guest, Mac } = await house(server);
  await owner.grant(guest, Mac, 3);
  await owner.call('revokeAccess', { UserList: { UserId: guest.id }, MacList: [{ Mac }] });
  const tab = await (await openConsole(server, guest)).go('/keys');
  await tab.fromMenu('Front door', 'Remove from my list');
  await tab.finish('Remove from my list');
  await tab.shows('You have no keys yet');
});
