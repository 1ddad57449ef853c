// What a guest's keys say, and what a manager is told before changing one.
import { adminOf } from '../support/buildings';
import { doorPath, house, named, openConsole, PHONE } from '../support/console';
import { sharedServer } from '../support/server';
import { DAY, fromNow, HOUR } from '../support/wait';

const server = sharedServer();
const card = (tab, name) => tab.page.getByRole('article', { name });
const mayEnter = async (user, Mac, At) => (await user.call('checkAccess', { Mac, At })).Access.level;
/** A week's hours on the day after tomorrow, which a key that ends within a day never reaches. */
const unreachedHours = () => [
  { Days: [new Date(Date.now() + 3 * DAY).getUTCDay() || 7], From: '09:00', To: '10:00' },
];

test('the last use shows the passcode before it is spent', async () => {
  const { owner, guest, Mac } = await house(server);
  await owner.grant(guest, Mac, 4, { MaxUses: 1 });
  const tab = await (await openConsole(server, guest, PHONE)).go('/keys');
  await tab.fromMenu('Front door', 'Start using');
  await tab.shows('This is your last use');
  await tab.press('Show passcode', tab.page.getByRole('dialog'));
  await tab.shows('user-secret');
  expect(await owner.log(Mac)).toEqual([]);
  await tab.finish('Start using');
  await tab.shows('No uses left');
});

test.each([
  ['running', { EndTime: '2039-1-1 12:00' }],
  ['ended', { EndTime: fromNow(-HOUR) }],
])('asking for more time keeps the other terms of a key that is %s', async (state, window) => {
  const { owner, guest, Mac } = await house(server);
  const Schedule = [{ Days: [1, 2], From: '09:00', To: '12:00' }];
  const StartTime = state === 'running' ? '2038-1-1 08:00' : undefined;
  await owner.grant(guest, Mac, 3, { ...window, StartTime, Schedule, MaxUses: 5 });
  if (state === 'running') await owner.grant(guest, Mac, 4, { EndTime: fromNow(HOUR), Additive: true });
  const tab = await (await openConsole(server, guest, PHONE)).go('/keys');
  await tab.fromMenu('Front door', 'Ask for more time');
  await tab.fill({ Until: '2040-3-1' });
  await tab.finish('Send the request');
  expect((await owner.call('listPendingApplications')).Request).toMatchObject([
    { needPermission: 3, schedule: Schedule, maxUses: 5, startTime: StartTime ? '2038-01-01 08:00' : null },
  ]);
});

test('a key that does not work says why in its own words', async () => {
  const { owner, guest } = await house(server);
  const doorWith = async (MachineName, terms, machine) => {
    const Mac = await owner.addMachine({ MachineName, ...machine });
    await owner.grant(guest, Mac, 3, terms);
    return Mac;
  };
  await owner.grant(guest, await doorWith('Closed'), 5, { EndTime: fromNow(DAY) });
  await doorWith('Never again', { EndTime: fromNow(HOUR), Schedule: unreachedHours() });
  await doorWith('Over', { StartTime: '2020-1-1 12:00', EndTime: '2021-1-1 12:00' });
  await doorWith('Plain', {}, { UserPass: '' });
  const sold = await guest.addMachine({ MachineName: 'Sold' });
  await guest.call('transferMachine', { Mac: sold, UserList: { Phone: owner.phone } });
  const tab = await (await openConsole(server, guest, PHONE)).go('/keys');
  await tab.shows('Key suspended for a time', card(tab, 'Closed'));
  await tab.shows('Has ended', card(tab, 'Never again'));
  await tab.shows('from 1 Jan 2020, 12:00 · until 1 Jan 2021, 12:00', card(tab, 'Over'));
  await tab.shows('No passcode is saved for this door', card(tab, 'Plain'));
  await tab.shows('The door has a new owner', card(tab, 'Sold'));
  expect(await tab.text()).not.toContain('Taken away');
});

test('among more than 50 keys, the one that works comes first', async () => {
  const { owner, guest, Mac } = await house(server);
  await owner.grant(guest, Mac, 3);
  for (let n = 0; n < 51; n++)
    await owner.grant(guest, await owner.addMachine({ MachineName: `Hotel ${n}` }), 4, {
      EndTime: fromNow(-DAY),
    });
  const tab = await (await openConsole(server, guest, PHONE)).go('/keys');
  await tab.shows('Front door', tab.page.getByRole('article').first());
});

test('offline, asking for access leaves the passcode on the page', async () => {
  const { owner, guest, Mac } = await house(server);
  await owner.grant(guest, Mac, 3);
  const tab = await (await openConsole(server, guest, PHONE)).go('/keys');
  await tab.press('Show passcode');
  await tab.shows('user-secret');
  await tab.page.context().setOffline(true);
  await tab.open('Ask for access');
  await tab.shows('This could not be loaded');
  await tab.press('Close');
  await tab.shows('user-secret');
  tab.faults = tab.faults.filter((fault) => !fault.includes('ERR_INTERNET_DISCONNECTED'));
  tab.refusals.length = 0;
});

test('an open page sees that a request was decided', async () => {
  const { owner, guest, Mac } = await house(server);
  const id = await guest.apply(Mac);
  const tab = await (await openConsole(server, guest, PHONE)).go('/keys');
  await tab.shows('Waiting');
  await owner.decide(id, 1);
  await tab.shows('Approved');
  await tab.shows('Works now');
});

