import { PASSWORD } from '../../../support/client';
import { createPass, editPass, holderOf, passesOf, refs } from '../../../support/feeds';
import { sharedServer } from '../../../support/server';
import { atOnce, DAY, fromNow, HOUR, sleepUntil } from '../../../support/wait';

const server = sharedServer();

async function building() {
  const [owner, deputy] = await atOnce(2, () => server.user());
  const street = await owner.addMachine({ MachineName: 'Street', TimeZone: 'Europe/Berlin' });
  const flat = await owner.addMachine({ MachineName: 'Flat 1' });
  return { owner, deputy, street, flat };
}

const revoke = (manager, { userId }, Mac) =>
  manager.call('revokeAccess', { UserList: { UserId: userId }, MacList: refs(Mac) });

test("a pass is additive level 4 records on its first door's clock, and its holder can read it", async () => {
  const { owner, street, flat } = await building();
  const Schedule = [{ Days: [1], From: '09:00', To: '12:00' }];
  const terms = { StartTime: '2040-7-1 15:00', EndTime: '2040-7-20 11:00', Schedule, MaxUses: 2 };
  const pass = await createPass(owner, [street, flat], terms);
  const shown = {
    name: 'Plumber',
    state: 'upcoming',
    macs: [street, flat],
    timeZone: 'Europe/Berlin',
    StartsAt: '2040-07-01T13:00:00.000Z',
    EndsAt: '2040-07-20T09:00:00.000Z',
    schedule: Schedule,
    maxUses: 2,
  };
  expect(pass).toMatchObject({ ...shown, creatorId: owner.id, calendarId: null, pins: [], problems: [] });
  expect(await passesOf(owner)).toEqual([pass]);

  const guest = holderOf(server, pass);
  expect((await guest.call('getMyPass')).Pass).toEqual({ ...shown, host: '测试' });
  const record = {
    Permission: 4,
    Additive: true,
    StartsAt: shown.StartsAt,
    EndsAt: shown.EndsAt,
    MaxUses: 2,
  };
  expect(await guest.records()).toMatchObject([record, record]);
  expect(await owner.outcome('getMyPass')).toBe('pass_not_found');
});

test('a use is logged under its name, and its end makes the passcode due', async () => {
  const { owner, flat } = await building();
  const pass = await createPass(owner, [flat], { MaxUses: 5 });
  const guest = holderOf(server, pass);
  expect((await guest.records())[0].Machine).toMatchObject({ userPass: 'user-secret', adminPass: '' });
  await guest.report(flat);
  await owner.call('endPass', { PassId: pass.id });
  await guest.report(flat);

  const User = { id: pass.userId, userName: 'Plumber', passId: pass.id };
  expect(await owner.log(flat)).toMatchObject([
    { User, authorized: true },
    { User, authorized: false },
  ]);
  expect((await guest.records())[0].Machine.userPass).toBe('');
  expect((await guest.call('getMyPass')).Pass.state).toBe('cancelled');
  expect((await owner.machine(flat)).passcodeChangeDue).toBe(true);
});

test.each([
  ['an end in the past', { EndTime: '2020-1-1 10:00' }, 'Pass.EndTime'],
  ['no end', { EndTime: '' }, 'Pass.EndTime'],
  ['a start after its end', { StartTime: fromNow(DAY) }, 'Pass.StartTime'],
  ['a blank name', { Name: ' ' }, 'Pass.Name'],
  ['no door', { MacList: [] }, 'Pass.MacList'],
  ['a misspelled limit', { MaxUse: 1 }, 'Pass.MaxUses'],
])('a pass with %s is refused, and leaves nothing', async (_, fields, Field) => {
  const { owner, flat } = await building();
  const Pass = { Name: 'Plumber', MacList: refs(flat), EndTime: fromNow(HOUR), ...fields };
  expect(await owner.try('createPass', { Pass })).toMatchObject({ Status: 'Failed', Field });
  expect((await owner.call('listPeople')).People).toEqual([]);
});

test('an edit keeps the link and absent fields, moves the doors, and keeps the count of uses', async () => {
  const { owner, street, flat } = await building();
  const pass = await createPass(owner, [street], { MaxUses: 2, StartTime: fromNow(-HOUR) });
  const guest = holderOf(server, pass);
  await guest.report(street);

  const EndTime = fromNow(DAY);
  const { Pass } = await editPass(owner, pass, {
    Name: 'Electrician',
    MacList: refs(flat, street),
    EndTime,
    MaxUses: 3,
  });
  expect(Pass).toMatchObject({
    name: 'Electrician',
    code: pass.code,
    macs: [flat, street],
    StartsAt: pass.StartsAt,
    EndsAt: EndTime,
  });
  expect((await guest.records()).map(({ UsesLeft }) => UsesLeft)).toEqual([2, 3]);

  expect(
    (await editPass(owner, pass, { MacList: refs(flat), Clear: ['MaxUses', 'StartTime'] })).Pass,
  ).toMatchObject({ maxUses: null, StartsAt: null });
  expect(await guest.levels(street, flat)).toEqual([5, 4]);
  await editPass(owner, pass, { MacList: refs(flat, street) });
  expect(await guest.levels(street, flat)).toEqual([4, 4]);
  expect((await editPass(owner, pass, { Clear: ['EndTime'] })).ErrorCode).toBe('invalid_field');
});

