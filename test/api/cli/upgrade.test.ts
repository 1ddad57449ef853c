// Migrations that work out from the history what 1.0.0 did not store. Each test makes the history,
// takes away what only this version writes, and migrates again.
import { latchkey } from '../../support/process';
import { rented } from '../../support/rented';
import { startServer } from '../../support/server';
import { atOnce, DAY, fromNow } from '../../support/wait';

let server;
beforeAll(async () => {
  server = await startServer();
});

async function upgrade(migration, ...undoing) {
  for (const statement of undoing) await server.sql(statement);
  await server.sql('DELETE FROM migrations WHERE name LIKE ?', `${migration}%`);
  expect(await latchkey(['migrate'], server.env)).toMatchObject({ code: 0 });
}

test("an approval of the last hour keeps its echo, until a manager's change", async () => {
  const [paid, revoked] = await atOnce(2, () => rented(server, {}, { EndTime: fromNow(DAY) }));
  for (const { owner, guest, Mac } of [paid, revoked])
    for (const Money of [20, 40]) await owner.decide(await guest.apply(Mac, { Money }), 1);
  await revoked.owner.grant(revoked.guest, revoked.Mac, 5);
  await upgrade('Echoes', 'UPDATE applications SET echoUntil = NULL');
  for (const { owner, guest, Mac } of [paid, revoked]) await owner.grant(guest, Mac, 3, { Money: 20 });
  expect([await paid.balance(), await revoked.balance()]).toEqual([70, 90]);
});

test('a live invitation answers for what happened since it was made', async () => {
  const { owner, guest: stranger, Mac } = await server.fixture();
  const [demoted, promoted, restored, reset] = await atOnce(4, () => server.user());
  for (const user of [demoted, restored, reset]) await owner.grant(user, Mac, 2);
  await owner.grant(promoted, Mac, 4);
  const ofOwner = await owner.invite(Mac, { Permission: 2, MaxAccepts: 9 });
  const [ofRestored, ofReset] = [await restored.invite(Mac), await reset.invite(Mac)];
  await owner.grant(demoted, Mac, 4);
  await owner.grant(promoted, Mac, 3);
  for (const level of [5, 2]) await owner.update(restored, Mac, level);
  await upgrade(
    'DeadInvitations',
    'UPDATE invitations SET revokedAt = NULL',
    'DELETE FROM revocations',
    `UPDATE users SET verifiedAt = ${Date.now()} WHERE id = ${reset.id}`,
  );
  expect(await demoted.accept(ofOwner)).toBe('invitation_dead');
  expect(await stranger.accept(ofRestored)).toBe('invitation_dead');
  expect(await stranger.accept(ofReset)).toBe('invitation_dead');
  expect([await promoted.accept(ofOwner), await stranger.accept(ofOwner)]).toEqual(['ok', 'ok']);
});
