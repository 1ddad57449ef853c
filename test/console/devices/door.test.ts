// What the managers of a connected door see and do.
import { doorPath, house, named, openConsole } from '../../support/console';
import { DEVICE, pinOf } from '../../support/played-gateway';
import { sharedServer } from '../../support/server';
import { connectedHouse, devicePath, houseWithTenant, refused } from './connected-house';

const server = sharedServer();
const pinsOn = (tab) => tab.section('Whose PIN is on it');
const revoke = (owner, user, Mac) =>
  owner.call('revokeAccess', { UserList: { UserId: user.id }, MacList: [{ Mac }] });

test('someone with one offline door sees nothing of locks on Today or on its page', async () => {
  const { owner, Mac } = await house(server);
  const tab = await (await openConsole(server, owner)).go('/');
  expect(await tab.text()).not.toMatch(/gateway|relay/i);
  await tab.go(doorPath(Mac));
  expect(await tab.page.getByRole('tab').allInnerTexts()).toEqual(['Access', 'Passcodes', 'Settings']);
});

test('a connected lock has no passcodes and no price to show, and warns before a handover', async () => {
  const { owner, guest, Mac } = await connectedHouse(server);
  const tab = await (await openConsole(server, owner)).go(`${doorPath(Mac)}&tab=settings`);
  expect(await tab.page.getByRole('tab').allInnerTexts()).toEqual(['Access', 'Lock', 'Settings']);
  expect(await tab.text()).not.toMatch(/passcode|Price per hour/i);
  await tab.open('Hand over');
  await tab.fill({ "The new owner's phone or e-mail": guest.phone });
  await tab.press('Next');
  await tab.shows('Its lock is disconnected, and every PIN comes off it');
});

test("a door's page follows each PIN, says what to do about a failure, and never has another's digits", async () => {
  const { owner, guest, Mac, gateway } = await connectedHouse(server);
  await owner.grant(guest, Mac, 3);
  const { pin } = await pinOf(guest, Mac);
  const tab = await (await openConsole(server, owner)).go(devicePath(Mac));
  const row = tab.row('Flat 12', pinsOn(tab));
  await tab.shows('Not on the lock yet', row);
  await gateway.report({ Pins: [{ ...(await gateway.entry(pin)), State: 'failed', Problem: 'no_slot' }] });
  await tab.shows('The lock is full. End a key that is not needed', row);
  await gateway.obey();
  await gateway.event('wrong_pin');
  await tab.go(devicePath(Mac));
  await tab.shows(/^On the lock$/, row);
  await tab.shows('A wrong PIN was typed', tab.section('At the lock'));
  await tab.press('Show PIN');
  await tab.shows((await pinOf(owner, Mac)).pin);
  expect(await tab.text()).not.toContain(pin);
});

test('among 100 PINs, the oldest comes first once it is coming off', async () => {
  const { owner, guest, Mac, gateway } = await houseWithTenant(server);
  for (let count = 2; count < 100; count++) await owner.grant(await server.user(), Mac, 3);
  await gateway.obey();
  await revoke(owner, guest, Mac);
  const tab = await (await openConsole(server, owner)).go(doorPath(Mac));
  await tab.shows('1 PIN is still coming off the lock');
  await tab.press('See whose');
  await tab.shows('Still coming off: 1 · On the lock: 99');
  const rows = pinsOn(tab).getByRole('listitem');
  expect(await rows.first().innerText()).toMatch(/Flat 12.*Assume that it still opens the door/s);
  await tab.press('Show more', pinsOn(tab));
  await tab.press('Show more', pinsOn(tab));
  expect(await rows.count()).toBe(100);
});

test('a manager who is not the owner opens the lock, and cannot change its connection', async () => {
  const { owner, Mac, gateway } = await connectedHouse(server);
  const manager = await named(server, 'Caretaker');
  await owner.grant(manager, Mac, 2);
  const tab = await (await openConsole(server, manager)).go(devicePath(Mac));
  await gateway.during(tab.press('Open now'));
  await tab.shows('Front door is unlocked.');
  expect(await tab.text()).not.toMatch(/Disconnect|Gateways/);
  await gateway.find(DEVICE, { Online: false });
  await tab.press('Open now');
  await refused(tab, 'It is offline, so nothing was sent.');
  await tab.shows('The PINs on it still open it');
});