test('one that ran out can be lengthened, and one that was ended cannot', async () => {
  const { owner, flat } = await building();
  const pass = await createPass(owner, [flat]);
  const guest = holderOf(server, pass);
  const { EndsAt } = (await editPass(owner, pass, { EndTime: fromNow(200) })).Pass;
  await sleepUntil(EndsAt);
  expect((await guest.call('getMyPass')).Pass.state).toBe('ended');
  expect(await guest.levels(flat)).toEqual([5]);

  expect((await editPass(owner, pass, { EndTime: fromNow(HOUR) })).Pass.state).toBe('current');
  expect(await guest.levels(flat)).toEqual([4]);
  for (let tries = 0; tries < 2; tries++) await owner.call('endPass', { PassId: pass.id });
  expect((await editPass(owner, pass, { EndTime: fromNow(DAY) })).ErrorCode).toBe('pass_cancelled');
  expect(await guest.levels(flat)).toEqual([5]);
});

test('the link reads until 30 days after the end', async () => {
  const { owner, flat } = await building();
  const pass = await createPass(owner, [flat]);
  await editPass(owner, pass, { EndTime: fromNow(-29 * DAY) });
  expect(await holderOf(server, pass).outcome('getMyPass')).toBe('ok');
  await editPass(owner, pass, { EndTime: fromNow(-31 * DAY) });
  expect(await holderOf(server, pass).outcome('getMyPass')).toBe('invalid_token');
});

test('Renew ends the old link, and is in the audit log', async () => {
  const { owner, flat } = await building();
  const pass = await createPass(owner, [flat]);
  const { Pass } = await editPass(owner, pass, { Renew: true });
  expect(await holderOf(server, pass).outcome('listUserAccess')).toBe('invalid_token');
  expect(await holderOf(server, Pass).levels(flat)).toEqual([4]);
  const audit = await owner.audit(flat);
  expect(audit.at(-1)).toMatchObject({ action: 'pass.renewed', after: { PassId: pass.id } });
  expect(JSON.stringify(audit)).not.toContain('lkp_');
});

test('two stays of one guest do not disturb each other', async () => {
  const { owner, flat } = await building();
  const first = await createPass(owner, [flat]);
  const second = await createPass(owner, [flat], { StartTime: fromNow(DAY), EndTime: fromNow(2 * DAY) });
  await owner.call('endPass', { PassId: second.id });
  expect(await holderOf(server, first).levels(flat)).toEqual([4]);
});

describe.each([
  ['revokeAccess', revoke],
  ['an edit to level 5', (manager, { userId }, Mac) => manager.update({}, Mac, 5, { UserId: userId })],
  ['a grant of level 5', (manager, { userId }, Mac) => manager.grant({}, Mac, 5, { UserId: userId })],
])('a manager of one door uses %s', (_, takeOff) => {
  test('and no later edit undoes it', async () => {
    const { owner, deputy, street, flat } = await building();
    await owner.grant(deputy, street, 2);
    const pass = await createPass(owner, [street, flat]);
    await takeOff(deputy, pass, street);
    for (const edit of [
      { EndTime: fromNow(30 * DAY) },
      { MacList: refs(flat) },
      { MacList: refs(street, flat) },
      { Renew: true },
    ])
      expect((await editPass(owner, pass, edit)).http).toBe(200);
    const [edited] = await passesOf(owner);
    expect(edited.doors.map(({ revoked }) => revoked)).toEqual([true, false]);
    expect(await holderOf(server, edited).levels(street, flat)).toEqual([5, 4]);
  });
});

test('a revocation on a door that the pass does not have yet holds when it is added', async () => {
  const { owner, street, flat } = await building();
  const pass = await createPass(owner, [flat]);
  await revoke(owner, pass, street);
  const { Pass } = await editPass(owner, pass, { MacList: refs(street, flat), EndTime: fromNow(30 * DAY) });
  expect(Pass.doors.map(({ revoked }) => revoked)).toEqual([true, false]);
  expect(await holderOf(server, pass).levels(street)).toEqual([5]);
});

