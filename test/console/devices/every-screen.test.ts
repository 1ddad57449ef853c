// The screens and dialogs of connected locks and relays, with something in every list.
import en from '../../../console/src/texts/en.json';
import zh from '../../../console/src/texts/zh.json';
import { doorPath, named, openConsole, PHONE } from '../../support/console';
import { DEVICE, pinOf, PlayedGateway } from '../../support/played-gateway';
import { PASSWORD } from '../../support/client';
import { sharedServer } from '../../support/server';
import { faultsOf } from '../screen-faults';
import { devicePath, houseWithTenant } from './connected-house';

jest.setTimeout(300_000);

const server = sharedServer();

async function busyHouse() {
  const { owner, guest, Mac, gateway } = await houseWithTenant(server, { RemoteOpen: 'everyone' });
  const washer = await owner.addMachine({
    MachineName: 'Washer',
    HourlyRate: 3,
    AdminPass: '',
    UserPass: '',
  });
  await gateway.link(washer, { DeviceId: 'shelly-a8032ab1', Kind: 'relay' });
  await owner.grant(guest, washer, 3, { Money: 10 });
  await gateway.during(guest.call('openMachine', { Mac: washer }));
  const leaver = await named(server, 'Flat 3');
  const newcomer = await named(server, 'Flat 7');
  for (const user of [leaver, newcomer]) await owner.grant(user, Mac, 3);
  await owner.call('revokeAccess', { UserList: { UserId: leaver.id }, MacList: [{ Mac }] });
  const entry = await gateway.entry((await pinOf(newcomer, Mac)).pin);
  await gateway.report({ Pins: [{ ...entry, State: 'failed', Problem: 'no_slot' }] });
  await gateway.find(DEVICE, { Battery: 15 });
  await gateway.find('zigbee-0x00158d0001a2b3c4', { Name: 'Bike shed', Online: false, Battery: 90 });
  await gateway.event('unknown_pin');
  await PlayedGateway.add(owner, 'Garage');
  return { owner, guest, Mac, washer };
}

test.each([
  ['in English, light, at a desk', en, {}],
  ['in Chinese, dark, on a phone', zh, { ...PHONE, locale: 'zh-CN', colorScheme: 'dark' }],
])('%s, no screen about devices has a serious fault or scrolls sideways', async (_, texts, options) => {
  const { owner, guest, Mac, washer } = await busyHouse();
  const faults = await faultsOf(await (await openConsole(server, guest, options)).go('/keys'));
  const tab = await openConsole(server, owner, options);
  const look = async () => faults.push(...(await faultsOf(tab)));
  const dialogsOn = {
    '/': [],
    '/doors': [],
    [doorPath(Mac)]: [],
    [devicePath(Mac)]: [texts.device.change, texts.unlink.button, texts.ownPin.change],
    [devicePath(washer)]: [],
    '/activity': [],
    '/activity?tab=audit': [],
    '/gateways': [texts.makeDoor.button],
  };
  for (const [path, dialogs] of Object.entries(dialogsOn)) {
    await tab.go(path);
    await look();
    for (const dialog of dialogs) {
      await tab.open(dialog);
      await look();
      await tab.finish(texts.common.cancel);
    }
  }

  await tab.press(texts.common.more.replace('{{name}}', 'Hall cupboard'));
  await tab.page.getByRole('menuitem', { name: texts.gateways.delete }).click();
  await tab.fill({ [texts.gateways.force]: true });
  await look();
  await tab.finish(texts.common.cancel);

  await tab.open(texts.gateways.add);
  await tab.fill({ [texts.common.name]: 'Attic', [texts.account.yourPassword]: PASSWORD });
  await tab.press(texts.doors.addSubmit);
  await tab.shows(texts.start.waiting);
  await look();

  await tab.go(`/people/${guest.id}`);
  await look();
  await tab.open(texts.person.takeOffAll);
  await tab.press(texts.removal.submit);
  await tab.shows(texts.pinRemoval.waiting.text);
  await look();
  expect(faults).toEqual([]);
});
