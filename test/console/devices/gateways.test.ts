// An owner adds a gateway, makes doors of its devices, and takes them away again.
import { PASSWORD } from '../../support/client';
import { doorPath, house, named, openConsole } from '../../support/console';
import { operation } from '../../support/contract';
import { DEVICE, PlayedGateway } from '../../support/played-gateway';
import { latchkey } from '../../support/process';
import { sharedServer } from '../../support/server';
import { connectedHouse, houseWithTenant, loseAnswers, refused } from './connected-house';

const server = sharedServer();
const doorsOf = async (owner) => (await owner.call('listMachines')).Machines;
const gatewaysOf = async (owner) => (await owner.call('listGateways')).Gateways;
const menuEntry = (tab) => tab.page.getByRole('navigation').getByRole('link', { name: 'Gateways' });
const keyIn = async (tab) => /GATEWAY_KEY=(\S+)/.exec(await tab.field('Command').inputValue())[1];

async function ownerWithDevice(DeviceId, more) {
  const owner = await named(server, 'Office');
  const gateway = await PlayedGateway.add(owner);
  await gateway.find(DeviceId, more);
  return { owner, gateway, tab: await (await openConsole(server, owner)).go('/gateways') };
}

test('an owner adds a gateway, copies one command, sees a lock appear and connects it to their door', async () => {
  const { owner, Mac } = await house(server);
  const tab = await (await openConsole(server, owner)).go(`${doorPath(Mac)}&tab=settings`);
  expect(await menuEntry(tab).count()).toBe(0);
  await tab.follow('Connect');
  await tab.open('Add a gateway');
  await tab.fill({ Name: 'Hall cupboard', 'Your password': 'a typo' });
  await tab.press('Add');
  await tab.refusedAt('Your password', 'That password is wrong');
  await tab.fill({ 'Your password': PASSWORD });
  await tab.button('Add').dblclick();
  await tab.shows('Waiting for the gateway to connect');
  const key = await keyIn(tab);
  const start = `LATCHKEY_URL=${server.url} GATEWAY_KEY=${key}`;
  expect(await tab.field('Command').inputValue()).toBe(
    `${start} ZWAVE_URL=ws://127.0.0.1:3000 latchkey-gateway`,
  );
  await tab.fill({ 'What it drives': { option: 'Shelly' } });
  expect(await tab.field('Command').inputValue()).toBe(
    `${start} MQTT_URL=mqtt://user:password@127.0.0.1:1883 SHELLY_TOPICS=<topic> latchkey-gateway`,
  );

  await new PlayedGateway(server.url, key).find(DEVICE, { Battery: 80 });
  await tab.shows('The gateway is online, and has found 1 device.');
  await tab.finish('Done');
  expect(await tab.page.content()).not.toContain(key);
  expect(await gatewaysOf(owner)).toHaveLength(1);
  await menuEntry(tab).waitFor();
  await tab.shows('Lock · Battery 80%', tab.section('Hall cupboard'));

  await tab.open('Make it a door');
  await tab.fill({ 'PIN length': { option: '4 digits' }, 'Who may open it remotely': { option: 'Nobody' } });
  await tab.finish('Connect');
  await tab.shows('PINs of 4 digits');
  expect((await owner.machine(Mac)).device).toEqual({ kind: 'lock', online: true, remoteOpen: 'nobody' });
});

test('a relay becomes a new door with a price, under its own name and id', async () => {
  const { owner, tab } = await ownerWithDevice('shelly-washer', { Kind: 'relay', Name: 'Washer' });
  await tab.open('Make it a door');
  await tab.fill({ 'Price per hour': '3' });
  await tab.button('Connect').dblclick();
  await tab.shows('Washer is connected.');
  expect(await doorsOf(owner)).toMatchObject([
    {
      machineName: 'Washer',
      macAddress: expect.stringMatching(/^shelly-washer$/i),
      hourlyRate: 3,
      device: { kind: 'relay', remoteOpen: 'everyone' },
    },
  ]);
});

test.each([
  ["is a stranger's door already", async () => (await house(server)).Mac],
  ['is too long for a door', () => 'z'.repeat(200)],
  ['is the word that means every door', () => 'All'],
])('a device whose id %s still becomes a door', async (_, idOf) => {
  const { owner, tab } = await ownerWithDevice(await idOf());
  await tab.open('Make it a door');
  await tab.finish('Connect');
  expect(await doorsOf(owner)).toMatchObject([{ machineName: 'Front', device: { kind: 'lock' } }]);
  tab.refusals.length = 0;
});

test.each(['addMachine', 'linkDevice'])('a lost answer to %s leaves one door after a retry', async (id) => {
  const { owner, tab } = await ownerWithDevice(`lost-${id}`);
  const mend = await loseAnswers(tab, operation(id).path);
  await tab.open('Make it a door');
  await tab.press('Connect');
  await refused(tab, 'The server did not answer');
  await mend();
  await tab.finish('Connect');
  expect(await doorsOf(owner)).toMatchObject([{ device: { kind: 'lock' } }]);
});

