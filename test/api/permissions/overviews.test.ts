import { sharedServer } from '../../support/server';
import { DAY, fromNow, HOUR, MINUTE } from '../../support/wait';

const server = sharedServer();
const All = [{ Mac: 'All' }];
const macsOf = ({ Machines }) => Machines.map(({ Machine }) => Machine.macAddress);

describe("one user's access", () => {
  test('says for each machine whether and why, with credit and a running use', async () => {
    const { owner, guest, Mac: door } = await server.fixture();
    const [washer, later, lost] = [
      await owner.addMachine({ HourlyRate: 6 }),
      await owner.addMachine(),
      await owner.addMachine(),
    ];
    const [StartTime, OccurredAt] = [fromNow(DAY), fromNow(-10 * MINUTE)];
    await owner.grant(guest, door, 4, { EndTime: fromNow(-DAY) });
    await owner.grant(guest, door, 3, { MaxUses: 3 });
    await owner.grant(guest, washer, 3, { Money: 20 });
    await owner.grant(guest, later, 4, { StartTime });
    await owner.grant(guest, lost, 3);
    await owner.update(guest, lost, 5);
    await guest.report(door, 'Use', { OccurredAt });
    await guest.report(door, 'Stop');
    await guest.report(washer, 'Use', { OccurredAt });
    expect((await guest.call('listUserAccess')).Machines).toMatchObject([
      {
        Machine: { macAddress: door, userPass: 'user-secret', adminPass: '' },
        Access: { allowed: true },
        Records: [{ Permission: 3, UsesLeft: 2, Active: true }],
        useStartedAt: null,
      },
      { Machine: { macAddress: washer }, balance: 20, useStartedAt: OccurredAt },
      {
        Machine: { userPass: '' },
        Access: { because: 'not_started', changesAt: StartTime },
        Records: [{ Active: false }],
      },
      { Machine: { userPass: '' }, Access: { because: 'revoked' }, Records: [] },
    ]);
  });

  test('is filtered and paged, and a manager sees only their own machines', async () => {
    const { owner, guest, Mac: front } = await server.fixture();
    const [back, theirs] = [await owner.addMachine({ MachineName: 'Back door' }), await guest.addMachine()];
    for (const Mac of [front, back]) await owner.grant(guest, Mac, 3);
    await guest.grant(owner, theirs, 3);
    const own = async (body) => macsOf(await guest.call('listUserAccess', body));
    expect(await own({ MacList: All })).toEqual([front, back, theirs]);
    expect(await own({ Managed: false })).toEqual([front, back]);
    expect(await own({ Managed: true })).toEqual([theirs]);
    expect(await own({ Search: 'BACK' })).toEqual([back]);
    expect(await own({ MacList: [{ Mac: front }] })).toEqual([front]);
    const first = await guest.call('listUserAccess', { Limit: 2 });
    expect([macsOf(first), first.Total, await own({ Cursor: first.NextCursor })]).toEqual([
      [back, theirs],
      3,
      [front],
    ]);

    const about = async (by, more) =>
      macsOf(await by.call('listUserAccess', { UserList: { UserId: guest.id }, ...more }));
    expect(await about(owner)).toEqual([front, back]);
    expect(await about(owner, { Managed: false })).toEqual([]);
    expect(await about(await server.user(), { MacList: All })).toEqual([]);
  });
});

