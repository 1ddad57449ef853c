// What the holder of a pass sees.
import { house, openConsole } from '../../support/console';
import { createPass, day, dayAt, editPass } from '../../support/feeds';
import { underPath } from '../../support/path-proxy';
import { sharedServer } from '../../support/server';
import { eventually, fromNow, HOUR } from '../../support/wait';
import { connectedHouse, keyCard, loseAnswers, refused } from '../devices/connected-house';
import { faultsOf } from '../screen-faults';
import { openPass, refresh } from './guest-tab';

const server = sharedServer();
const PASSCODE = '470316';
const offlineHouse = (more = {}) => house(server, { UserPass: PASSCODE, ...more });

test.each([
  ['in English, light', {}, 'Your key from Office'],
  ['in Chinese, dark', { locale: 'zh-CN', colorScheme: 'dark' }, 'Office 给你的钥匙'],
])(
  '%s, the passcode is large and in view at once, with at most 120 kB of script',
  async (_, options, heading) => {
    const { owner, Mac } = await offlineHouse();
    const tab = await openPass(
      server,
      await createPass(owner, [Mac], { StartTime: fromNow(-HOUR) }),
      options,
    );
    await tab.shows(heading);
    const box = await tab.page.getByText(PASSCODE).boundingBox();
    expect(box.height).toBeGreaterThan(70);
    expect(box.y + box.height).toBeLessThan(400);
    expect(await faultsOf(tab)).toEqual([]);
    const scripts = await tab.page.evaluate(() =>
      performance
        .getEntriesByType('resource')
        .filter(({ name }) => name.endsWith('.js'))
        .map(({ decodedBodySize }) => decodedBodySize),
    );
    expect(Math.min(...scripts)).toBeGreaterThan(0);
    expect(scripts.reduce((sum, size) => sum + size)).toBeLessThanOrEqual(120_000);
  },
);

test("under a proxy's path it leaves a login alone, and puts no secret in an address, the storage or the title", async () => {
  const { owner, Mac } = await offlineHouse({ MachineName: '<b>{{door}}$t(guest.title)</b>' });
  const { code } = await createPass(owner, [Mac]);
  const tab = await openConsole(await underPath(server), owner);
  const cookies = await tab.page.context().cookies();
  const calls = [];
  tab.page.on('request', (request) => request.method() === 'POST' && calls.push(request.allHeaders()));
  await tab.go(`/pass#${code}`);
  await tab.shows(PASSCODE);
  await tab.shows('<b>{{door}}$t(guest.title)</b>');
  await tab.press('中文');
  await tab.shows('开门密码');
  expect(new Set((await Promise.all(calls)).map(({ cookie }) => cookie))).toEqual(new Set([undefined]));
  const kept = await tab.page.evaluate(() => JSON.stringify([document.title, localStorage, sessionStorage]));
  expect([kept, ...tab.urls.map((url) => url.split('#')[0])].join()).not.toMatch(
    new RegExp(`${code}|${PASSCODE}`),
  );
  expect(await tab.page.context().cookies()).toEqual(cookies);
  await (await tab.go('/doors')).shows('添加门锁');
});

test("before the stay it says when the passcode comes, on the door's clock", async () => {
  const { owner, Mac } = await offlineHouse();
  await owner.change(Mac, { PasscodeLeadMinutes: 120 });
  const pass = await createPass(owner, [Mac], { StartTime: '2040-03-01 15:00', EndTime: '2040-03-04 11:00' });
  const tab = await openPass(server, pass, { timezoneId: 'America/New_York' });
  await tab.shows('Works from 1 Mar 2040, 15:00 (China Time)');
  await tab.shows('The passcode appears here by 1 Mar 2040, 13:00');
  await tab.shows('4 Mar 2040, 11:00');
  expect(await tab.text()).not.toContain(PASSCODE);
});

