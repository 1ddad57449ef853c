import { newPhone, PASSWORD, tally } from '../../support/client';
import { startServer } from '../../support/server';
import { atOnce, DAY, fromNow } from '../../support/wait';

let server;
beforeAll(async () => {
  server = await startServer({ REGISTRATION: 'invited' });
});

const register = (InvitationCode, Phone = newPhone(), on = server) =>
  on.outcome('register', { UserName: '新人', Phone, Password: PASSWORD, InvitationCode });

test('an invitation registers at most MaxAccepts accounts, and is not accepted by that', async () => {
  const { owner, Mac } = await server.fixture();
  const invitation = await owner.invite(Mac, { MaxAccepts: 3 });
  expect(await register(invitation.code, owner.phone)).toBe('phone_taken');
  const guest = await server.user({ InvitationCode: invitation.code });
  expect(tally(await atOnce(5, () => register(invitation.code)))).toEqual({ ok: 2, invitation_dead: 3 });
  expect(await guest.records()).toEqual([]);
  expect(await guest.accept(invitation)).toBe('ok');
});

test('only a live invitation registers', async () => {
  const { owner, guest, Mac } = await server.fixture();
  const EndTime = fromNow(DAY);
  await owner.grant(guest, Mac, 2, { EndTime });
  const [revoked, usedUp, live] = await atOnce(3, () => owner.invite(Mac));
  const ofLapsed = await guest.invite(Mac, { EndTime });
  await owner.call('revokeInvitation', { InvitationId: revoked.id });
  await (await server.user()).accept(usedUp);
  await owner.update(guest, Mac, undefined, { EndTime: '2016-8-3 18:00' });
  for (const { code } of [revoked, usedUp, ofLapsed]) expect(await register(code)).toBe('invitation_dead');
  expect(await register(undefined)).toBe('missing_field');
  expect(await register('made up', owner.phone)).toBe('invitation_not_found');
  await owner.call('deleteMachines', { Machines: [{ Mac }] });
  expect(await register(live.code)).toBe('invitation_not_found');
});

test('a closed server registers nobody and texts no code for it, and its users still log in', async () => {
  const { owner, Mac } = await server.fixture();
  const closed = await server.sibling(['serve'], { REGISTRATION: 'closed', SMS_PROVIDER: 'log' });
  expect(await register((await owner.invite(Mac)).code, newPhone(), closed)).toBe('registration_closed');
  expect(await closed.outcome('sendCode', { Phone: newPhone(), Purpose: 'register' })).toBe(
    'registration_closed',
  );
  expect(await closed.outcome('login', { Phone: owner.phone, Password: PASSWORD })).toBe('ok');
});
