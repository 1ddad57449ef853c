import { PASSWORD } from '../support/client';
import { house, openConsole, PHONE } from '../support/console';
import { sharedServer } from '../support/server';
import { eventually, fromNow, HOUR } from '../support/wait';

const server = sharedServer();
const clockAt = (ms) => new Date(Date.now() + ms + 8 * HOUR).toISOString().slice(0, 16).split('T');

async function washer(terms = { Money: 20 }) {
  const scene = await house(server, { MachineName: 'Washer', HourlyRate: 6 });
  await scene.owner.grant(scene.guest, scene.Mac, 3, terms);
  return scene;
}

test('a stop that is pressed offline counts from that press, whatever the clock of the phone says', async () => {
  const { owner, guest, Mac } = await washer();
  const tab = await openConsole(server, guest, PHONE);
  await tab.page.clock.setSystemTime(Date.now() - 3 * HOUR);
  await tab.go('/keys');
  await tab.press('Start using');
  await tab.shows('In use since');
  await tab.page.context().setOffline(true);
  await tab.press('Stop using');
  await tab.shows('“Stop using” is saved on this device');
  const pressedBy = Date.now();
  await tab.page.waitForTimeout(3000);
  await tab.page.context().setOffline(false);
  const { endedAt } = await eventually(
    async () => (await guest.usage(Mac)).find((use) => use.endedAt),
    'the stop',
  );
  expect(Date.parse(endedAt)).toBeLessThanOrEqual(pressedBy);
  expect(await owner.log(Mac)).toMatchObject(Array(2).fill({ clockSuspect: false }));
  await tab.page.getByText('is saved on this device').waitFor({ state: 'hidden' });
  tab.refusals.length = 0;
});

test('a report that waits is sent when the console is next opened, on any screen', async () => {
  const { guest, Mac } = await washer();
  await guest.report(Mac);
  const tab = await (await openConsole(server, guest, PHONE)).go('/keys');
  await tab.page.route('**/reportOperations', (route) => route.abort());
  await tab.press('Stop using');
  await tab.shows('is saved on this device');
  await tab.page.goto('about:blank');
  await tab.page.unrouteAll();
  await tab.go('/account');
  await eventually(async () => (await guest.usage(Mac))[0].endedBy === 'stop', 'the stop');
  tab.refusals.length = 0;
});

test('on a connection that hangs, Stop can follow Start', async () => {
  const { guest, Mac } = await washer();
  const tab = await (await openConsole(server, guest, PHONE)).go('/keys');
  const held = [];
  await tab.page.route(/\/(api|user|admin)\//, (route) => held.push(route));
  await tab.press('Start using');
  await tab.shows('“Start using” is saved on this device');
  await tab.press('Stop using');
  await tab.shows('“Stop using” is saved on this device');
  const pressedBy = Date.now();
  await tab.page.route(/\/(api|user|admin)\//, (route) => route.continue());
  for (const route of held) await route.continue();
  const { endedAt } = await eventually(
    async () => (await guest.usage(Mac)).find((use) => use.endedAt),
    'the stop',
  );
  expect(Date.parse(endedAt)).toBeLessThanOrEqual(pressedBy);
});

test('a start that was answered counts although the keys cannot be read again', async () => {
  const { guest, Mac } = await washer();
  const tab = await (await openConsole(server, guest, PHONE)).go('/keys');
  await tab.page.route('**/getUserAccess', (route) => route.abort());
  await tab.press('Start using');
  await tab.shows('The server did not answer');
  await tab.press('Stop using');
  await eventually(async () => (await guest.usage(Mac))[0].endedBy === 'stop', 'the stop');
  await tab.page.unrouteAll();
  await tab.page.getByText('The server did not answer').waitFor({ state: 'hidden' });
  tab.refusals.length = 0;
});

test('a running use shows its cost so far, and an open page sees it end', async () => {
  const { owner, guest, Mac } = await washer();
  await guest.report(Mac, 'Use', { OccurredAt: fromNow(-HOUR) });
  const tab = await (await openConsole(server, guest, PHONE)).go('/keys');
  await tab.shows(/In use since .*, ¥6\.\d\d so far/);
  const desk = await (await openConsole(server, owner)).go('/activity?tab=paid');
  await desk.shows(/¥6\.\d\d so far/, desk.row('In use'));
  await guest.report(Mac, 'Stop');
  await tab.button('Start using').waitFor();
  await desk.row('In use').waitFor({ state: 'hidden' });
});

test('a manager corrects a use that was stopped late, again after a slip, and is named in the log', async () => {
  const { owner, guest, Mac } = await washer({ Money: 100 });
  const started = clockAt(-5 * HOUR);
  await guest.report(Mac, 'Use', { OccurredAt: started.join(' ') });
  await guest.report(Mac, 'Stop');
  const tab = await (await openConsole(server, owner)).go('/activity?tab=paid');
  const enter = async (hours) => {
    const [day, time] = new Date(Date.parse(`${started.join('T')}Z`) + hours * HOUR)
      .toISOString()
      .slice(0, 16)
      .split('T');
    await tab.fromMenu('Flat 12 · Washer', 'Correct the end');
    await tab.fill({ 'Really stopped': day, 'Really stopped: time': time });
  };
  for (const hours of [2, 1]) {
    await enter(hours);
    await tab.finish('Correct the end');
    expect(await guest.balance(Mac)).toBe(100 - 6 * hours);
  }
  await enter(3);
  await tab.press('Correct the end');
  await tab.shows('An end can only move earlier');
  await tab.go('/activity');
  await tab.shows('Entered by Office');
});

test('deleting an account names a running use and a debt, also where the key was given up', async () => {
  const { owner, guest, Mac } = await washer();
  await guest.report(Mac);
  const dryer = await owner.addMachine({ MachineName: 'Dryer', HourlyRate: 1 });
  await owner.grant(guest, dryer, 3);
  await owner.adjust(guest, dryer, -3);
  await guest.call('giveUpAccess', { Mac: dryer });
  const tab = await (await openConsole(server, guest, PHONE)).go('/account');
  await tab.open('Delete my account');
  await tab.shows('You are still using Washer');
  await tab.shows('You owe ¥3.00 at Dryer');
  await tab.fill({ 'Your password': PASSWORD });
  await tab.finish('Cancel');
});

test('a link names the price, and a future key says that it will need credit', async () => {
  const { owner, guest, Mac } = await house(server, { MachineName: 'Washer', HourlyRate: 6 });
  const { code } = await owner.invite(Mac, { StartTime: '2040-3-1 15:00' });
  const tab = await (await openConsole(server, guest, PHONE)).go(`/join#${code}`);
  await tab.shows('¥6.00 an hour · works once a manager has added credit');
  await tab.press('Accept');
  await tab.shows('It will also need credit');
  await tab.open('Ask for credit');
});
