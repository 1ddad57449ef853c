import { scratch } from '../../support/cleanup';
import { newPhone, outcomeOf, PASSWORD } from '../../support/client';
import { latchkey } from '../../support/process';
import { startServer } from '../../support/server';
import { startGetui } from '../../support/stand-ins';
import { eventually, HOUR, sleep } from '../../support/wait';
import { addReceiver } from '../../support/webhooks';

let server, getui;
beforeAll(async () => {
  getui = await startGetui();
  server = await startServer({ ...getui.env, WEBHOOK_ALLOW_PRIVATE: 'true' });
});

test('the command line has help, a version and exit codes', async () => {
  expect(await latchkey(['--help'])).toMatchObject({
    code: 0,
    stdout: expect.stringMatching(/serve[^]*worker[^]*migrate[^]*import[^]*backup[^]*restore/),
  });
  expect(await latchkey(['--version'])).toMatchObject({
    code: 0,
    stdout: expect.stringMatching(/^\d+\.\d+\.\d+\n$/),
  });
  expect(await latchkey(['fly'])).toMatchObject({ code: 2 });
  expect(await latchkey(['serve'], { PORT: 'eighty' })).toMatchObject({
    code: 2,
    stderr: expect.stringMatching(/^latchkey: PORT must be .*\n$/),
  });
  expect(await latchkey(['serve'], server.env)).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('HOST and PORT'),
  });
  expect(await latchkey(['user', 'find', '110'], { DATA_DIR: scratch() })).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('no database'),
  });
  expect(await latchkey(['migrate'], server.env)).toMatchObject({
    code: 0,
    stdout: 'The database is up to date.\n',
  });
});

test("the operator repairs an account's phone and password", async () => {
  const [user, other, Phone] = [await server.user(), await server.user(), newPhone()];
  const run = (args, input) => latchkey(['user', ...args], server.env, input);
  expect(await run(['find', `+86${user.phone}`])).toMatchObject({ code: 0, stdout: `${user.id}\n` });
  expect(await run(['set-phone', user.id, other.phone])).toMatchObject({
    code: 1,
    stderr: expect.stringContaining(`User ${other.id}`),
  });
  expect(await run(['set-phone', user.id, 'none'])).toMatchObject({ code: 2 });
  expect(await run(['set-password', user.id], '')).toMatchObject({ code: 2 });
  expect((await run(['set-phone', user.id, Phone])).code).toBe(0);
  expect((await run(['set-password', user.id], ' 新密码\n')).code).toBe(0);
  expect(await user.outcome('listMessages')).toBe('invalid_token');
  expect(await server.outcome('login', { Phone, Password: ' 新密码' })).toBe('ok');
});

test('the operator takes a machine from a stranger who added it first, and gives level 0', async () => {
  const { owner: stranger, guest: rightful, Mac } = await server.fixture();
  const [friend, maker] = [await server.user(), await server.user()];
  await stranger.grant(friend, Mac, 1);
  expect(await latchkey(['machine', 'reassign', Mac.toLowerCase(), rightful.id], server.env)).toMatchObject({
    code: 0,
  });
  expect(await latchkey(['machine', 'grant-manufacturer', Mac, maker.id], server.env)).toMatchObject({
    code: 0,
  });
  expect(await stranger.passcodes(Mac)).toEqual([]);
  expect(await friend.passcodes(Mac)).toEqual([]);
  expect((await rightful.records())[0].Permission).toBe(1);
  expect(await maker.tryGrant(friend, Mac, 1)).toBe('ok');
  expect(await maker.tryGrant(rightful, Mac, 5)).toBe('target_too_strong');
  expect(await getui.next(maker.cid, 'addUserPermission')).toMatchObject({ Permission: 0 });
});

