import { house, named, openConsole, PHONE } from '../../support/console';
import { createPass } from '../../support/feeds';
import { sharedServer, startServer } from '../../support/server';
import { fromNow, HOUR, MINUTE } from '../../support/wait';
import { openPass } from '../passes/guest-tab';
import { faultsOf } from '../screen-faults';
import { laundry } from './laundry';

const server = sharedServer();

/** It ends now, so that it belongs to this month on any day. At 6 an hour it costs 3. */
async function washForHalfAnHour(user, Mac) {
  const end = Date.now();
  await user.report(Mac, 'Use', { OccurredAt: new Date(end - 30 * MINUTE).toISOString() });
  await user.report(Mac, 'Stop', { OccurredAt: new Date(end).toISOString() });
}

test('a resident reads their month and the one before, and so does their manager', async () => {
  const { owner, guest, Mac } = await laundry(server);
  await washForHalfAnHour(guest, Mac);
  await owner.adjust(guest, Mac, 5, { Reason: 'Paid cash' });
  const tab = await (await openConsole(server, guest, PHONE)).go('/keys');
  await tab.fromMenu('Washer', 'Statement');
  await tab.shows('-¥3.00', tab.row('30 minutes'));
  await tab.shows('+¥5.00', tab.row('Paid cash'));
  expect(await faultsOf(tab)).toEqual([]);
  expect(await tab.text()).toMatch(/Balance now\s+¥22.00.*\+¥20.00\s+At the start of the month\s+¥0.00/s);
  await tab.press('The month before');
  await tab.shows('Nothing was added or used');
  await tab.shows('At the end of the month');

  const desk = await (await openConsole(server, owner)).go(`/people/${guest.id}`);
  await desk.follow('Statement');
  await desk.shows('Flat 12 · Washer');
  await desk.shows('+¥5.00', desk.row('Paid cash'));
});

test("a month's totals are downloaded in full, and names and phones stay text", async () => {
  const { owner, Mac } = await laundry(server);
  const trickster = await named(server, '=1+1');
  const others = await Promise.all(Array.from({ length: 51 }, () => server.user()));
  for (const user of [trickster, ...others]) {
    await owner.grant(user, Mac, 3, { Money: 20 });
    await washForHalfAnHour(user, Mac);
  }
  const tab = await (await openConsole(server, owner)).go(`/activity?tab=paid&door=${Mac}`);
  await tab.follow('Monthly totals');
  await tab.shows('1 use · 30 minutes');
  const [header, ...rows] = (await tab.download('Download CSV')).trimEnd().split('\r\n');
  expect(header).toBe('\ufeffName,Phone,E-mail,Uses,Minutes,Cost (CNY)');
  expect(rows).toHaveLength(52);
  expect(rows).toContain(`'=1+1,"${trickster.phone}\t",,1,30,3`);
  await tab.follow('测试');
  await tab.shows('Balance now');
});

test("every amount is in the server's currency, also on a guest's page", async () => {
  const inEuros = await startServer({ CURRENCY: 'EUR' });
  const { owner, Mac } = await house(inEuros, { HourlyRate: 2.5 });
  const desk = await (await openConsole(inEuros, owner)).go(`/door?mac=${Mac}&tab=settings`);
  await desk.shows('€2.50 an hour');
  await desk.shows(/^€$/);
  const tab = await openPass(inEuros, await createPass(owner, [Mac], { StartTime: fromNow(-HOUR) }));
  await tab.shows('€2.50 an hour');
  expect((await desk.text()) + (await tab.text())).not.toContain('¥');
});
