// What the operator does after a leak, and about a squatter.
import { PASSWORD } from '../../support/client';
import { addCalendar, createPass, holderOf } from '../../support/feeds';
import { enrol } from '../../support/otp';
import { latchkey } from '../../support/process';
import { startServer } from '../../support/server';
import { DAY, fromNow, HOUR, MINUTE } from '../../support/wait';

let server;
beforeAll(async () => {
  server = await startServer({ CALENDAR_ALLOW_PRIVATE: 'true' });
});

const run = (...args) => latchkey(args, server.env, 'a new one\n');
const login = ({ phone }, Password = PASSWORD) => server.try('login', { Phone: phone, Password });

test('set-password makes the passcodes due and leaves the second factor, which clear-two-factor removes', async () => {
  const { owner, Mac } = await server.fixture();
  await enrol(owner);
  await run('user', 'set-password', owner.id);
  expect((await login(owner, 'a new one')).ErrorCode).toBe('otp_required');
  expect((await run('user', 'clear-two-factor', owner.id)).code).toBe(0);
  const again = owner.with({ token: (await login(owner, 'a new one')).User.token });
  expect((await again.machine(Mac)).passcodeChangeDue).toBe(true);
  expect((await again.call('listAccountLog')).AccountLog.slice(-3)).toMatchObject([
    { action: 'password.reset', via: 'operator', address: '' },
    { action: 'two_factor.disabled', via: 'operator' },
    { action: 'login' },
  ]);
});

test('export and delete do what the user can', async () => {
  const { owner, guest, Mac } = await server.fixture();
  await owner.grant(guest, Mac, 3);
  const { Data } = JSON.parse((await run('user', 'export', guest.id)).stdout);
  expect(Data).toMatchObject({ profile: [{ phone: guest.phone }], records: [{ mac: Mac, level: 3 }] });
  expect(await run('user', 'delete', owner.id)).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('owns machines'),
  });
  expect((await run('user', 'delete', guest.id)).code).toBe(0);
  expect((await login(guest)).ErrorCode).toBe('account_not_found');
  expect((await owner.audit(Mac)).at(-1)).toMatchObject({
    action: 'permission.changed',
    Actor: null,
    via: 'operator',
  });
  expect((await run('user', 'export', guest.id)).code).toBe(1);
});

test('block --delete-machines frees the MACs', async () => {
  const { owner: squatter, guest: buyer, Mac } = await server.fixture();
  const parked = await squatter.addMachine();
  await squatter.call('transferMachine', { Mac: parked, UserList: { UserId: buyer.id } });
  const { stdout } = await run('user', 'block', squatter.id, '--delete-machines');
  expect(stdout).toContain(`Machines deleted: 1.\nThey added ${parked}, which user ${buyer.id} owns now.`);
  expect(await buyer.addMachine({ Mac })).toBe(Mac);
});

test('restore brings a machine back for its owner alone, with its log and balances', async () => {
  const { owner, guest, Mac } = await server.fixture({ HourlyRate: 6 });
  const [invited, applicant] = [await server.user(), await server.user()];
  await owner.grant(guest, Mac, 2, { Money: 10 });
  await guest.report(Mac);
  const [invitation, pass] = [await owner.invite(Mac), await createPass(owner, [Mac])];
  await applicant.apply(Mac);
  await addCalendar(owner, [Mac, await owner.addMachine()], []);
  const { id } = await owner.machine(Mac);
  expect((await run('machine', 'restore', id)).stderr).toContain('not deleted');
  await owner.call('deleteMachines', { Machines: { Mac } });
  const deleted = JSON.parse((await run('machine', 'list', '--deleted', '--json')).stdout);
  expect(deleted).toContainEqual(expect.objectContaining({ id, mac: Mac }));

  expect((await run('machine', 'restore', id)).code).toBe(0);
  expect(await owner.machine(Mac)).toMatchObject({
    id,
    adminPass: '',
    userPass: '',
    passcodeChangeDue: false,
  });
  expect(await owner.log(Mac)).toHaveLength(1);
  expect(await guest.records(Mac)).toMatchObject([{ Permission: 5, Balance: 10 }]);
  expect(await holderOf(server, pass).levels(Mac)).toEqual([5]);
  expect(await invited.accept(invitation)).toBe('invitation_dead');
  expect((await owner.call('listPendingApplications')).Request).toEqual([]);
  expect((await owner.audit(Mac)).at(-1)).toMatchObject({ action: 'machine.restored', via: 'operator' });
  expect((await owner.call('listCalendars')).Calendars[0].macs).not.toContain(Mac);
  await owner.change(Mac, { UserPass: 'user-secret' });
  expect((await owner.machine(Mac)).passcodeChangeDue).toBe(true);
});

test('a passcode that leaked with the password is due if it is set again on a restored machine', async () => {
  const { owner, Mac } = await server.fixture();
  const { id } = await owner.machine(Mac);
  await owner.call('deleteMachines', { Machines: { Mac } });
  await owner.call('secureAccount', { Password: PASSWORD, NewPassword: 'a new one' });
  await run('machine', 'restore', id);
  expect((await owner.change(Mac, { AdminPass: 'admin-secret' })).Machine.passcodeChangeDue).toBe(true);
  expect((await owner.change(Mac, { AdminPass: 'unknown' })).Machine.passcodeChangeDue).toBe(false);
});

test('restore refuses a MAC that is taken, and a machine deleted over 30 days ago', async () => {
  const { owner, guest, Mac } = await server.fixture();
  const { id } = await owner.machine(Mac);
  await owner.call('deleteMachines', { Machines: { Mac } });
  await guest.addMachine({ Mac: Mac.toLowerCase() });
  expect(await run('machine', 'restore', id)).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('has that MAC'),
  });
  await server.sql('UPDATE machines SET deletedAt = deletedAt - ? WHERE id = ?', 30 * DAY, id);
  expect((await run('machine', 'restore', id)).stderr).toContain('more than 30 days');
});

test("after reassign, none of the stranger's credit, price, limits or closures remain", async () => {
  const set = {
    HourlyRate: 6,
    MachineMoney: 9,
    MaxUseMinutes: 5,
    MaxReserveMinutes: 60,
    PasscodeLeadMinutes: 999,
  };
  const { owner: stranger, guest: buyer, Mac } = await server.fixture(set);
  const friend = await server.user();
  await stranger.grant(friend, Mac, 3, { Money: 500 });
  await stranger.grant(buyer, Mac, 3);
  await stranger.adjust(buyer, Mac, -70);
  await friend.report(Mac, 'Use', { OccurredAt: fromNow(-10 * MINUTE) });
  await buyer.report(Mac, 'Use', { OccurredAt: fromNow(-MINUTE) });
  await stranger.close(Mac);

  expect((await run('machine', 'reassign', Mac, buyer.id)).stdout).toContain('Balances brought to 0: 2.');
  await buyer.report(Mac, 'Stop');
  expect(await buyer.machine(Mac)).toMatchObject({
    hourlyRate: 0,
    machineMoney: 0,
    maxUseMinutes: 720,
    maxReserveMinutes: 0,
    passcodeLeadMinutes: null,
  });
  expect(await buyer.holds(Mac)).toEqual([]);
  for (const user of [buyer, friend]) {
    const statement = await user.call('getStatement', { Mac, From: fromNow(-DAY), To: fromNow(HOUR) });
    expect(statement).toMatchObject({ Opening: 0, Closing: 0 });
  }
});