test('after 12 hours a push is given up, and the operator can list and retry it', async () => {
  const { owner, guest, Mac } = await server.fixture();
  getui.fault = () => [500, {}];
  await owner.grant(guest, Mac, 3);
  const { id, createdAt, expiresAt } = await eventually(
    async () =>
      (
        await server.sql('SELECT * FROM outbox WHERE userId = ? AND attempts > 0 AND lease IS NULL', guest.id)
      )[0],
    'an attempt',
  );
  expect(Math.round((expiresAt - createdAt) / HOUR)).toBe(12);
  await server.sql('UPDATE outbox SET expiresAt = 0 WHERE id = ?', id);
  await server.drained();
  getui.fault = undefined;
  await sleep(300);
  expect(getui.sentTo(guest.cid)).toEqual([]);
  expect((await latchkey(['messages', 'list'], server.env)).stdout).toMatch(
    new RegExp(`^${id}\tpush\tfailed\t${guest.id}\t.*HTTP 500$`, 'm'),
  );
  expect(await latchkey(['messages', 'retry', id], server.env)).toMatchObject({ code: 0 });
  await getui.next(guest.cid, 'addUserPermission');
  await server.drained();
  expect(await latchkey(['messages', 'retry', id], server.env)).toMatchObject({ code: 1 });
});

test('the operator makes an account', async () => {
  const Phone = newPhone();
  const create = (phone, input) => latchkey(['user', 'create', phone, '--name', '小李'], server.env, input);
  expect(await create(Phone, '')).toMatchObject({ code: 2 });
  const { stdout } = await create(`+86 ${Phone}`, 'first\n');
  expect((await server.call('login', { Phone, Password: 'first' })).User).toMatchObject({
    id: Number(stdout),
    userName: '小李',
  });
  expect(await create(Phone, 'second\n')).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('registered'),
  });
});

test('a blocked user is out everywhere but keeps what they own, and unblocking gives back only the login', async () => {
  const { owner, guest: user, Mac } = await server.fixture();
  const [friend, ownMac] = [await server.user(), await user.addMachine()];
  await owner.grant(user, Mac, 2);
  const [key, application] = [await user.key('write'), await user.apply(await owner.addMachine())];
  const [made, held] = [await user.invite(ownMac), await owner.invite(Mac)];
  await addReceiver(user);
  const login = (Password = PASSWORD) => server.try('login', { Phone: user.phone, Password });

  expect(await latchkey(['user', 'block', user.id], server.env)).toMatchObject({
    code: 0,
    stdout: expect.stringContaining(ownMac),
  });
  for (const caller of [user, key]) expect(await caller.outcome('listMessages')).toBe('invalid_token');
  expect([outcomeOf(await login('wrong')), outcomeOf(await login())]).toEqual([
    'wrong_password',
    'account_blocked',
  ]);
  await latchkey(['user', 'set-password', user.id], server.env, PASSWORD);
  expect(outcomeOf(await login())).toBe('account_blocked');
  expect(await getui.next(user.cid, 'updateUserPermission')).toMatchObject({ Mac, Permission: 5 });
  expect(await owner.outcome('transferMachine', { Mac, UserList: { UserId: user.id } })).toBe(
    'account_blocked',
  );
  expect(await friend.accept(made)).toBe('invitation_dead');
  expect(await owner.decide(application, 1)).toBe('already_decided');
  expect(await owner.machine(Mac)).toMatchObject({ passcodeChangeDue: true });
  expect((await owner.audit(Mac)).at(-1)).toMatchObject({ Actor: null, after: { Permission: 5 } });

  expect(await latchkey(['user', 'unblock', user.id], server.env)).toMatchObject({ code: 0 });
  const back = user.with({ token: (await login()).User.token });
  expect(await back.accept(held)).toBe('invitation_dead');
  expect([await back.passcodes(Mac), await back.passcodes(ownMac)]).toEqual([
    [],
    ['admin-secret', 'user-secret'],
  ]);
  expect((await back.call('listWebhooks')).Webhooks).toEqual([]);
  expect(await latchkey(['user', 'block', 999_999], server.env)).toMatchObject({ code: 1 });
});
