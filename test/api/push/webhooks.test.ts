import { tally } from '../../support/client';
import { assertSchema } from '../../support/contract';
import { startServer } from '../../support/server';
import { never, startGetui, startReceiver } from '../../support/stand-ins';
import { atOnce, eventually, fromNow, HOUR } from '../../support/wait';
import { addReceiver } from '../../support/webhooks';

let server, getui;
beforeAll(async () => {
  getui = await startGetui();
  server = await startServer({ ...getui.env, WEBHOOK_ALLOW_PRIVATE: 'true' });
});

test('every type of event arrives signed, with its Mac and without a passcode', async () => {
  const { owner, guest, Mac } = await server.fixture();
  const [all, some] = [await addReceiver(owner), await addReceiver(owner, undefined, ['machine.used'])];
  await owner.decide(await guest.apply(Mac), 1);
  await guest.report(Mac, 'Use');
  await guest.report(Mac, 'Stop');
  await owner.update(guest, Mac, 5);
  await owner.change(Mac, { UserPass: 'new-secret' });
  await owner.call('deleteMachines', { Machines: [{ Mac }] });
  await server.drained();
  expect(all.events()).toMatchObject([
    { type: 'application.created', data: { UserId: guest.id, Status: 0 } },
    { type: 'application.decided', data: { Status: 1, ActorId: owner.id } },
    { type: 'permission.granted', data: { Permission: 3 } },
    { type: 'machine.used', data: { UserId: guest.id, Authorized: true } },
    { type: 'machine.stopped' },
    { type: 'permission.changed', data: { Permission: 5 } },
    { type: 'machine.changed', data: { UserPassChanged: true, AdminPassChanged: false } },
    { type: 'machine.deleted' },
  ]);
  for (const event of all.events()) assertSchema('WebhookEvent', event);
  expect(all.events().map(({ data }) => data.Mac)).toEqual(Array(8).fill(Mac));
  expect(JSON.stringify(all.events())).not.toContain('-secret');
  expect(await some.deliveries()).toMatchObject([
    { event: 'machine.used', state: 'delivered', attempts: 1, lastStatus: 200 },
  ]);
});

test('a user hears only of machines that they manage when the event happens', async () => {
  const { owner, guest, Mac } = await server.fixture();
  const hook = await addReceiver(guest, undefined, ['machine.changed']);
  for (const [level, window, MachineName] of [
    [3, {}, 'user'],
    [2, { StartTime: fromNow(HOUR) }, 'not yet'],
    [2, {}, 'manager'],
    [5, {}, 'revoked'],
  ]) {
    await owner.grant(guest, Mac, level, window);
    await owner.change(Mac, { MachineName });
  }
  await server.drained();
  expect(hook.events().map(({ data }) => data.MachineName)).toEqual(['manager']);
  for (const id of ['deleteWebhook', 'listWebhookDeliveries'])
    expect(await owner.outcome(id, { WebhookId: hook.id })).toBe('webhook_not_found');
});

test('a redirect is not followed', async () => {
  const { owner, Mac } = await server.fixture();
  const elsewhere = await startReceiver();
  const hook = await addReceiver(owner, () => [307, {}, { location: elsewhere.url }]);
  await owner.report(Mac);
  expect(await hook.attempted()).toMatchObject({ state: 'pending', lastStatus: 307 });
  expect(elsewhere.requests).toEqual([]);
  await hook.remove();
});

test.each([
  ['a 410', 410, 0],
  ['failing to the last attempt', 500, 9],
])('%s disables the webhook', async (_, status, attemptsBefore) => {
  const { owner, Mac } = await server.fixture();
  const hook = await addReceiver(owner, () => [status]);
  await owner.report(Mac);
  await hook.attempted();
  await server.sql(
    "UPDATE outbox SET attempts = ?, dueAt = 0 WHERE webhookId = ? AND state = 'pending'",
    attemptsBefore,
    hook.id,
  );
  await server.drained();
  await owner.report(Mac);
  expect((await owner.call('listWebhooks')).Webhooks).toMatchObject([{ enabled: false }]);
  expect(await hook.deliveries()).toMatchObject([{ state: 'failed', lastStatus: status }]);
  expect(await getui.next(owner.cid, 'webhookDisabled')).toMatchObject({ WebhookId: hook.id });
});

test('a hanging receiver delays no push and no other endpoint', async () => {
  const { owner, guest, Mac } = await server.fixture();
  const [hanging, healthy] = [await addReceiver(owner, never), await addReceiver(owner)];
  await atOnce(30, (Money) => owner.grant(guest, Mac, 3, { Money }));
  await eventually(
    () => getui.sentTo(guest.cid).length === 30 && healthy.requests.length === 30,
    'the others',
  );
  // Its first request has not even timed out.
  expect(hanging.requests.length).toBe(1);
  expect((await hanging.deliveries())[0].attempts).toBe(0);
  await hanging.remove();
});

test('a user has at most ten', async () => {
  const [user, { url: Url }] = [await server.user(), await startReceiver()];
  expect(tally(await atOnce(13, () => user.outcome('addWebhook', { Url })))).toEqual({
    ok: 10,
    too_many_webhooks: 3,
  });
});

test('a closure and its end arrive without its reason, which may name someone', async () => {
  const { owner, Mac } = await server.fixture();
  const hook = await addReceiver(owner);
  const { id: HoldId } = await owner.close(Mac, { Reason: 'Mr Li broke it' });
  await owner.call('endHold', { HoldId });
  await server.drained();
  expect(hook.events()).toMatchObject([
    { type: 'hold.created', data: { Mac, HoldId, HoldKind: 'closure', EndsAt: null } },
    { type: 'hold.ended', data: { HoldId, ActorId: owner.id } },
  ]);
  expect(JSON.stringify(hook.events())).not.toContain('Mr Li');
});