test('the passcode comes by itself when the stay begins, and goes when it is ended', async () => {
  const { owner, Mac } = await offlineHouse();
  const pass = await createPass(owner, [Mac], { StartTime: fromNow(HOUR) });
  const tab = await openPass(server, pass);
  await tab.shows('Has not started yet');
  await editPass(owner, pass, { StartTime: fromNow(2000) });
  await refresh(tab);
  await tab.shows(PASSCODE);
  await owner.call('endPass', { PassId: pass.id });
  await refresh(tab);
  await tab.shows('This pass was cancelled');
  expect(await tab.text()).not.toContain(PASSCODE);
});

test('a pass that ran out says so, and works again once it is lengthened', async () => {
  const { owner, Mac } = await offlineHouse();
  const pass = await createPass(owner, [Mac], { StartTime: fromNow(-2 * HOUR) });
  await editPass(owner, pass, { EndTime: fromNow(-HOUR) });
  const tab = await openPass(server, pass);
  await tab.shows('ask Office, who can lengthen it');
  await editPass(owner, pass, { EndTime: fromNow(HOUR) });
  await refresh(tab);
  await tab.shows(PASSCODE);
});

test('another link in the same tab replaces the first, and a wrong or renewed one shows nothing', async () => {
  const { owner, Mac } = await offlineHouse();
  const cellar = await owner.addMachine({ MachineName: 'Cellar', UserPass: '990011' });
  const first = await createPass(owner, [Mac]);
  const second = await createPass(owner, [cellar]);
  const tab = await openPass(server, first);
  await tab.go(`/pass#${second.code}。`);
  await tab.shows('990011');
  expect(await tab.text()).not.toContain(PASSCODE);
  await editPass(owner, second, { Renew: true });
  await refresh(tab);
  await tab.shows('This link does not work');
  expect(await tab.text()).not.toContain('990011');
  for (const path of [`/pass#${first.code.slice(0, -1)}`, '/pass', `/pass#${owner.token}`]) {
    await (await tab.go(`/pass#${first.code}`)).shows(PASSCODE);
    await (await tab.go(path)).shows('This link does not work');
  }
  await tab.page.waitForLoadState('networkidle');
  tab.refusals.length = 0;
});