test.each([
  [true, 3],
  [false, 5],
])(
  'shortening a key names the one beneath it; with the tick %s that one gives level %s',
  async (ticks, level) => {
    const { owner, guest, Mac } = await house(server);
    await owner.grant(guest, Mac, 3, { EndTime: '2040-6-1 12:00' });
    await owner.decide(await guest.apply(Mac, { Permission: 2 }), 1);
    const tab = await (await openConsole(server, owner)).go(`/people/${guest.id}`);
    await tab.open('Change');
    await tab.fill({ 'No end': true, Until: '2040-1-15' });
    await tab.shows('User · until 1 Jun 2040, 12:00');
    await tab.shows('ends for good');
    if (ticks) await tab.fill({ 'Let them apply again where this change uncovers them': true });
    await tab.finish('Save');
    expect(await mayEnter(guest, Mac, '2040-3-1 12:00')).toBe(level);
  },
);

test('one key of several is removed, also before it starts', async () => {
  const { owner, guest, Mac } = await house(server);
  await owner.grant(guest, Mac, 3, { EndTime: '2039-1-1 12:00' });
  await owner.grant(guest, Mac, 4, { StartTime: '2040-1-1 12:00' });
  const tab = await (await openConsole(server, owner)).go(`/people/${guest.id}`);
  await tab.button('Remove').last().click();
  await tab.shows('ends at once: Guest · from 1 Jan 2040');
  await tab.finish('Remove this key');
  expect(await mayEnter(guest, Mac)).toBe(3);
  expect(await mayEnter(guest, Mac, '2040-3-1 12:00')).toBe(5);
  await tab.go('/activity?tab=audit');
  await tab.shows("Office ended Flat 12's key to Front door");
});

test.each([
  ['uncovers a stronger one', [[2], [4, '2039-1-1 12:00']], 'Their role at once becomes: Manager', 2],
  [
    'leaves a closure',
    [[3], [4, '2039-1-1 12:00'], [2, '2040-1-1 12:00']],
    'For now they can no longer open it',
    5,
  ],
])('removing a key that %s says so first', async (_, grants, text, level) => {
  const { owner, guest, Mac } = await house(server);
  for (const [each, EndTime] of grants) await owner.grant(guest, Mac, each, { EndTime });
  const before = await guest.records();
  const tab = await (await openConsole(server, owner)).go(`/people/${guest.id}`);
  await tab.button('Remove').last().click();
  await tab.shows(text);
  expect(await guest.records()).toEqual(before);
  await tab.finish('Remove this key');
  expect(await mayEnter(guest, Mac)).toBe(level);
});

test('a request that can open nothing is not confirmed as access, and such a key is not given', async () => {
  const { owner, guest, Mac } = await house(server);
  await guest.apply(Mac, { EndTime: fromNow(-HOUR) });
  await guest.apply(Mac, { EndTime: fromNow(HOUR), Schedule: unreachedHours() });
  const tab = await (await openConsole(server, owner)).go('');
  for (const index of [0, 1]) {
    await tab.open('Approve', tab.row('No time is left in it').nth(index));
    await tab.shows('This will never open Front door');
    expect(await tab.text()).not.toContain('will be able to open');
    await tab.finish('Cancel');
  }
});

test('taking someone off all doors counts their keys and their requests apart', async () => {
  const { owner, guest, Mac } = await house(server);
  await owner.grant(guest, Mac, 3);
  await owner.grant(guest, await owner.addMachine(), 3, { EndTime: fromNow(-DAY) });
  await guest.apply(await owner.addMachine());
  const tab = await (await openConsole(server, owner)).go(`/people/${guest.id}`);
  await tab.open('Take off all doors');
  await tab.press('Take access away');
  await tab.shows('Flat 12 is off 1 door. Their request is declined.');
});

describe('a deputy', () => {
  async function withDeputy(EndTime) {
    const scene = await house(server);
    const deputy = await named(server, 'Deputy');
    await scene.owner.grant(deputy, scene.Mac, 2, { EndTime });
    return { ...scene, deputy };
  }

  test('who is shortened or removed has the keys listed that they gave and that outlast them', async () => {
    const { owner, guest, deputy, Mac } = await withDeputy('2041-1-1 12:00');
    await deputy.grant(guest, Mac, 3, { EndTime: '2040-6-1 12:00' });
    await deputy.grant(await named(server, 'Courier'), Mac, 4, { EndTime: '2039-1-1 12:00' });
    await owner.grant(await named(server, 'Lodger'), Mac, 3);
    const tab = await (await openConsole(server, owner)).go(`/people/${deputy.id}`);
    const listed = async () => {
      await tab.shows('Keys that Deputy gave');
      return (await tab.top.getByRole('listitem').allInnerTexts()).map((text) => text.split(' ·')[0]);
    };
    await tab.open('Change');
    await tab.fill({ Until: '2040-1-1' });
    expect(await listed()).toEqual(['Flat 12']);
    await tab.finish('Cancel');
    await tab.open('Take off all doors');
    expect(await listed()).toEqual(['Courier', 'Flat 12']);
  });

  test('is shown their own end, and is offered nothing on the owner or an equal', async () => {
    const { owner, deputy, Mac } = await withDeputy('2041-1-1 12:00');
    const tab = await (await openConsole(server, deputy)).go(doorPath(Mac));
    await tab.shows('You manage this door until 1 Jan 2041, 12:00');
    for (const { id } of [owner, await adminOf(server, owner, [Mac])]) {
      await tab.go(`/people/${id}`);
      await tab.shows('Works now');
      expect(await tab.page.getByRole('main').getByRole('button').count()).toBe(0);
    }
  });

  test('who is taken off loses the admin passcode from an open page', async () => {
    const { owner, deputy, Mac } = await withDeputy();
    const tab = await (await openConsole(server, deputy)).go(`${doorPath(Mac)}&tab=passcodes`);
    await tab.press('Show passcode', tab.section('Admin passcode'));
    await tab.shows('admin-secret');
    await owner.update(deputy, Mac, 3);
    await tab.page.getByText('admin-secret').waitFor({ state: 'hidden' });
  });
});
