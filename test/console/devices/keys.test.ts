// A guest's key to a connected lock or relay.
import { house, openConsole, PHONE } from '../../support/console';
import { operation } from '../../support/contract';
import { DEVICE, pinOf } from '../../support/played-gateway';
import { sharedServer } from '../../support/server';
import { connectedHouse, houseWithTenant, keyCard, loseAnswers, refused } from './connected-house';

const server = sharedServer();
const keysOf = async (guest) => (await openConsole(server, guest, PHONE)).go('/keys');
const callsTo = (tab, id) => tab.urls.filter((url) => url.endsWith(operation(id).path));

test('a key to an offline door asks for no PINs, gateways or log', async () => {
  const { owner, guest, Mac } = await house(server);
  await owner.grant(guest, Mac, 3);
  const tab = await keysOf(guest);
  await tab.shows('Works now');
  expect(['listMyPins', 'listGateways', 'listUserLog'].flatMap((id) => callsTo(tab, id))).toEqual([]);
});

test('a PIN is hidden until asked for, works once the lock has it, and can be changed', async () => {
  const { owner, guest, Mac, gateway } = await connectedHouse(server);
  await owner.grant(guest, Mac, 3);
  const { pin } = await pinOf(guest, Mac);
  const tab = await keysOf(guest);
  await tab.shows('Your PIN is not on the lock yet');
  expect(await keyCard(tab).innerText()).not.toMatch(/Works now|passcode|Open now/);
  expect(await tab.page.content()).not.toContain(pin);
  await gateway.obey();
  await tab.shows('Works now');
  await tab.press('Show PIN');
  await tab.shows(pin);
  const kept = await tab.page.evaluate(() =>
    JSON.stringify([location.href, document.title, { ...localStorage }, { ...sessionStorage }]),
  );
  expect(kept).not.toContain(pin);
  await tab.fromMenu('Front door', 'Change my PIN');
  await tab.finish('Change my PIN');
  await tab.shows('Your PIN is not on the lock yet');
  await tab.shows((await pinOf(guest, Mac)).pin);
  expect(await tab.text()).not.toContain(pin);
});

test('a PIN for a later stay says when it goes on', async () => {
  const { owner, guest, Mac } = await connectedHouse(server, { RemoteOpen: 'everyone' });
  await owner.grant(guest, Mac, 4, { StartTime: '2040-3-1 15:00' });
  const tab = await keysOf(guest);
  await tab.shows('Your PIN goes on the lock on 1 Mar 2040, 15:00.');
  expect(await tab.button('Open now').count()).toBe(0);
});

test('a PIN that could not be set says so', async () => {
  const { owner, guest, Mac, gateway } = await connectedHouse(server);
  await owner.grant(guest, Mac, 3);
  const entry = await gateway.entry((await pinOf(guest, Mac)).pin);
  await gateway.report({ Pins: [{ ...entry, State: 'failed', Problem: 'refused' }] });
  await (await keysOf(guest)).shows('Your PIN could not be set, because the lock refused it');
});

test('opening claims only what happened, and each press after a refusal is a new attempt', async () => {
  const { guest, gateway } = await houseWithTenant(server, { RemoteOpen: 'everyone' });
  const tab = await keysOf(guest);
  await gateway.find(DEVICE, { Online: false });
  await tab.press('Open now');
  await refused(tab, 'It is offline, so nothing was sent.');
  await gateway.find();
  await gateway.during(tab.press('Open now'), 'failed');
  await refused(tab, 'The device says that it could not do it');
  await Promise.all([tab.press('Open now'), gateway.commands()]);
  await tab.shows('Waiting for the device to confirm');
  await refused(tab, 'The lock did not answer. It may have opened');
  await gateway.during(tab.button('Open now').dblclick());
  await tab.shows('Front door is unlocked.');
  expect(callsTo(tab, 'openMachine')).toHaveLength(4);
});

