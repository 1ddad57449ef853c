// Taking someone off says which locks have confirmed it.
import { doorPath, openConsole } from '../../support/console';
import { pinOf } from '../../support/played-gateway';
import { sharedServer } from '../../support/server';
import { connectedHouse, houseWithTenant } from './connected-house';

const server = sharedServer();
const CONFIRMED = 'Their PIN is off this lock.';
const UNCONFIRMED = 'Assume that their PIN still opens it.';

test('each lock is unconfirmed until it says that the PIN is off', async () => {
  const { owner, guest, Mac, gateway } = await houseWithTenant(server);
  const cellar = await owner.addMachine({ MachineName: 'Cellar', AdminPass: '', UserPass: '' });
  await gateway.link(cellar, { DeviceId: 'cellar' });
  await owner.grant(guest, cellar, 3);
  await gateway.obey();
  const { PinId, DeviceId } = await gateway.entry((await pinOf(guest, Mac)).pin);
  const tab = await (await openConsole(server, owner)).go(`/people/${guest.id}`);
  await tab.shows('PIN: On the lock', tab.row('Cellar'));
  await tab.open('Take off all doors');
  await tab.shows('their PIN works until the lock has taken it off');
  await tab.press('Take access away');
  await tab.shows(UNCONFIRMED, tab.row('Front door'));
  expect(await tab.top.innerText()).not.toMatch(/is off|passcode/);

  const { Version } = await gateway.plan();
  await gateway.report({ Pins: [{ DeviceId, PinId, Version, State: 'absent' }] });
  await tab.shows(CONFIRMED, tab.row('Front door'));
  await tab.shows(UNCONFIRMED, tab.row('Cellar'));
  await tab.finish('Done');
  await tab.shows('PIN: Still coming off', tab.row('Cellar'));
  await gateway.obey();
  await tab.page.getByText('PIN: Still coming off').waitFor({ state: 'hidden' });
});

test('removing one key follows the lock too', async () => {
  const { owner, guest, gateway } = await houseWithTenant(server);
  const tab = await (await openConsole(server, owner)).go(`/people/${guest.id}`);
  await tab.open('Remove');
  await tab.shows('their PIN works until the lock has taken it off');
  await tab.press('Remove this key');
  await tab.shows(UNCONFIRMED);
  await gateway.obey();
  await tab.shows(CONFIRMED);
});

test('asking why someone cannot get in does not say so while their PIN is still on', async () => {
  const { owner, guest, Mac } = await houseWithTenant(server);
  await owner.call('revokeAccess', { UserList: { UserId: guest.id }, MacList: [{ Mac }] });
  const tab = await (await openConsole(server, owner)).go(`${doorPath(Mac)}&who=${guest.id}`);
  const answer = tab.section("Why can't someone get in?");
  await tab.shows('Flat 12 has no key that works now', answer);
  await tab.shows('Assume that it still opens the door', answer);
});

describe('in a group', () => {
  async function groupPage({ owner, guest, Mac, gateway }) {
    const GroupId = await owner.group([Mac]);
    await owner.addMember(GroupId, guest);
    await gateway.obey();
    return (await openConsole(server, owner)).go(`/groups/${GroupId}`);
  }

  test.each([
    ['has no other key is followed to the lock', connectedHouse, UNCONFIRMED],
    ['has another key keeps their PIN', houseWithTenant, 'They have another key to this door.'],
  ])('a removed member who %s', async (_, houseOf, text) => {
    const tab = await groupPage(await houseOf(server));
    await tab.fromMenu('Flat 12', 'Remove');
    await tab.press('Remove', tab.page.getByRole('dialog'));
    await tab.shows(text);
  });

  test('deleting it leads to the locks that have PINs to take off', async () => {
    const tab = await groupPage(await connectedHouse(server));
    await tab.open('Delete');
    await tab.press('Delete');
    await tab.shows('work until the lock has taken them off');
    await tab.follow('Front door');
    await tab.shows('Still coming off', tab.row('Flat 12'));
  });
});
