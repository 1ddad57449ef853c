import { outcomeOf, PASSWORD } from '../../support/client';
import { assertPush, assertSchema } from '../../support/contract';
import { rented } from '../../support/rented';
import { startServer } from '../../support/server';
import { atOnce } from '../../support/wait';
import { addReceiver } from '../../support/webhooks';

let server;
beforeAll(async () => {
  server = await startServer({ WEBHOOK_ALLOW_PRIVATE: 'true' });
});

test('each adjustment counts once, beside grants and charges, and changes no record', async () => {
  const { owner, guest, Mac, use, stop } = await rented(server);
  await atOnce(4, () => owner.adjust(guest, Mac, 1));
  await atOnce(4, () => owner.adjust(guest, Mac, 2, {}, { 'idempotency-key': 'once' }));
  await use(60);
  await stop(30);
  expect(await owner.adjust(guest, Mac, '-0.505')).toMatchObject({ Balance: 12.49 });
  expect(await guest.records(Mac)).toMatchObject([{ Money: 10, Balance: 12.49 }]);
});

test('a refund that empties the credit takes the passcode, and cash gives it back', async () => {
  const { owner, guest, Mac } = await rented(server);
  await owner.adjust(guest, Mac, -10);
  expect(await guest.passcodes(Mac)).toEqual([]);
  expect(await owner.machine(Mac)).toMatchObject({ passcodeChangeDue: true });
  await owner.adjust(guest, Mac, '+0.01');
  expect(await guest.passcodes(Mac)).toEqual(['user-secret']);
  expect(await owner.machine(Mac)).toMatchObject({ passcodeChangeDue: false });
});

test('a late report is judged with the adjustments', async () => {
  const { owner, guest, Mac, use } = await rented(server, {}, { Money: 0 });
  await owner.adjust(guest, Mac, 6);
  await use(90);
  await use(200);
  expect((await owner.log(Mac)).map(({ authorized }) => authorized)).toEqual([true, true]);
});

test('the user, the audit log and the webhooks hear of it, and the reason goes with the account', async () => {
  const { owner, guest, Mac } = await rented(server);
  const receiver = await addReceiver(owner, undefined, ['credit.adjusted']);
  await owner.adjust(guest, Mac, -4, { Reason: '退给小李' });
  const [push] = await guest.messages('creditAdjusted');
  assertPush(push);
  expect(push).toMatchObject({ Mac, Amount: -4, Balance: 6, Reason: '退给小李' });
  const entry = async () => (await owner.audit(Mac)).find(({ action }) => action === 'credit.adjusted');
  expect(await entry()).toMatchObject({
    Actor: { id: owner.id },
    User: { id: guest.id },
    before: { Balance: 10 },
    after: { Amount: -4, Balance: 6, Reason: '退给小李' },
  });
  await server.drained();
  const [event] = receiver.events();
  assertSchema('WebhookEvent', event);
  expect(event.data).toEqual({ Mac, Amount: -4, Balance: 6, UserId: guest.id, ActorId: owner.id });
  await guest.call('deleteAccount', { Password: PASSWORD });
  expect((await entry()).after).toEqual({ Amount: -4, Balance: 6, Reason: '' });
});

test('it is judged as a grant, and needs a record, an amount and a reason', async () => {
  const { owner, guest, Mac, balance } = await rented(server);
  const [manager, equal, stranger] = await atOnce(3, () => server.user());
  for (const user of [manager, equal]) await owner.grant(user, Mac, 2);
  const outcome = (user, ...more) => manager.adjust(user, Mac, ...more).then(outcomeOf);
  expect(await outcome(manager, 1)).toBe('own_access');
  expect(await outcome(equal, 1)).toBe('target_too_strong');
  expect(await outcome(stranger, 1)).toBe('no_record');
  for (const Amount of [0, '-0', 0.004, '--1', '5 yuan', 1e9, -1e9])
    expect(await outcome(guest, Amount)).toBe('invalid_field');
  expect(await outcome(guest, 1, { Reason: ' ' })).toBe('missing_field');
  expect(await balance()).toBe(10);
  expect(await outcome(guest, 999_999_999)).toBe('ok');
  expect(await outcome(guest, 1)).toBe('invalid_field');
});