test('after a lost answer the door may have opened, and the next press really opens it', async () => {
  const { owner, guest, Mac, gateway } = await houseWithTenant(server, { RemoteOpen: 'everyone' });
  const tab = await keysOf(guest);
  const mend = await loseAnswers(tab, operation('openMachine').path);
  await gateway.during(tab.press('Open now'));
  await refused(tab, "The server's answer did not arrive. It may have opened");
  await mend();
  await gateway.during(tab.press('Open now'));
  await tab.shows('Front door is unlocked.');
  expect(await owner.log(Mac)).toHaveLength(2);
});

describe.each([
  ['a free relay', {}, {}],
  ['a relay with a price', { HourlyRate: 6 }, { Money: 60 }],
])('%s', (_, price, credit) => {
  async function startedWith(terms) {
    const machine = { MaxUseMinutes: 45, ...price };
    const made = await connectedHouse(server, { Kind: 'relay', machine });
    await made.owner.grant(made.guest, made.Mac, 3, { ...credit, ...terms });
    const tab = await keysOf(made.guest);
    await made.gateway.during(tab.press('Start'));
    await tab.shows('Front door is on for 45 minutes');
    await tab.shows('It runs until');
    return { ...made, tab };
  }

  test.each([
    ['a key with no limit', {}],
    ["a key's last use", { MaxUses: 1 }],
  ])('is started with %s, and stopped after a reload', async (_, terms) => {
    const { owner, Mac, gateway, tab } = await startedWith(terms);
    await tab.go('/keys');
    await tab.shows('It runs until');
    await gateway.during(tab.press('Stop'));
    await tab.shows('Front door is switched off.');
    await tab.button('Stop').waitFor({ state: 'hidden' });
    expect((await owner.log(Mac)).map(({ source }) => source)).toEqual(['remote', 'remote']);
  });

  test("is stopped from another browser during a key's last use", async () => {
    const { guest, gateway } = await startedWith({ MaxUses: 1 });
    const other = await keysOf(guest);
    await other.shows('It runs until');
    await gateway.during(other.press('Stop'));
    await other.shows('Front door is switched off.');
  });
});

test('a relay that someone else is running is busy, and is not theirs to stop', async () => {
  const { owner, guest, Mac, gateway } = await houseWithTenant(server, { Kind: 'relay' });
  await gateway.during(owner.call('openMachine', { Mac }));
  const tab = await keysOf(guest);
  await tab.press('Start');
  await refused(tab, 'It is in use');
  await tab.fromMenu('Front door', 'Stop');
  await refused(tab, 'Someone else started it');
});

test('by keyboard, Stop takes the place of Start, and an impatient second Enter sends nothing', async () => {
  const { guest, gateway } = await houseWithTenant(server, { Kind: 'relay' });
  const tab = await keysOf(guest);
  await tab.button('Start').press('Enter');
  await tab.page.keyboard.press('Enter');
  await gateway.answer();
  await tab.shows('It runs until');
  await tab.page.getByText('Waiting for the device').waitFor({ state: 'hidden' });
  await gateway.during(tab.page.keyboard.press('Enter'));
  await tab.shows('Front door is switched off.');
  expect(callsTo(tab, 'openMachine')).toHaveLength(1);
});

test('a start that got no answer offers Stop too', async () => {
  const { guest, gateway } = await houseWithTenant(server, { Kind: 'relay' });
  const tab = await keysOf(guest);
  await Promise.all([tab.press('Start'), gateway.commands()]);
  await refused(tab, 'It may have started');
  await gateway.during(tab.press('Stop'));
  await tab.shows('Front door is switched off.');
});

test('a run that ends by its timer offers Start again', async () => {
  const { guest, gateway } = await houseWithTenant(server, { Kind: 'relay' });
  const tab = await keysOf(guest);
  await gateway.during(tab.press('Start'));
  await tab.shows('It runs until');
  await gateway.event('switched_off');
  await tab.go('/keys');
  await tab.button('Start').waitFor();
  expect(await tab.text()).not.toContain('It runs until');
});
