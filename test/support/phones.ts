import { newId } from './client';
import { eventually } from './wait';

/** An owner, their machine, and a guest whose phone has a token of this provider. */
export async function guestWith(server, PushProvider) {
  const fixture = await server.fixture();
  fixture.guest.cid = newId();
  await fixture.guest.call('setPushToken', { PushToken: fixture.guest.cid, PushProvider });
  return fixture;
}

export const messagesOf = (server, user) =>
  server.sql('SELECT * FROM outbox WHERE userId = ? ORDER BY id', user.id);

/** The user's first message, once an attempt at it is settled. */
export const firstAttemptFor = (server, user) =>
  eventually(
    async () => (await messagesOf(server, user)).find(({ attempts, lease }) => attempts > 0 && !lease),
    'an attempt',
  );

export const pushTokenOf = async (server, user) =>
  (await server.sql('SELECT pushToken FROM credentials WHERE userId = ?', user.id))[0].pushToken;