test('a door that was added but not connected is offered again after a reload', async () => {
  const { owner, tab } = await ownerWithDevice((await house(server)).Mac);
  await tab.page.route(`**${operation('linkDevice').path}`, (route) => route.abort());
  await tab.open('Make it a door');
  await tab.press('Connect');
  await refused(tab, 'The door Front was added, but may not be connected');
  await tab.page.unrouteAll();
  await tab.go('/gateways');
  await tab.open('Make it a door');
  expect(await tab.field('Door').inputValue()).toBe('Front');
  await tab.finish('Connect');
  expect(await doorsOf(owner)).toMatchObject([{ device: { kind: 'lock' } }]);
});

test('a door with a price, or one that is only managed, is refused beside its field', async () => {
  const { owner, tab } = await ownerWithDevice(DEVICE);
  await owner.addMachine({ MachineName: 'Sauna', HourlyRate: 5 });
  const neighbour = await house(server);
  await neighbour.owner.grant(owner, neighbour.Mac, 2);
  await tab.open('Make it a door');
  await tab.choose('One of my doors');
  await tab.press('Connect');
  await tab.refusedAt('Door', 'Fill this in');
  await tab.pick('Door', 'Sauna');
  await tab.press('Connect');
  await tab.refusedAt('Door', 'cannot have a price per hour');
  await tab.pick('Door', 'Front door');
  await tab.press('Connect');
  await tab.refusedAt('Door', 'Only its owner');
});

test('a gateway whose key was ended is on Today, says what that means, and gets a new one', async () => {
  const { owner } = await connectedHouse(server);
  await latchkey(['user', 'set-password', owner.id], server.env, PASSWORD);
  const tab = await (await openConsole(server, owner)).go('/');
  await tab.shows('This gateway needs a new key', tab.section('Locks and relays'));
  expect(await tab.text()).not.toContain('No problem has been reported');
  await tab.follow('Hall cupboard');
  await tab.shows('It hears of no key that you take away');
  await tab.open('Make a new key');
  await tab.fill({ Name: 'Cellar', 'Your password': PASSWORD });
  await tab.press('Make a new key');
  await tab.shows('Waiting for the gateway to connect');
  await new PlayedGateway(server.url, await keyIn(tab)).find();
  await tab.shows('The gateway is online');
  await tab.finish('Done');
  expect(await tab.section('Cellar').innerText()).not.toContain('needs a new key');
});

test('a gateway that falls silent says when it was last seen, and comes back without a reload', async () => {
  const { gateway, tab } = await ownerWithDevice(DEVICE);
  const lastSeenAt = Date.parse('2020-03-01T10:00:00+08:00');
  await server.sql(
    'UPDATE gateway_heartbeats SET lastSeenAt = ? WHERE gatewayId = ?',
    lastSeenAt,
    gateway.id,
  );
  await tab.shows('Last seen 1 Mar 2020, 10:00. Until it is back it hears of no change');
  await tab.shows('Offline', tab.row('Front'));
  await gateway.find();
  await tab.shows('Online', tab.row('Front'));
});

test("Today is not clear while a deleted door's lock still has PINs", async () => {
  const { owner, Mac } = await houseWithTenant(server);
  await owner.addMachine();
  await owner.call('deleteMachines', { Machines: [{ Mac }] });
  const tab = await (await openConsole(server, owner)).go('/');
  await tab.shows('2 PINs are still coming off the lock', tab.section('Locks and relays'));
});

test('a gateway with PINs on its lock is deleted only by force, after a warning', async () => {
  const { owner } = await houseWithTenant(server);
  const tab = await (await openConsole(server, owner)).go('/gateways');
  await tab.fromMenu('Hall cupboard', 'Delete the gateway');
  await tab.shows('Only this gateway can take them off');
  await tab.press('Delete the gateway');
  await refused(tab, 'Nothing was deleted');
  await tab.fill({ 'The gateway is lost or broken: delete it anyway': true });
  await tab.shows('Its locks keep the PINs that they have');
  await tab.finish('Delete the gateway');
  expect(await gatewaysOf(owner)).toEqual([]);
  await menuEntry(tab).waitFor({ state: 'hidden' });
});

test('PINs that are coming off hold up the closing of an account, and forgetting their lock warns of them', async () => {
  const { owner, Mac } = await houseWithTenant(server);
  const tab = await (await openConsole(server, owner)).go(`${doorPath(Mac)}&tab=settings`);
  await tab.open('Delete');
  await tab.shows('every PIN comes off it, yours too');
  await tab.finish('Delete');
  await tab.follow('Gateways');
  await tab.shows('2 PINs are still coming off the lock');
  await tab.go('/account');
  await tab.open('Delete my account');
  await tab.fill({ 'Your password': PASSWORD });
  await tab.press('Delete my account');
  await refused(tab, 'PINs may still be on one of your locks');
  await tab.go('/gateways');
  await tab.fromMenu('Front', 'Forget this device');
  await tab.shows('2 PINs are not confirmed to be off it');
  await tab.finish('Forget this device');
  expect(await gatewaysOf(owner)).toMatchObject([{ Devices: [] }]);
});
