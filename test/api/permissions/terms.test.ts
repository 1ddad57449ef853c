import { tally } from '../../support/client';
import { sharedServer } from '../../support/server';
import { atOnce, DAY, fromNow } from '../../support/wait';

const server = sharedServer();

/** Reports a use at each wall-clock time, and returns whether each was authorized. */
async function authorizedAt({ owner, guest, Mac }, times) {
  for (const OccurredAt of times) await guest.report(Mac, 'Use', { OccurredAt });
  return (await owner.log(Mac)).slice(-times.length).map(({ authorized }) => authorized);
}

describe('schedules', () => {
  const daysSinceFriday = (new Date().getUTCDay() + 2) % 7;
  const [friday, saturday] = [0, 1].map((offset) =>
    fromNow((offset - daysSinceFriday - 7) * DAY).slice(0, 10),
  );

  test('a range over midnight ends the next day', async () => {
    const fixture = await server.fixture();
    await fixture.owner.grant(fixture.guest, fixture.Mac, 3, {
      Schedule: [{ Days: [5], From: '22:00', To: '6:00' }],
    });
    const times = [
      `${friday} 05:00`,
      `${friday} 21:59`,
      `${friday} 22:00`,
      `${saturday} 05:59`,
      `${saturday} 06:00`,
      `${saturday} 23:00`,
    ];
    expect(await authorizedAt(fixture, times)).toEqual([false, false, true, true, false, false]);
  });

  test("two ranges on one day follow the machine's clock, and outside them an older record is in force", async () => {
    const fixture = await server.fixture({ TimeZone: 'Pacific/Honolulu' });
    const { owner, guest, Mac } = fixture;
    const Schedule = [
      { Days: [5], From: '08:00', To: '10:00' },
      { Days: [5], From: '14:00', To: '16:00' },
    ];
    await owner.grant(guest, Mac, 4, { EndTime: `${friday} 08:00` });
    await owner.decide(await guest.apply(Mac, { Schedule }), 1);
    const times = [
      ...['07:00', '09:00', '12:00', '15:59', '16:00'].map((clock) => `${friday} ${clock}`),
      `${friday}T09:00Z`,
      `${friday}T22:00Z`,
    ];
    expect(await authorizedAt(fixture, times)).toEqual([true, true, false, true, false, true, false]);
    expect((await guest.call('listMyApplications')).Applyings).toMatchObject([
      { schedule: Schedule, maxUses: null },
    ]);
    expect((await guest.records())[1].Schedule).toEqual(Schedule);
  });

  test('terms never stand in the way of a revocation, survive it, and go only with Clear', async () => {
    const { owner, guest, Mac } = await server.fixture();
    const terms = { Schedule: [{ Days: [1], From: '09:00', To: '10:00' }], MaxUses: 3 };
    await owner.grant(guest, Mac, 3, terms);
    expect(await owner.tryUpdate(guest, Mac, 2)).toBe('invalid_field');
    await owner.update(guest, Mac, 5);
    await owner.update(guest, Mac, 3);
    expect((await guest.messages('updateUserPermission')).at(-1)).toMatchObject(terms);
    await owner.update(guest, Mac, 2, { Clear: ['Schedule', 'maxuses'] });
    expect(await guest.records()).toMatchObject([
      { Schedule: null, MaxUses: null, UsesLeft: null, Active: true },
    ]);
  });
});

describe('use counts', () => {
  test('with MaxUses 2, exactly two of ten simultaneous uses are authorized', async () => {
    const { owner, guest, Mac } = await server.fixture();
    await owner.grant(guest, Mac, 3, { MaxUses: 2 });
    const key = await guest.key('write');
    await atOnce(10, (index) => (index % 2 ? key : guest).report(Mac));
    expect(tally((await owner.log(Mac)).map(({ authorized }) => authorized))).toEqual({ true: 2, false: 8 });
  });

  test('a used-up record stays in force over an older one, and its last use may still be stopped, once', async () => {
    const { owner, guest, Mac } = await server.fixture();
    await owner.grant(guest, Mac, 3);
    await owner.grant(guest, Mac, 4, { MaxUses: 1 });
    for (const action of ['Use', 'Stop', 'Stop', 'Use', 'Stop']) await guest.report(Mac, action);
    expect((await owner.log(Mac)).map(({ authorized }) => authorized)).toEqual([
      true,
      true,
      false,
      false,
      false,
    ]);
    expect(await guest.records()).toMatchObject([
      { Active: false },
      { Active: false, UsesLeft: 0, Machine: { userPass: '' } },
    ]);
    await owner.update(guest, Mac, null, { MaxUses: 3 });
    expect((await guest.records())[1]).toMatchObject({ Active: true, UsesLeft: 2 });
  });
});