describe('the timeline', () => {
  test("follows schedules, overlays and a change of clocks, on the machine's clock", async () => {
    const { owner, guest, Mac } = await server.fixture({ TimeZone: 'Europe/Berlin' });
    const [gone, later] = [await server.user(), await server.user()];
    await owner.grant(guest, Mac, 3, { Schedule: [{ Days: [5, 6, 7], From: '22:00', To: '06:00' }] });
    await owner.grant(guest, Mac, 2, { StartTime: '2030-3-30 5:00', EndTime: '2030-3-30 12:00' });
    await owner.grant(gone, Mac, 3);
    await owner.grant(gone, Mac, 5);
    await owner.grant(later, Mac, 4, { StartTime: '2030-4-1 0:00' });
    const { People } = await owner.call('getTimeline', { Mac, From: '2030-3-30 0:00', To: '2030-4-1 0:00' });
    const span = (from, to, level) => ({
      startsAt: `2030-03-${from}:00:00.000Z`,
      endsAt: `2030-03-${to}:00:00.000Z`,
      level,
    });
    expect(
      Object.fromEntries(People.map(({ User, isOwner, Spans }) => [User.id, { isOwner, Spans }])),
    ).toEqual({
      [owner.id]: { isOwner: true, Spans: [span('29T23', '31T22', 1)] },
      [guest.id]: {
        isOwner: false,
        Spans: [
          span('29T23', '30T04', 3),
          span('30T04', '30T11', 2),
          span('30T21', '31T04', 3),
          span('31T20', '31T22', 3),
        ],
      },
    });
  });

  test('has all of 14 days, and refuses more', async () => {
    const { owner, guest, Mac } = await server.fixture();
    await owner.grant(guest, Mac, 3, {
      Schedule: [{ Days: [1, 2, 3, 4, 5, 6, 7], From: '09:00', To: '10:00' }],
    });
    const until = (To) => owner.try('getTimeline', { Mac, From: '2030-8-1 0:00', To });
    expect((await until('2030-8-15 0:00')).People.find(({ isOwner }) => !isOwner).Spans).toHaveLength(14);
    expect([(await until('2030-8-15 0:01')).Field, (await until('2030-8-1 0:00')).Field]).toEqual([
      'To',
      'From',
    ]);
  });

  test('pages past those who cannot get in', async () => {
    const owner = await server.user();
    const Mac = await owner.addMachine({ HourlyRate: 1 });
    const expected = [owner.id];
    for (const Money of [5, 0, 0, 0, 5, 0, 0, 0, 5]) {
      const user = await server.user();
      await owner.grant(user, Mac, 3, { Money });
      if (Money > 0) expected.push(user.id);
    }
    const page = (Cursor) =>
      owner.call('getTimeline', { Mac, From: fromNow(0), To: fromNow(HOUR), Limit: 2, Cursor });
    const first = await page();
    const second = await page(first.NextCursor);
    expect([...second.People, ...first.People].map(({ User }) => User.id)).toEqual(expected);
    expect(second.NextCursor).toBeNull();
  });
});

test('a due passcode names who may know it and why, until it is changed', async () => {
  const { owner, guest, Mac } = await server.fixture();
  const [admin, quiet] = [await server.user(), await owner.addMachine({ UserPass: '' })];
  const due = async () => (await owner.call('listDuePasscodes', { MacList: All })).Machines;
  await owner.grant(admin, Mac, 2);
  for (const each of [Mac, quiet]) await owner.grant(guest, each, 4, { MaxUses: 1 });
  expect(await due()).toEqual([]);
  await owner.update(admin, Mac, 3);
  expect(await due()).toMatchObject([
    { userPassDue: false, adminPassDue: true, Holders: [{ User: { id: admin.id }, because: 'record' }] },
  ]);
  for (const each of [Mac, quiet]) await guest.report(each);
  await owner.change(Mac, { AdminPass: 'new' });
  expect(await due()).toMatchObject([
    {
      Machine: { macAddress: Mac },
      userPassDue: true,
      adminPassDue: false,
      Holders: [{ User: { id: guest.id }, because: 'no_uses_left' }],
    },
  ]);
  const leavers = [await server.user(), await server.user(), await server.user()];
  for (const leaver of leavers) {
    await owner.grant(leaver, Mac, 2);
    await owner.update(leaver, Mac, 5);
  }
  const [{ Holders, holderCount }] = await due();
  expect([Holders.map(({ User }) => User.id), holderCount]).toEqual([
    leavers.map(({ id }) => id).reverse(),
    4,
  ]);
  await owner.change(Mac, { AdminPass: 'newer', UserPass: 'newest' });
  expect(await due()).toEqual([]);
});

test('the record in force is shown, however many newer ones there are', async () => {
  const { owner, guest, Mac } = await server.fixture();
  await owner.grant(guest, Mac, 3);
  for (let day = 1; day <= 21; day++)
    await owner.grant(guest, Mac, 4, { StartTime: fromNow(day * DAY), EndTime: fromNow(day * DAY + HOUR) });
  const [{ Records }] = (await guest.call('listUserAccess')).Machines;
  expect([Records.length, Records[0].Active]).toEqual([21, true]);
});
