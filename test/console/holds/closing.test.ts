import { doorPath, house, openConsole } from '../../support/console';
import { createPass } from '../../support/feeds';
import { sharedServer } from '../../support/server';
import { fromNow, HOUR } from '../../support/wait';
import { openPass } from '../passes/guest-tab';
import { faultsOf } from '../screen-faults';
import { close, dayIn, holdsAt, laundry, reserve } from './laundry';

const server = sharedServer();
const DAY_AHEAD = dayIn(2);
const at = (time) => `${DAY_AHEAD} ${time}`;
const openDesk = async (manager, path) => (await openConsole(server, manager)).go(path);

test('a manager reads who loses what, closes two doors at once, and reopens one from Today', async () => {
  const { owner, guest, neighbour, Mac } = await laundry(server);
  const dryer = await owner.addMachine({ MachineName: 'Dryer' });
  await reserve(guest, Mac, at('10:00'), at('11:00'));
  const kept = await reserve(neighbour, Mac, at('12:00'), at('13:00'));
  const tab = await openDesk(owner, doorPath(Mac));
  await tab.open('Close this door');
  await tab.fill({ Reason: 'Flood', Until: DAY_AHEAD, 'Until: time': '12:00' });
  await tab.pick('Add a door', 'Dryer');
  await tab.shows(/Everyone but managers loses access to Washer and Dryer from now until .*12:00\./);
  await tab.shows('This cancels the reservation of Flat 12.');
  await tab.shows('still works for someone who remembers it');
  await tab.finish('Close for everyone');
  await tab.shows('one reservation is cancelled');
  await tab.shows(/Closed until .*12:00 · “Flood”/);
  expect(await faultsOf(tab)).toEqual([]);
  expect(await holdsAt(owner, dryer)).toMatchObject([{ kind: 'closure', reason: 'Flood' }]);

  await tab.go('/');
  await tab.open('Reopen', tab.row('Washer', tab.section('Closed doors')));
  await tab.finish('Reopen');
  expect(await holdsAt(owner, Mac)).toMatchObject([{ id: kept.id }]);
});

test("the door's page calls off a closure and cancels a reservation, and the audit log says so", async () => {
  const { owner, guest, Mac } = await laundry(server);
  await reserve(guest, Mac, at('10:00'), at('11:00'));
  await close(owner, Mac, { StartTime: at('14:00'), EndTime: at('15:00'), Reason: 'Service' });
  const tab = await openDesk(owner, doorPath(Mac));
  await tab.shows(/Flat 12 · .*10:00–11:00/, tab.section('Who can open it'));
  await tab.open('Call off');
  await tab.finish('Call off');
  await tab.open('Cancel reservation');
  await tab.shows("Cancel Flat 12's reservation?");
  await tab.finish('Cancel reservation');
  expect(await holdsAt(owner, Mac)).toEqual([]);
  await tab.go('/activity?tab=audit');
  await tab.shows('Flat 12 reserved Washer');
  await tab.shows(/14:00–15:00 · “Service”/, tab.row('Office closed Washer for everyone'));
  await tab.shows('Office called off a closure of Washer');
  await tab.shows("Office cancelled Flat 12's reservation of Washer");
});

test('Today leaves out a closed door to which the manager only has a key', async () => {
  const { owner, guest, Mac } = await laundry(server);
  await close(owner, Mac);
  await close(guest, await guest.addMachine({ MachineName: 'Shed' }));
  const tab = await openDesk(guest, '/');
  await tab.shows('Shed', tab.section('Closed doors'));
  expect(await tab.text()).not.toContain('Washer');
});

test('a hold is never worded as the end of a key', async () => {
  const { owner, guest, neighbour, Mac } = await laundry(server);
  await reserve(neighbour, Mac, at('10:00'), at('11:00'));
  const tab = await openDesk(owner, `${doorPath(Mac)}&who=${guest.id}`);
  await tab.shows(/Until .*10:00 · Then someone else has reserved it/);
  await tab.go(`${doorPath(Mac)}&who=${guest.id}&at=${DAY_AHEAD}T10:30`);
  await tab.shows('Flat 12 has a key, but may not use it');
  await tab.shows(/Reserved by someone else · Works from .*11:00/);

  await close(owner, Mac, { Reason: 'Broken' });
  await tab.go(`/people/${guest.id}`);
  await tab.shows('Closed until a manager reopens it · “Broken”');
  expect(await tab.text()).not.toMatch(/ended|taken away|No access/i);
});

test('a key that starts during a closure with no end is not said to lack credit', async () => {
  const { owner, guest, Mac } = await house(server);
  await owner.grant(guest, Mac, 3, { StartTime: at('10:00') });
  await close(owner, Mac);
  const tab = await (await openConsole(server, guest)).go('/keys');
  await tab.shows('Closed until a manager reopens it');
  expect(await tab.text()).not.toContain('credit');
});

test("reservations are switched on and off in the door's settings", async () => {
  const { owner, Mac } = await house(server);
  const tab = await openDesk(owner, `${doorPath(Mac)}&tab=settings`);
  await tab.fill({
    'People can reserve it': true,
    'Longest reservation, in minutes': '90',
    'Reservations for each person': '101',
  });
  await tab.press('Save');
  await tab.refusedAt('Reservations for each person', /100/);
  await tab.fill({ 'Reservations for each person': '2' });
  await tab.press('Save');
  await tab.shows('Saved.');
  expect(await owner.machine(Mac)).toMatchObject({ maxReserveMinutes: 90, maxReservations: 2 });

  await tab.go(`${doorPath(Mac)}&tab=settings`);
  await tab.fill({ 'People can reserve it': true });
  await tab.press('Save');
  await tab.shows('Saved.');
  await tab.go('/activity?tab=audit');
  await tab.shows('Longest reservation, in minutes: 90 → No reservations');
});

test('a guest reads why the door is closed and when the passcode is back, and the host is warned', async () => {
  const { owner, Mac } = await house(server, { UserPass: '470316' });
  await owner.change(Mac, { PasscodeLeadMinutes: 120 });
  const pass = await createPass(owner, [Mac], { StartTime: fromNow(-HOUR), EndTime: at('20:00') });
  await close(owner, Mac, { EndTime: at('12:00'), Reason: 'Wet paint' });
  const tab = await openPass(server, pass);
  await tab.shows(/Closed until .*12:00 · “Wet paint”/);
  await tab.shows(/The passcode appears here by .*12:00/);
  expect(await tab.text()).not.toContain('470316');
  expect(await faultsOf(tab)).toEqual([]);
  await (await openDesk(owner, '/')).shows('One of its doors is closed');
});
