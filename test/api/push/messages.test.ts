import { newId, PASSWORD } from '../../support/client';
import { startServer } from '../../support/server';

let server;
beforeAll(async () => {
  server = await startServer();
});

test('AfterId reads forward from the last message that was seen, and misses none that arrive meanwhile', async () => {
  const { owner, guest, Mac } = await server.fixture();
  const grant = (Money) => owner.grant(guest, Mac, 3, { Money });
  const list = async (body) => {
    const { Messages, NextCursor } = await guest.call('listMessages', body);
    return { money: Messages.map(({ payload }) => payload.Money), last: Messages.at(-1)?.id, NextCursor };
  };
  await grant(1);
  const { last: AfterId } = await list({});
  expect(await list({ AfterId })).toEqual({ money: [], NextCursor: null });
  for (const Money of [2, 3, 4]) await grant(Money);
  const first = await list({ AfterId, Limit: 2 });
  await grant(5);
  const second = await list({ AfterId, Limit: 2, Cursor: first.NextCursor });
  expect([first.money, second.money, second.NextCursor]).toEqual([[2, 3], [4, 5], null]);
  expect((await list({ AfterId: first.last })).money).toEqual([4, 5]);
  expect((await list({ AfterId: 0, Limit: 2 })).money).toEqual([1, 2]);
  expect((await list({ Limit: 2 })).money).toEqual([4, 5]);
  expect((await owner.call('listMessages', { AfterId: 0 })).Messages).toEqual([]);
  expect(await guest.try('listMessages', { AfterId: -1 })).toMatchObject({ Field: 'AfterId' });
});

test("a new phone is not given the old phone's re-loggin", async () => {
  const { owner, guest, Mac } = await server.fixture();
  await owner.grant(guest, Mac, 3);
  const { User } = await server.call('login', { Phone: guest.phone, Password: PASSWORD, PushToken: newId() });
  expect(await server.sql('SELECT id FROM outbox WHERE userId = ?', guest.id)).toHaveLength(2);
  for (const body of [{}, { AfterId: 0 }]) {
    const { Messages } = await guest.with({ token: User.token }).call('listMessages', body);
    expect(Messages.map(({ payload }) => payload.Action)).toEqual(['addUserPermission']);
  }
});