test('without a connection it keeps the passcode and says so, until the pass has ended', async () => {
  const { owner, Mac } = await offlineHouse();
  const tab = await openPass(server, await createPass(owner, [Mac]));
  await tab.page.route(/\/(user|admin)\//, (route) => route.abort());
  await refresh(tab);
  await tab.shows('No connection to the server');
  await tab.shows(PASSCODE);
  await tab.page.clock.setFixedTime(Date.now() + 3 * HOUR);
  await tab.shows('This pass has ended');
  expect(await tab.text()).not.toContain(PASSCODE);
  await tab.page.reload();
  await tab.shows('The server did not answer');
  await tab.page.unrouteAll();
  await tab.shows(PASSCODE);
  tab.refusals.length = 0;
});

test('each door says why it does not open', async () => {
  const { owner, Mac } = await offlineHouse();
  const cellar = await owner.addMachine({ MachineName: 'Cellar', UserPass: '990011' });
  const roof = await owner.addMachine({ MachineName: 'Roof', UserPass: '990022' });
  const washer = await owner.addMachine({ MachineName: 'Washer', UserPass: '990033', HourlyRate: 6 });
  const pass = await createPass(owner, [cellar, Mac, roof, washer]);
  await owner.call('revokeAccess', { UserList: { UserId: pass.userId }, MacList: [{ Mac: cellar }] });
  await editPass(owner, pass, { MacList: [cellar, Mac, washer].map((each) => ({ Mac: each })) });
  const tab = await openPass(server, pass);
  expect(await tab.page.locator('h2').allInnerTexts()).toEqual(['Cellar', 'Front door', 'Washer']);
  await tab.shows('Taken away by a manager', keyCard(tab, 'Cellar'));
  await tab.shows('Out of credit', keyCard(tab, 'Washer'));
  expect((await tab.text()).match(/\d{6}/g)).toEqual([PASSCODE]);
  expect(await faultsOf(tab)).toEqual([]);

  const weekday = new Date(day(2)).getUTCDay() || 7;
  await editPass(owner, pass, {
    EndTime: dayAt(5, '11:00'),
    Schedule: [{ Days: [weekday], From: '09:00', To: '12:00' }],
  });
  await refresh(tab);
  await tab.shows('Outside its weekly hours', keyCard(tab));
  await tab.shows(/Works from .*09:00/, keyCard(tab));
  expect(await tab.text()).not.toContain(PASSCODE);
});

test('at an offline lock each visit is counted once, also when its answer is lost', async () => {
  const { owner, Mac } = await offlineHouse();
  const tab = await openPass(server, await createPass(owner, [Mac], { MaxUses: 2 }));
  const mend = await loseAnswers(tab, '/user/infoOperateMachine');
  await tab.button('I went in').dblclick();
  await tab.shows('is not confirmed yet');
  await mend();
  await refresh(tab);
  await refused(tab, "Noted in the door's log");
  await tab.shows('This is your last use');
  await tab.press('I went in');
  await tab.shows('No uses left');
  expect(await tab.text()).not.toContain(PASSCODE);
  expect(await owner.log(Mac)).toHaveLength(2);
});

test('an offline machine with a price is started and stopped by hand', async () => {
  const { owner, Mac } = await offlineHouse({ HourlyRate: 6 });
  const pass = await createPass(owner, [Mac]);
  await owner.call('adjustCredit', { Mac, UserList: { UserId: pass.userId }, Amount: 20, Reason: 'Cash' });
  const tab = await openPass(server, pass);
  await tab.press('Start using');
  await tab.press('Stop using');
  await tab.button('Start using').waitFor();
  expect(await owner.log(Mac)).toHaveLength(2);
});

test('a PIN is shown before it works, and never passes for one that is on the lock', async () => {
  const { owner, Mac, gateway } = await connectedHouse(server);
  const pass = await createPass(owner, [Mac], { StartTime: fromNow(HOUR) });
  const [{ pin }] = pass.pins;
  const tab = await openPass(server, pass);
  await tab.shows(pin);
  await tab.shows('Your PIN goes on the lock on');
  await editPass(owner, pass, { Clear: ['StartTime'] });
  await refresh(tab);
  await tab.shows('Your PIN is not on the lock yet');
  expect(await tab.text()).not.toContain('Works now');
  await gateway.report({ Pins: [{ ...(await gateway.entry(pin)), State: 'failed', Problem: 'no_slot' }] });
  await tab.shows('because the lock is full');
  expect(await faultsOf(tab)).toEqual([]);
  await gateway.obey();
  await refresh(tab);
  await tab.shows('Works now');
  expect(await tab.button('Open now').count()).toBe(0);
});

test('the lock is opened by keyboard, and only its own word counts as open', async () => {
  const { owner, Mac, gateway } = await connectedHouse(server, { RemoteOpen: 'everyone' });
  const tab = await openPass(server, await createPass(owner, [Mac]));
  await tab.page.keyboard.press('Tab');
  await gateway.during(tab.page.keyboard.press('Enter'), 'failed');
  await refused(tab, 'The device says that it could not do it');
  await gateway.during(tab.page.keyboard.press('Enter'));
  await tab.shows('Front door is unlocked');
});

test('a relay is started, and can be stopped although that was the last use', async () => {
  const { owner, Mac, gateway } = await connectedHouse(server, { Kind: 'relay', RemoteOpen: 'everyone' });
  const tab = await openPass(server, await createPass(owner, [Mac], { MaxUses: 1 }));
  await gateway.during(tab.press('Start'));
  await tab.shows('It runs until');
  await gateway.during(tab.press('Stop'));
  await tab.shows('Front door is switched off');
  await eventually(async () => (await tab.button('Stop').count()) === 0, 'the button to go');
});
