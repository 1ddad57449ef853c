// A backup that release 1.1.0 wrote after importing the two sheets in `sheets.json`. Since then the owner has set the
// dryer's price, ended one tenant's key and removed another from the group. Some MACs and addresses are oddly spelled.
import { readFileSync } from 'node:fs';
import { fileOf } from '../../compatibility/releases';
import { Client, PASSWORD, Person } from '../../support/client';
import { latchkey } from '../../support/process';
import { serve } from '../../support/server';
import { newStorage } from '../../support/storage';

const { locks, tenants, ids, logins } = JSON.parse(readFileSync(fileOf('1.1.0', 'sheets.json'), 'utf8'));
const statuses = ({ Rows }) => Rows.map(({ status }) => status);

async function upgraded() {
  const storage = await newStorage();
  const restored = await latchkey(['restore', fileOf('1.1.0', 'sheets-backup.gz')], storage);
  expect(restored).toMatchObject({ code: 0 });
  const { url } = await serve(storage);
  const personOf = ([name, login]) => [name, Object.assign(new Person(url), login)];
  return Object.fromEntries(Object.entries(logins).map(personOf));
}

test('the first import reopens nothing and changes no price, and the next applies what changed', async () => {
  const { owner, staying, ended, removed, corrected } = await upgraded();
  const again = await owner.importSheet('Machines', locks);
  expect(again.Rows.at(-1)).toMatchObject({ status: 'unchanged', kept: ['Hourly rate'] });
  expect(await owner.machine('dryer')).toMatchObject({ hourlyRate: 4 });
  // The last row's link is made again once it has expired.
  expect(statuses(await owner.importSheet('People', tenants)).slice(0, 4)).toEqual(
    Array(4).fill('unchanged'),
  );
  expect([...(await ended.levels('flat-2')), ...(await removed.levels('gate'))]).toEqual([5, 5]);
  expect(await staying.levels('gate', 'flat-1')).toEqual([3, 3]);

  await owner.importSheet('Machines', locks.replace('Dryer,0', 'Dryer,1'));
  expect(await owner.machine('dryer')).toMatchObject({ hourlyRate: 1 });
  await owner.importSheet('People', tenants.replaceAll('2090', '2091'));
  expect([...(await ended.levels('flat-2')), ...(await removed.levels('gate'))]).toEqual([3, 3]);
  expect(await corrected.levels('flat-1')).toEqual([3]);
});

test('Replace ends a door that 1.1.0 imported', async () => {
  const { owner, corrected } = await upgraded();
  const { Rows } = await owner.importSheet('People', `Phone,Door\n${corrected.phone},Flat 2`, {
    Replace: true,
  });
  expect(Rows).toMatchObject([{ stillHas: ['flat-1'] }]);
  expect(await corrected.levels('flat-1', 'flat-2')).toEqual([5, 3]);
});

test('a machine is found by the spelling that it was stored under, and by the plain one unless another has that', async () => {
  const { owner, neighbour, staying } = await upgraded();
  const names = (...macs) => Promise.all(macs.map(async (Mac) => (await owner.machine(Mac)).machineName));
  expect(await names('98 7B F3 00 01 01', '98:7B:F3:00:01:01')).toEqual(['Spaced', 'Spaced']);
  expect(await names('\u200e98:7B:F3:00:01:02', '987bf3000102')).toEqual(['Marked', 'Marked']);
  const [dotted, plain] = ['987B.F300.0103', '98:7B:F3:00:01:03'];
  expect(await names(dotted, plain, '98 7B F3 00 01 03')).toEqual([
    'Dotted twin',
    'Plain twin',
    'Plain twin',
  ]);

  expect(await neighbour.tryGrant(staying, plain, 3)).not.toBe('ok');
  expect(await owner.outcome('deleteMachines', { Machines: [{ Mac: plain }, { Mac: dotted }] })).toBe(
    'not_owner',
  );
  await neighbour.grant(staying, dotted, 3);
  await staying.report(dotted);
  expect(await staying.levels(dotted, plain)).toEqual([3, 5]);
  expect([(await neighbour.log()).length, (await owner.log()).length]).toEqual([1, 0]);

  await owner.call('deleteMachines', { Machines: [{ Mac: plain }] });
  expect(await owner.outcome('addMachine', { Machines: { Mac: dotted, MachineName: 'a' } })).toBe(
    'machine_exists',
  );
});

test('so is an account', async () => {
  const { owner } = await upgraded();
  const idOf = async (Email) => {
    const { User } = await new Client(owner.url).call('login', { Email, Password: PASSWORD });
    expect((await owner.call('getUser', { UserList: { Email } })).UserInfo.id).toBe(User.id);
    return User.id;
  };
  expect([await idOf('\u200bann@example.com'), await idOf('ann@example.com')]).toEqual([
    ids.marked,
    ids.marked,
  ]);
  expect([await idOf('bo@example.com\u200e'), await idOf('bo@example.com')]).toEqual([
    ids.markedTwin,
    ids.plainTwin,
  ]);
});
