import { outcomeOf, tally } from '../../support/client';
import { rented } from '../../support/rented';
import { sharedServer } from '../../support/server';
import { atOnce, DAY, fromNow, HOUR } from '../../support/wait';

const server = sharedServer();

test('no more than 20 applications are pending', async () => {
  const { guest, Mac } = await server.fixture();
  const answers = await atOnce(25, () =>
    guest.try('applyForPermission', { ApplyDetail: { Mac, Permission: 3 } }),
  );
  expect(tally(answers.map(outcomeOf))).toEqual({ ok: 20, too_many_applications: 5 });
});

test('two managers decide an application once', async () => {
  const { owner, guest, Mac } = await server.fixture();
  const manager = await server.user();
  await owner.grant(manager, Mac, 2);
  for (let round = 0; round < 5; round++) {
    const [id, before] = [await guest.apply(Mac), (await guest.records()).length];
    const [approval, rejection] = await Promise.all([owner.decide(id, 1), manager.decide(id, -1)]);
    expect([approval, rejection].sort()).toEqual(['already_decided', 'ok']);
    expect(await guest.records()).toHaveLength(before + Number(approval === 'ok'));
  }
  expect(await guest.messages('updateShenQingStatus')).toHaveLength(5);
});

describe('a top-up', () => {
  test("adds its money to the newest record and widens nothing, also when the app's grant follows", async () => {
    const EndTime = fromNow(DAY);
    const { owner, guest, Mac } = await rented(server, {}, { EndTime });
    const id = await guest.apply(Mac, { Money: 5 });
    expect((await owner.call('listPendingApplications')).Request).toMatchObject([{ topUp: true }]);
    await Promise.all([owner.decide(id, 1), owner.decide(id, 1)]);
    await owner.grant(guest, Mac, 3, { Money: 5 });
    expect(await guest.records()).toMatchObject([{ Money: 15, Balance: 15, EndsAt: EndTime }]);
  });

  test('does not let a user back in who was revoked while it waited', async () => {
    const { owner, guest, Mac } = await rented(server);
    const id = await guest.apply(Mac, { Money: 5 });
    await owner.update(guest, Mac, 5);
    await owner.decide(id, 1);
    expect(await guest.records()).toMatchObject([{ Permission: 5, Money: 15, Active: false }]);
  });

  test.each([[{ Permission: 4 }], [{ EndTime: fromNow(DAY) }], [{ MaxUses: 1 }]])(
    'is not what an application with %j is',
    async (more) => {
      const { owner, guest, Mac } = await rented(server);
      await owner.decide(await guest.apply(Mac, { Money: 5, ...more }), 1);
      expect(await guest.records()).toMatchObject([
        { Money: 10, Balance: 15 },
        { Money: 5, Balance: 15 },
      ]);
    },
  );
});

test('a top-up goes to the newest record at its level, not to the newest record', async () => {
  const { owner, guest, Mac } = await rented(server, {}, { EndTime: fromNow(DAY) });
  await owner.grant(guest, Mac, 5, { StartTime: fromNow(-2 * DAY), EndTime: fromNow(-DAY) });
  await owner.decide(await guest.apply(Mac, { Money: 5 }), 1);
  expect(await guest.records()).toMatchObject([{ Money: 15 }, { Money: 0 }]);
});

test('an application that was shown as a grant is approved as one, whatever was granted meanwhile', async () => {
  const { owner, guest, Mac } = await server.fixture({ HourlyRate: 6 });
  const id = await guest.apply(Mac, { Money: 5 });
  await owner.grant(guest, Mac, 3, { EndTime: fromNow(DAY) });
  await owner.decide(id, 1);
  expect((await guest.call('listMyApplications')).Applyings).toMatchObject([{ topUp: false }]);
  expect(await guest.records()).toMatchObject([{ Money: 0 }, { Money: 5, EndsAt: null }]);
});

test('a withdrawn application cannot be approved, and a decided one cannot be withdrawn', async () => {
  const { owner, guest, Mac } = await server.fixture();
  const withdraw = (ShenQingId) => guest.outcome('withdrawApplication', { ShenQingId });
  const [withdrawn, approved, rejected] = [
    await guest.apply(Mac),
    await guest.apply(Mac),
    await guest.apply(Mac),
  ];
  expect([await withdraw(withdrawn), await withdraw(withdrawn)]).toEqual(['ok', 'ok']);
  expect((await owner.audit(Mac)).at(-1)).toMatchObject({
    Actor: { id: guest.id },
    after: { Status: -1, Withdrawn: true },
  });
  expect(await owner.decide(withdrawn, 1)).toBe('already_decided');
  await owner.decide(approved, 1);
  await owner.decide(rejected, -1);
  expect([await withdraw(approved), await withdraw(rejected)]).toEqual([
    'already_decided',
    'already_decided',
  ]);
  expect((await guest.call('listMyApplications')).Applyings).toMatchObject([
    { statusCode: -1, withdrawn: true },
    { statusCode: 1, withdrawn: false },
    { statusCode: -1, withdrawn: false },
  ]);
  expect((await guest.messages('updateShenQingStatus')).map(({ ShenQingId }) => ShenQingId)).toEqual([
    approved,
    rejected,
  ]);
});

test('applications that were withdrawn, or whose window has passed, do not count toward the limit', async () => {
  const { guest, Mac } = await server.fixture();
  const tryApply = () => guest.outcome('applyForPermission', { ApplyDetail: { Mac, Permission: 3 } });
  await guest.apply(Mac, { EndTime: fromNow(-HOUR) });
  const [ShenQingId] = await atOnce(20, () => guest.apply(Mac, { EndTime: fromNow(HOUR) }));
  expect(await tryApply()).toBe('too_many_applications');
  await guest.call('withdrawApplication', { ShenQingId });
  expect(await tryApply()).toBe('ok');
});