test("a manager stops someone else's run of a relay", async () => {
  const { owner, guest, Mac, gateway } = await houseWithTenant(server, { Kind: 'relay' });
  const tab = await (await openConsole(server, owner)).go(devicePath(Mac));
  await tab.press('Stop');
  await refused(tab, 'It is not running');
  await gateway.during(guest.call('openMachine', { Mac }));
  await gateway.during(tab.press('Stop'));
  await tab.shows('Front door is switched off.');
  await tab.follow('Activity');
  await tab.shows('Stopped by Office', tab.row('Flat 12 stopped using Front door'));
});

test('the owner changes the length of the PINs after a warning, and the audit log says so', async () => {
  const { owner, guest, Mac } = await houseWithTenant(server);
  const tab = await (await openConsole(server, owner)).go(devicePath(Mac));
  await tab.open('Change the connection');
  await tab.fill({ 'PIN length': { option: '8 digits' } });
  await tab.shows('Every PIN on this lock is replaced');
  await tab.finish('Save');
  expect((await pinOf(guest, Mac)).pin).toHaveLength(8);
  await tab.go('/activity?tab=audit');
  await tab.shows('Before: PINs of 6 digits', tab.row('Office changed the connection of Front door'));
  await tab.shows('Office connected Front to Front door');
});

test('an old page does not bring back a connection that was ended', async () => {
  const { owner, Mac } = await connectedHouse(server);
  const tab = await (await openConsole(server, owner)).go(devicePath(Mac));
  await tab.open('Change the connection');
  await owner.call('unlinkDevice', { Mac });
  await tab.press('Save');
  await tab.shows('This has changed since the page was loaded');
  expect((await owner.machine(Mac)).device).toBeNull();
});

test('PINs stay in view after a disconnection, until the owner says that the lock is gone', async () => {
  const { owner, Mac } = await houseWithTenant(server);
  const tab = await (await openConsole(server, owner)).go(devicePath(Mac));
  await tab.open('Disconnect');
  await tab.finish('Disconnect');
  await tab.go(devicePath(Mac));
  await tab.shows('The lock is disconnected, but its PINs are not all off');
  await tab.shows('Assume that it still opens the door', tab.row('Flat 12', pinsOn(tab)));
  await tab.open('The lock is gone or was reset');
  await tab.finish('Forget its PINs');
  await pinsOn(tab).waitFor({ state: 'hidden' });
  await tab.go('/activity?tab=audit');
  await tab.shows('Office disconnected Front from Front door');
  await tab.shows('not confirmed to be off', tab.row('Office stopped waiting for the former lock'));
});

test('a lock that is gone is disconnected by force in one step', async () => {
  const { owner, Mac } = await houseWithTenant(server);
  const tab = await (await openConsole(server, owner)).go(devicePath(Mac));
  await tab.open('Disconnect');
  await tab.fill({ 'The lock is gone or was reset': true });
  await tab.shows('they may go on opening it');
  await tab.finish('Disconnect');
  expect((await owner.call('listMachinePins', { Mac })).Pins).toEqual([]);
});

test('Today lists what is wrong with a lock, and the log says that a PIN was typed', async () => {
  const { owner, guest, Mac, gateway } = await houseWithTenant(server);
  const tab = await (await openConsole(server, owner)).go('/');
  await tab.shows('No problem has been reported', tab.section('Locks and relays'));
  const { PinId } = await gateway.entry((await pinOf(guest, Mac)).pin);
  await gateway.event('pin', { PinId });
  await gateway.event('jammed');
  await gateway.find(DEVICE, { Battery: 10 });
  await tab.go('/');
  await tab.shows('The lock jammed', tab.section('Locks and relays'));
  await tab.shows('Its battery is low', tab.section('Locks and relays'));
  expect(await tab.text()).not.toContain('No problem has been reported');
  await tab.follow('Activity');
  await tab.shows('With their PIN, at the keypad', tab.row('Flat 12 opened Front door'));
});
