import { newPhone, PASSWORD } from '../support/client';
import { house, openConsole, PHONE } from '../support/console';
import { sharedServer, startServer } from '../support/server';
import { codeSentTo } from '../support/tour';
import { DAY, fromNow, HOUR } from '../support/wait';

const server = sharedServer();
const card = (tab, name) => tab.page.getByRole('article', { name });

test('a newcomer goes from the link to the passcode in two screens, on at most 200 kB of script', async () => {
  const { owner, Mac } = await house(server);
  const { code } = await owner.invite(Mac, { EndTime: '2040-3-1 11:00', MaxUses: 2 });
  const tab = await openConsole(server, null, PHONE);
  await tab.go(`/join#${code}`);
  await tab.shows('Office has sent you a key');
  await tab.shows('Guest · until 1 Mar 2040, 11:00 · at most 2 times');
  const bytes = await tab.page.evaluate(() =>
    performance
      .getEntriesByType('resource')
      .reduce((sum, { name, encodedBodySize }) => sum + (name.endsWith('.js') ? encodedBodySize : 0), 0),
  );
  expect(bytes).toBeGreaterThan(50_000);
  expect(bytes).toBeLessThanOrEqual(200_000);
  await tab.fill({ 'Your name': 'Visitor', 'Phone or e-mail': owner.phone, 'Choose a password': PASSWORD });
  await tab.press('Create account and accept');
  await tab.refusedAt('Phone or e-mail', 'already has an account');
  await tab.fill({ 'Phone or e-mail': newPhone() });
  await tab.press('Create account and accept');
  await tab.shows('Works now', card(tab, 'Front door'));
  expect(await tab.page.content()).not.toContain('user-secret');
  await tab.press('Show passcode');
  await tab.shows('user-secret');
  const kept = await tab.page.evaluate(() =>
    JSON.stringify([
      location.href,
      document.title,
      document.cookie,
      localStorage,
      sessionStorage,
      history.state,
    ]),
  );
  expect(kept).not.toMatch(new RegExp(`user-secret|${code}|latchkey-\\w{8}=`));
  expect(tab.urls.filter((url) => url.includes(code))).toEqual([]);

  // At the door next day, they open the same link.
  await tab.go(`/join#${code}`);
  await tab.shows('has been used');
  tab.refusals.length = 0;
  await tab.follow('Go to my keys');
  await tab.shows('2 uses left', card(tab, 'Front door'));
});

test('someone with an account logs in and accepts a group, and their phone stays logged in', async () => {
  const { owner, guest, Mac } = await house(server);
  const GroupId = await owner.group([Mac, await owner.addMachine({ MachineName: 'Bike room' })]);
  const { code } = (await owner.call('createInvitation', { Invitation: { GroupId } })).Invitation;
  const tab = await (await openConsole(server, null, PHONE)).go(`/join#${code}。`);
  await tab.shows('Front door and Bike room');
  await tab.page.getByRole('tab', { name: 'I have an account' }).click();
  await tab.fill({ 'Phone or e-mail': guest.phone, Password: 'wrong' });
  await tab.press('Log in and accept');
  await tab.refusedAt('Password', 'wrong');
  await tab.fill({ Password: PASSWORD });
  await tab.press('Log in and accept');
  await tab.shows('Works now', card(tab, 'Bike room'));
  expect(await guest.levels(Mac)).toEqual([3]);
});

test('where only the invited may register, and with a code, the link does both', async () => {
  const open = await startServer();
  const { owner, Mac } = await house(open);
  const { code } = await owner.invite(Mac);
  const strict = await open.sibling(['serve'], {
    REGISTRATION: 'invited',
    REGISTER_CODE: 'required',
    SMS_PROVIDER: 'log',
  });
  await open.stop();
  const tab = await (await openConsole(strict, null, PHONE)).go('');
  expect(await tab.text()).not.toContain('new here');
  const phone = newPhone();
  await tab.go(`/join#${code}`);
  await tab.fill({ 'Your name': 'Visitor', 'Phone or e-mail': phone, 'Choose a password': PASSWORD });
  await tab.press('Send code');
  await tab.fill({ 'Six-digit code': await codeSentTo(strict, phone) });
  await tab.press('Create account and accept');
  await tab.shows('Works now');
});

