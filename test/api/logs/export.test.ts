import { parse } from 'csv-parse/sync';
import { sharedServer } from '../../support/server';
import { DAY, fromNow } from '../../support/wait';

const server = sharedServer();

const exported = async (owner, body) =>
  parse((await owner.call('exportMachineLog', body)).text, { bom: true, columns: true });

test("it is UTF-8 with a mark, on each machine's wall clock, in id order, within From and To", async () => {
  const { owner, Mac } = await server.fixture();
  const second = await owner.addMachine({ TimeZone: 'Pacific/Honolulu' });
  const day = fromNow(-3 * DAY).slice(0, 10);
  for (const [mac, clock] of [
    [Mac, '09:00'],
    [second, '10:00'],
    [Mac, '11:00'],
    [second, '12:00'],
  ])
    await owner.report(mac, 'Use', { OccurredAt: `${day} ${clock}` });
  const MacList = [{ Mac: 'All' }];
  const { text, headers } = await owner.call('exportMachineLog', { MacList });
  expect(text.slice(0, 9)).toBe('\ufeffId,Time,');
  expect(headers.get('content-type')).toBe('text/csv; charset=utf-8');
  expect(await exported(owner, { MacList, From: `${day} 10:00`, To: `${day} 12:00` })).toMatchObject([
    {
      Time: `${day} 10:00:00`,
      TimeZone: 'Pacific/Honolulu',
      Mac: second,
      MachineName: '前门',
      Action: 'Use',
      Authorized: 'true',
      Phone: `${owner.phone}\t`,
    },
    { Time: `${day} 11:00:00`, TimeZone: 'Asia/Shanghai', Mac },
  ]);
  expect(await owner.outcome('exportMachineLog', { MacList, From: `${day} 12:00`, To: `${day} 10:00` })).toBe(
    'invalid_field',
  );
});

test.each([
  ...['=1+1', '+1', '-1', '@SUM(A1)', '\t=1', '\r=1', ' =1', '＝1'].map((name) => [name, `'${name}`]),
  ...['001234', '12345678901234567890', '1E5', '3-1'].map((name) => [name, `${name}\t`]),
  ['a,"b"\n=c', 'a,"b"\n=c'],
])('the name %j stays text', async (name, cell) => {
  const owner = await server.user({ UserName: name });
  const Mac = await owner.addMachine({ MachineName: name });
  await owner.report(Mac);
  expect(await exported(owner, { MacList: [{ Mac }] })).toMatchObject([
    { UserName: cell, MachineName: cell },
  ]);
});

test('Authorized keeps one kind of entry', async () => {
  const { owner, guest, Mac } = await server.fixture();
  await owner.grant(guest, Mac, 4, { MaxUses: 1 });
  for (let count = 0; count < 3; count++) await guest.report(Mac);
  const kinds = async (Authorized) =>
    (await owner.call('exportMachineLog', { MacList: [{ Mac }], Authorized })).text.match(/(?<=,Use,)\w+/g);
  expect([await kinds(true), await kinds(false)]).toEqual([['true'], ['false', 'false']]);
});