test('only a manager of all its doors sees or changes it, and a read key gets no code', async () => {
  const { owner, deputy, street, flat } = await building();
  await owner.grant(deputy, street, 2);
  const pass = await createPass(owner, [street, flat]);
  expect(await passesOf(deputy)).toEqual([]);
  expect(await passesOf(deputy, { PassId: pass.id })).toEqual([]);
  expect((await editPass(deputy, pass, { MacList: refs(street) })).ErrorCode).toBe('pass_not_found');
  expect(await deputy.outcome('endPass', { PassId: pass.id })).toBe('pass_not_found');

  await owner.grant(deputy, flat, 2);
  expect(await passesOf(deputy)).toEqual([pass]);
  expect(await passesOf(await owner.key('read'))).toEqual([{ ...pass, code: '' }]);
});

test('a manager whose access ends gives nothing after it, and does not learn a link that outlasts them', async () => {
  const { owner, deputy, street, flat } = await building();
  for (const Mac of [street, flat]) await owner.grant(deputy, Mac, 2, { EndTime: fromNow(DAY) });
  const Pass = { Name: 'Friend', MacList: refs(flat), EndTime: fromNow(2 * DAY) };
  expect(await deputy.outcome('createPass', { Pass })).toBe('beyond_own_access');
  const long = await createPass(owner, [flat], { EndTime: fromNow(5 * DAY) });
  for (const edit of [{ EndTime: fromNow(6 * DAY) }, { MacList: refs(flat, street) }])
    expect((await editPass(deputy, long, edit)).ErrorCode).toBe('beyond_own_access');
  for (const edit of [{ EndTime: fromNow(4 * DAY) }, { Renew: true }])
    expect((await editPass(deputy, long, edit)).Pass.code).toBe('');
  expect((await editPass(deputy, long, { EndTime: fromNow(HOUR) })).Pass.code).toBe('');
  expect((await passesOf(deputy))[0].code).toBe('');
  expect((await editPass(deputy, long, { Renew: true })).Pass.code).not.toBe('');
  expect((await createPass(deputy, [flat])).code).toMatch(/^lkp_[\da-f]{32}$/);
});

test('a deleted door leaves the pass, and a creator who leaves takes nothing with them', async () => {
  const { owner, deputy, street, flat } = await building();
  for (const Mac of [street, flat]) await owner.grant(deputy, Mac, 2);
  const pass = await createPass(deputy, [street, flat]);
  await deputy.call('deleteAccount', { Password: PASSWORD });
  await owner.call('deleteMachines', { Machines: refs(street) });
  expect((await editPass(owner, pass, { EndTime: fromNow(DAY) })).Pass).toMatchObject({
    macs: [flat],
    timeZone: 'Asia/Shanghai',
  });
  expect(await holderOf(server, pass).levels(flat)).toEqual([4]);
});

test('a transfer without the users revokes the holder', async () => {
  const { owner, deputy, flat } = await building();
  const pass = await createPass(owner, [flat]);
  await owner.call('transferMachine', { Mac: flat, UserList: { Phone: deputy.phone }, KeepUsers: false });
  expect(await holderOf(server, pass).levels(flat)).toEqual([5]);
  expect(await passesOf(owner)).toEqual([]);
  expect(await passesOf(deputy)).toMatchObject([{ doors: [{ revoked: true }] }]);
});

test('the list is filtered by door, period, name and state, and comes in pages', async () => {
  const { owner, street, flat } = await building();
  await createPass(owner, [street], { Name: 'Courier' });
  await createPass(owner, [street, flat], {
    Name: 'Zoë',
    StartTime: fromNow(DAY),
    EndTime: fromNow(3 * DAY),
  });
  await owner.call('endPass', { PassId: (await createPass(owner, [flat], { Name: 'Gone' })).id });
  const names = async (filter) => (await passesOf(owner, filter)).map(({ name }) => name);

  expect(await names({ MacList: refs(flat) })).toEqual(['Zoë', 'Gone']);
  expect(await names({ From: fromNow(2 * DAY) })).toEqual(['Zoë']);
  expect(await names({ To: fromNow(HOUR) })).toEqual(['Courier', 'Gone']);
  expect(await names({ Search: 'ZOË' })).toEqual(['Zoë']);
  expect(await names({ Search: 'street' })).toEqual(['Courier', 'Zoë']);
  expect(await names({ Unended: true })).toEqual(['Courier', 'Zoë']);
  const { NextCursor } = await owner.call('listPasses', { Limit: 2 });
  expect(await names({ Limit: 2, Cursor: NextCursor })).toEqual(['Courier']);
});

test('an edit and an end at once leave the pass and its records agreeing', async () => {
  const { owner, deputy, flat } = await building();
  await owner.grant(deputy, flat, 2);
  for (let round = 0; round < 10; round++) {
    const pass = await createPass(owner, [flat]);
    await Promise.all([
      editPass(deputy, pass, { EndTime: fromNow(DAY) }),
      owner.call('endPass', { PassId: pass.id }),
    ]);
    expect(await holderOf(server, pass).levels(flat)).toEqual([5]);
  }
});
