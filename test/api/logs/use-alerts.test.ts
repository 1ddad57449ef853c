import { assertPush } from '../../support/contract';
import { latchkey } from '../../support/process';
import { startServer } from '../../support/server';
import { atOnce, fromNow, HOUR, MINUTE } from '../../support/wait';

let server;
beforeAll(async () => {
  server = await startServer();
});

const alerts = async (user) =>
  (await user.messages('machineUsed')).map(({ UserId, Authorized }) => [UserId, Authorized]);

test.each([
  [undefined, 'unauthorized', [false]],
  ['never', 'never', []],
  ['Always', 'always', [true, false]],
])('NotifyOfUse %s is %s', async (NotifyOfUse, notifyOfUse, told) => {
  const { owner, guest: tenant, Mac } = await server.fixture({ NotifyOfUse });
  const former = await server.user();
  await owner.grant(tenant, Mac, 3);
  await owner.grant(former, Mac, 5);
  for (const user of [owner, tenant, former])
    for (const Action of ['Stop', 'Use']) await user.report(Mac, Action);
  expect(await owner.machine(Mac)).toMatchObject({ notifyOfUse });
  expect(await alerts(owner)).toEqual(
    told.map((Authorized) => [(Authorized ? tenant : former).id, Authorized]),
  );
  expect(await alerts(tenant)).toEqual([]);
});

test('managers get one a minute for each user and machine, and of a batch the unauthorized use', async () => {
  const { owner, guest, Mac } = await server.fixture();
  await owner.change(Mac, { NotifyOfUse: 'always' });
  await owner.grant(guest, Mac, 3, { StartTime: fromNow(-HOUR) });
  const [before, within] = [fromNow(-2 * HOUR), fromNow(-MINUTE)];
  await guest.call('reportOperations', {
    Operations: [within, before].map((OccurredAt) => ({ Mac, Action: 'Use', OccurredAt })),
  });
  await atOnce(3, () => guest.report(Mac));
  const pushes = await owner.messages('machineUsed');
  expect(pushes).toMatchObject([{ Mac, UserId: guest.id, Authorized: false, OccurredAt: before }]);
  assertPush(pushes[0]);
  for (const shift of [-MINUTE, HOUR]) {
    await server.sql(
      'UPDATE contacts SET useNotifiedAt = useNotifiedAt + ? WHERE userId = ?',
      shift,
      guest.id,
    );
    await atOnce(3, () => guest.report(Mac));
  }
  expect(await alerts(owner)).toHaveLength(3);
});

test('a decision that an earlier version stored is listed with a whole Machine', async () => {
  const { owner, guest, Mac } = await server.fixture({ MachineName: '"passcodeChangeDue":false}' });
  await owner.decide(await guest.apply(Mac), 1);
  const decisions = await guest.messages('updateShenQingStatus');
  await server.sql(
    "UPDATE outbox SET payload = REPLACE(payload, ?, '')",
    ',"notifyOfUse":"unauthorized","passcodeLeadMinutes":null,"device":null',
  );
  await server.sql("DELETE FROM migrations WHERE name LIKE 'UseNotifications%'");
  expect(await latchkey(['migrate'], server.env)).toMatchObject({ code: 0 });
  expect(await guest.messages('updateShenQingStatus')).toEqual(decisions);
});