test('each key says whether it works, or why not and from when', async () => {
  const { owner, guest } = await house(server);
  const cases = [
    ['Later', {}, { StartTime: '2040-3-1 15:00' }, ['Has not started yet', 'Works from 1 Mar 2040, 15:00']],
    [
      'Abroad',
      { TimeZone: 'Europe/Berlin' },
      { StartTime: '2040-3-1 15:00' },
      ['Works from 1 Mar 2040, 15:00 (CET)'],
    ],
    ['Over', {}, { EndTime: fromNow(-HOUR) }, ['Has ended']],
    ['Dryer', { HourlyRate: 4 }, {}, ['Out of credit', '¥0.00 left']],
    ['Lost', {}, { Permission: 5 }, ['Taken away by a manager']],
  ];
  for (const [MachineName, machine, terms] of cases)
    await owner.grant(guest, await owner.addMachine({ MachineName, ...machine }), 3, terms);
  const tab = await (await openConsole(server, guest, PHONE)).go('');
  for (const [name, , , texts] of cases) for (const text of texts) await tab.shows(text, card(tab, name));
  expect(await tab.button('Show passcode').count()).toBe(0);
});

test('a key starts by itself, and a stale page shows no passcode after a revocation', async () => {
  const { owner, guest, Mac } = await house(server);
  const tab = await openConsole(server, guest, PHONE);
  await owner.grant(guest, Mac, 4, { StartTime: fromNow(5000) });
  await tab.go('/keys');
  await tab.shows('Works now');
  await owner.update(guest, Mac, 5);
  await tab.press('Show passcode');
  await tab.shows('There is no passcode to show');
  expect(await tab.page.content()).not.toContain('user-secret');
});

test('a use is started and stopped, once for a double click, and credit is asked for', async () => {
  const { owner, guest, Mac } = await house(server, { MachineName: 'Washer', HourlyRate: 1 });
  await owner.grant(guest, Mac, 3, { Money: 20, EndTime: fromNow(DAY) });
  const tab = await (await openConsole(server, guest, PHONE)).go('/keys');
  await tab.shows('¥20.00 left');
  await tab.button('Start using').dblclick({ delay: 150 });
  await tab.shows('In use since');
  await tab.page.reload();
  await tab.press('Stop using');
  await tab.button('Start using').waitFor();
  expect((await owner.log(Mac)).map(({ action }) => action)).toEqual(['0', '1']);
  await tab.fromMenu('Washer', 'Ask for credit');
  await tab.fill({ Amount: '12.5' });
  await tab.finish('Send the request');
  await tab.shows('¥12.50 more credit');
  expect((await owner.call('listPendingApplications')).Request).toMatchObject([{ topUp: true, money: 12.5 }]);
  expect((await owner.audit(Mac)).at(-1).after.TopUp).toBe(true);
});

test('a guest applies, withdraws, and gives up a key', async () => {
  const { owner, guest, Mac } = await house(server);
  const tab = await (await openConsole(server, guest, PHONE)).go('/keys');
  await tab.shows('You have no keys yet');
  await tab.open('Ask for access');
  await tab.fill({ 'Device ID': Mac.toLowerCase().replaceAll(':', '') });
  await tab.press('Next');
  await tab.fill({ Until: '2040-3-1', 'Message to the managers': 'For the move' });
  await tab.finish('Send the request');
  await tab.shows('Guest · until the end of 1 Mar 2040', tab.row('Waiting'));
  expect((await owner.call('listPendingApplications')).Request).toMatchObject([
    { endTime: '2040-03-02 00:00', reason: 'For the move' },
  ]);
  await tab.open('Withdraw');
  await tab.finish('Withdraw');
  await tab.shows('For the move', tab.row('Withdrawn'));

  await owner.grant(guest, Mac, 3);
  await tab.go('/keys');
  await tab.fromMenu('Front door', 'Give up this key');
  expect(await guest.levels(Mac)).toEqual([3]);
  await tab.finish('Give up this key');
  await tab.shows('You have no keys yet');
  expect(await guest.levels(Mac)).toEqual([5]);
});
