import { newId } from '../../support/client';
import { rented } from '../../support/rented';
import { sharedServer } from '../../support/server';
import { atOnce, DAY, fromNow, HOUR, MINUTE } from '../../support/wait';

const server = sharedServer();

/** A top-up of 50 that was just approved, and the grant with which a 2016 app follows it. */
async function approvedTopUp() {
  const { owner, guest, Mac, balance } = await rented(server, {}, { EndTime: fromNow(DAY) });
  const id = await guest.apply(Mac, { Money: 50 });
  await owner.decide(id, 1);
  return {
    owner,
    guest,
    Mac,
    id,
    balance,
    echo: (headers) => owner.grant(guest, Mac, 3, { Money: 50 }, headers),
  };
}

test('it adds nothing for a tenant who was revoked while the top-up waited', async () => {
  const { owner, guest, Mac } = await rented(server);
  const id = await guest.apply(Mac, { Money: 50 });
  await owner.grant(guest, Mac, 5);
  await owner.decide(id, 1);
  await atOnce(3, () => owner.grant(guest, Mac, 3, { Money: 50 }));
  expect(await guest.balance(Mac)).toBe(60);
  expect(await guest.passcodes(Mac)).toEqual([]);
});

test.each([
  [
    'another approval and its echo',
    65,
    async ({ owner, guest, Mac }) => {
      await owner.decide(await guest.apply(Mac, { Money: 5, Permission: 4 }), 1);
      await owner.grant(guest, Mac, 4, { Money: 5 });
    },
  ],
  ['an accepted invitation', 60, async ({ owner, guest, Mac }) => guest.accept(await owner.invite(Mac))],
  ['an edit that changes nothing', 60, ({ owner, guest, Mac }) => owner.update(guest, Mac, 3)],
  [
    '59 minutes',
    60,
    ({ id }) => server.sql('UPDATE applications SET echoUntil = echoUntil - ? WHERE id = ?', 59 * MINUTE, id),
  ],
  [
    'an hour',
    110,
    ({ id }) => server.sql('UPDATE applications SET echoUntil = echoUntil - ? WHERE id = ?', HOUR, id),
  ],
  ["a manager's edit", 110, ({ owner, guest, Mac }) => owner.update(guest, Mac, 4)],
  ["a manager's grant", 110, ({ owner, guest, Mac }) => owner.grant(guest, Mac, 4)],
])('after %s, the repeated application leaves a balance of %i', async (_, expected, meanwhile) => {
  const fixture = await approvedTopUp();
  await meanwhile(fixture);
  await fixture.echo();
  expect(await fixture.balance()).toBe(expected);
});

test('under an Idempotency-Key it is a grant', async () => {
  const { echo, balance } = await approvedTopUp();
  await echo({ 'idempotency-key': newId() });
  expect(await balance()).toBe(110);
});

test('an old app, which knows no schedule and no seconds, widens nothing by leaving them out', async () => {
  const { owner, guest, Mac } = await server.fixture();
  const terms = { Schedule: [{ Days: [1], From: '09:00', To: '10:00' }], MaxUses: 2 };
  await owner.decide(await guest.apply(Mac, { ...terms, Money: 5, EndTime: '2040-1-1 8:00:30' }), 1);
  await owner.grant(guest, Mac, 3, { Money: 5, EndTime: '2040-01-01 08:00' });
  expect(await guest.records()).toMatchObject([{ ...terms, Balance: 5 }]);
});

test('approving again has its own echo, which neither pays twice nor undoes a revocation', async () => {
  const { owner, guest, Mac, id, balance, echo } = await approvedTopUp();
  await echo();
  await owner.update(guest, Mac, 5);
  expect(await owner.decide(id, 1)).toBe('ok');
  await echo();
  expect(await balance()).toBe(60);
  expect(await guest.passcodes(Mac)).toEqual([]);
});
