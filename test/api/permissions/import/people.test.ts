import { adminOf, building } from '../../../support/buildings';
import { newMac, newPhone, PASSWORD } from '../../../support/client';
import { sharedServer } from '../../../support/server';
import { DAY, fromNow, sleepUntil } from '../../../support/wait';

const server = sharedServer();
const sheet = (...rows) =>
  ['Phone,Name,Group or MAC,Level,From,Until', ...rows.map((row) => row.map((cell) => `"${cell}"`))].join(
    '\n',
  );
const run = (by, ...rows) => by.importSheet('People', sheet(...rows));
const outcomes = async (by, ...rows) =>
  (await run(by, ...rows)).Rows.map(({ status, ErrorCode }) => ErrorCode ?? status);
const invitationsOf = async (owner) =>
  (await owner.call('listInvitations', { MacList: { Mac: 'All' } })).Invitations;

test('a dry run writes nothing and says what the real one does; the same file again changes nothing', async () => {
  const { owner, front, back, GroupId } = await building(server, { Name: 'Stairway B, level 3' });
  const [tenant, member] = [await server.user(), await server.user()];
  const file = sheet(
    [tenant.phone, '一', `${front}、${back}`, '访客', '2030/3/1', '2031/2/28'],
    [member.phone, '二', 'stairway b, level 3'],
    [newPhone(), '三', front],
  );
  const state = async () => [
    await owner.audit(),
    await owner.members(GroupId),
    await invitationsOf(owner),
    await tenant.records(),
  ];
  const before = await state();
  const dry = await owner.importSheet('People', file, { DryRun: true });
  expect(await state()).toEqual(before);
  expect(dry.Rows).toMatchObject([
    {
      status: 'added',
      values: {
        Macs: [front, back],
        Permission: 4,
        StartTime: '2030-03-01 00:00',
        EndTime: '2031-03-01 00:00',
      },
    },
    { status: 'added', values: { Groups: ['Stairway B, level 3'] } },
    { status: 'invited' },
  ]);
  expect(await owner.importSheet('People', file)).toEqual({
    ...dry,
    Applied: true,
    Rows: dry.Rows.with(2, { ...dry.Rows[2], code: expect.any(String), expiresAt: expect.any(String) }),
  });
  expect(await tenant.records()).toMatchObject(
    Array(2).fill({ Permission: 4, Additive: true, EndsAt: '2031-02-28T16:00:00.000Z' }),
  );
  expect(await member.levels(front, back)).toEqual([3, 3]);
  const after = await state();
  expect((await owner.importSheet('People', file)).Rows).toEqual(
    dry.Rows.map((row) => ({
      ...row,
      status: 'unchanged',
      ...(row.expiresAt && {
        expiresAt: expect.any(String),
        warnings: [expect.objectContaining({ code: 'not_accepted' })],
      }),
    })),
  );
  expect(await state()).toEqual(after);
});

test('a later sheet edits what an import made, and a blank keeps its value', async () => {
  const { owner, guest, Mac } = await server.fixture();
  await owner.grant(guest, Mac, 4);
  await run(owner, [guest.phone, '', Mac, '2', '2020-1-1', '2040-1-1']);
  expect(await outcomes(owner, [guest.phone, '', Mac, '', '', '2041-1-1 12:00'])).toEqual(['changed']);
  expect(await guest.records()).toMatchObject([
    { Permission: 4, EndsAt: null },
    { Permission: 2, StartsAt: '2019-12-31T16:00:00.000Z', EndsAt: '2041-01-01T04:00:00.000Z' },
  ]);
  await owner.update(guest, Mac, 3);
  expect((await run(owner, [guest.phone, '', Mac, '2'])).Rows).toMatchObject([
    { status: 'unchanged', kept: ['Level'] },
  ]);
  await guest.call('giveUpAccess', { Mac });
  expect([await outcomes(owner, [guest.phone, '', Mac]), await guest.levels(Mac)]).toEqual([
    ['unchanged'],
    [5],
  ]);
});

test('an invited phone stays bound to its one code, whoever registers it', async () => {
  const { owner, front, back, GroupId } = await building(server);
  const [Phone, side] = [newPhone(), await owner.addMachine()];
  const rows = [
    [Phone, '王', 'Stairway B', '', '', '2040-1-1'],
    [Phone, '王', side, '4'],
  ];
  const { Rows } = await run(owner, ...rows);
  expect(Rows).toMatchObject(Array(2).fill({ status: 'invited', code: Rows[0].code }));
  const squatter = await server.user({ Phone });
  expect(await outcomes(owner, ...rows)).toEqual(['unchanged', 'unchanged']);
  rows[1][3] = '3';
  expect((await run(owner, ...rows)).Rows.map(({ status, code }) => [status, code])).toEqual([
    ['unchanged', undefined],
    ['changed', undefined],
  ]);
  expect(await invitationsOf(owner)).toMatchObject([
    { label: '王', groupId: GroupId, macs: [front, back, side] },
  ]);

  const tenant = await server.user();
  expect((await tenant.call('acceptInvitation', { Code: Rows[0].code })).PermissionDetail).toHaveLength(3);
  expect([await squatter.accept(Rows[0]), await outcomes(owner, ...rows)]).toEqual([
    'invitation_dead',
    ['unchanged', 'unchanged'],
  ]);
  rows[1][3] = '4';
  await run(owner, ...rows);
  expect([await tenant.levels(front, side), await squatter.records()]).toEqual([[3, 4], []]);
});

test('if nobody accepted, the phone is invited again, also once it is registered', async () => {
  const { owner, Mac } = await server.fixture();
  const row = [newPhone(), '', Mac];
  const [{ code }] = (await run(owner, row)).Rows;
  await owner.call('revokeInvitation', { InvitationId: (await invitationsOf(owner))[0].id });
  const late = await server.user({ Phone: row[0] });
  const [again] = (await run(owner, row)).Rows;
  expect([again.status, await late.accept({ code }), await late.accept(again)]).toEqual([
    'invited',
    'invitation_dead',
    'ok',
  ]);
});

test('it lets nobody back in who was revoked, moved their phone or deleted their account', async () => {
  const { owner, front, back } = await building(server);
  const [revoked, member, lapsed, deleted] = [
    await server.user(),
    await server.user(),
    await server.user(),
    await server.user(),
  ];
  const EndTime = fromNow(1500);
  await run(owner, [lapsed.phone, '', front, '', '', EndTime]);
  const rows = [
    [revoked.phone, '', front],
    [member.phone, '', 'Stairway B'],
    [lapsed.phone, '', front, '', '', '2040-1-1'],
    [deleted.phone, '', front],
  ];
  await run(owner, ...rows.toSpliced(2, 1));
  for (const user of [revoked, lapsed]) await owner.update(user, front, 5);
  await owner.grant(member, back, 5);
  await deleted.call('deleteAccount', { Password: PASSWORD });
  await server.user({ Phone: deleted.phone });
  await server.sql('UPDATE users SET phone = ? WHERE id = ?', newPhone(), revoked.id);
  await sleepUntil(EndTime);
  expect(await outcomes(owner, ...rows)).toEqual([
    'user_revoked',
    'user_revoked',
    'user_revoked',
    'user_not_found',
  ]);
});

test("each row is judged as the caller's own grant, and one refusal applies nothing", async () => {
  const { owner, guest, front, back, GroupId } = await building(server);
  const admin = await adminOf(server, owner, [front, back], { EndTime: fromNow(3 * DAY) });
  const [fine, soon, invited] = [await server.user(), fromNow(DAY), newPhone()];
  const answer = await run(
    admin,
    [fine.phone, '', 'Stairway B', '', '', soon],
    [invited, '', front, '', '', soon],
    [fine.phone, '', 'Stairway B', '', fromNow(1.5 * DAY), fromNow(2 * DAY)],
    [guest.phone, '', front, '2', '', soon],
    [newPhone(), '', front],
    [owner.phone, '', 'Stairway B', '', '', soon],
    [newPhone(), '', 'Stairway B', 'guest', '', soon],
    [newPhone(), '', `${front} ${newMac()}`],
    [newPhone(), '', await guest.addMachine()],
    [newPhone(), '', front, '', '2031-1-2', '2031-1-1'],
    ['', '', front],
  );
  expect(
    answer.Rows.map(({ status, ErrorCode, column }) => `${ErrorCode ?? status} ${column ?? ''}`.trim()),
  ).toEqual([
    'unchanged',
    'invited',
    'invalid_field From',
    'level_too_strong Level',
    'beyond_own_access Until',
    'target_too_strong Phone',
    'invalid_field Level',
    'machine_not_found Group or MAC',
    'machine_not_found Group or MAC',
    'invalid_field From',
    'missing_field Phone',
  ]);
  expect([
    answer.Applied,
    answer.Rows[1].code,
    await invitationsOf(owner),
    (await owner.members(GroupId)).length,
  ]).toEqual([false, undefined, [], 1]);
  expect(await outcomes(await adminOf(server, owner, [front]), [fine.phone, '', 'Stairway B'])).toEqual([
    'machine_not_found',
  ]);
});

test('a row by e-mail address reveals no phone', async () => {
  const { owner, Mac } = await server.fixture();
  const Email = `${newPhone()}@example.com`;
  await server.user({ RegisterType: 1, Email });
  await owner.importSheet('People', `邮箱,MAC\n${Email.toUpperCase()},${Mac}`);
  expect((await owner.call('listPeople')).People).toMatchObject([
    { machines: 1, User: { phone: '', email: '' } },
  ]);
});

test('no code lets in someone who is revoked, under any phone or address of theirs', async () => {
  const { owner, guest, Mac } = await server.fixture();
  const row = [newPhone(), '', Mac];
  await run(owner, row);
  const Email = `${newPhone()}@example.com`;
  const [late, byMail] = [
    await server.user({ Phone: row[0] }),
    await server.user({ RegisterType: 1, Email }),
  ];
  for (const { id: UserId } of [late, byMail, guest])
    await owner.call('grantPermission', { UserList: { UserId, Mac, Permission: 5 } });
  expect(await outcomes(owner, row)).toEqual(['user_revoked']);
  expect(
    (await owner.importSheet('People', `Phone,Email,MAC\n${newPhone()},${Email},${Mac}`)).Rows,
  ).toMatchObject([{ ErrorCode: 'user_revoked' }]);
  expect(await guest.accept((await run(owner, [newPhone(), '', Mac])).Rows[0])).toBe('invitation_dead');
});

test('revokeAccess with All reaches a code that waits, and a visit that is over lifts no revocation', async () => {
  const { owner, guest, Mac } = await server.fixture();
  const Phone = newPhone();
  const [invited] = (await run(owner, [Phone, '', Mac], [guest.phone, '', Mac, '2'])).Rows;
  const late = await server.user({ Phone });
  for (const { id } of [late, guest])
    await owner.call('revokeAccess', { UserList: { UserId: id }, MacList: { Mac: 'All' } });
  await owner.grant(guest, Mac, 4, { EndTime: fromNow(-DAY) });
  expect([await late.accept(invited), await outcomes(owner, [guest.phone, '', Mac, '2'])]).toEqual([
    'invitation_dead',
    ['user_revoked'],
  ]);
});

test('a row ends all that imports gave its person there', async () => {
  const { owner, guest, Mac } = await server.fixture();
  await guest.accept((await run(owner, [guest.phone, '', Mac], [newPhone(), '', Mac])).Rows[1]);
  expect([
    await outcomes(owner, [guest.phone, '', Mac, '', '', '2020-1-1']),
    await guest.levels(Mac),
  ]).toEqual([['changed'], [5]]);
});

test('a number that has changed hands gives nothing more to its former holder', async () => {
  const { owner, guest, Mac } = await server.fixture();
  await run(owner, [guest.phone, '', Mac]);
  await server.sql('UPDATE users SET phone = ? WHERE id = ?', newPhone(), guest.id);
  expect(await outcomes(owner, [guest.phone, '', Mac], [guest.phone, '', await owner.addMachine()])).toEqual([
    'unchanged',
    'user_not_found',
  ]);
});

test('a dead code stays dead, and its row is invited again', async () => {
  const { owner, guest, Mac } = await server.fixture();
  const Phone = newPhone();
  const [first] = (await run(owner, [Phone, '', Mac])).Rows;
  await owner.call('deleteMachines', { Machines: [{ Mac }] });
  const [second] = (await run(owner, [Phone, '', await owner.addMachine()])).Rows;
  expect([await guest.accept(first), await guest.accept(second)]).toEqual(['invitation_dead', 'ok']);
});

test('a change that cannot take effect on every door says so', async () => {
  const { owner, guest, front } = await building(server);
  const side = await owner.addMachine();
  await run(owner, [guest.phone, '', side]);
  await owner.grant(guest, side, 3);
  await guest.call('giveUpAccess', { Mac: front });
  expect(
    (
      await run(
        owner,
        [guest.phone, '', 'Stairway B', '', '', '2040-1-1'],
        [guest.phone, '', side, '', '', '2040-1-1'],
      )
    ).Rows,
  ).toMatchObject(Array(2).fill({ status: 'changed', kept: ['Group or MAC'] }));
});

test('every bad cell of a row is named', async () => {
  const { owner } = await server.fixture();
  const columnsOf = ({ Rows: [{ column, otherFaults }] }) => [
    column,
    ...otherFaults.map((fault) => fault.column),
  ];
  expect(
    columnsOf(await owner.importSheet('People', 'Phone,Group,Until\n1.38E+10,Nowhere,03/08/2027')),
  ).toEqual(['Phone', 'Until', 'Group']);
  expect(columnsOf(await owner.importSheet('Machines', 'MAC,Name,Time zone,Rate\n,Door,Mars,dear'))).toEqual([
    'MAC',
    'Rate',
    'Time zone',
  ]);
});

test('each cell of doors is judged under its own header, and refused rows count towards the limit', async () => {
  const { owner, Mac } = await server.fixture();
  const [row] = (
    await owner.importSheet('People', `Phone,Door 1,Door 2,Door 3\n13800000101,${Mac},Nowhere,Elsewhere`)
  ).Rows;
  expect([row, ...row.otherFaults].map(({ column }) => column)).toEqual(['Door 2', 'Door 3']);
  const many = Array(101).fill(Mac).join(';');
  const sheet = ['Phone,MAC', ...Array(500).fill(`x,${many}`)].join('\n');
  expect((await owner.importSheet('People', sheet)).Msg).toContain('50,000');
});

test('a grant of a week or more lifts a revocation for sheets, and a visit does not', async () => {
  const { owner, guest, Mac } = await server.fixture();
  const row = [guest.phone, '', Mac];
  await run(owner, row);
  await owner.update(guest, Mac, 5);
  for (const days of [-1, 1]) {
    await owner.grant(guest, Mac, 3, { EndTime: fromNow(days * DAY) });
    expect(await outcomes(owner, row)).toEqual(['user_revoked']);
  }
  await owner.update(guest, Mac, undefined, { EndTime: fromNow(8 * DAY) });
  expect(await outcomes(owner, row)).toEqual(['unchanged']);
  expect(await outcomes(owner, [...row, '', '', '2090-1-1'])).toEqual(['added']);
});

test("a demoted manager's day pass does not let the old sheet make them a manager again", async () => {
  const { owner, guest, Mac } = await server.fixture();
  const row = [guest.phone, '', Mac, '2'];
  await run(owner, row);
  await owner.update(guest, Mac, 4);
  await guest.accept(await owner.invite(Mac, { Permission: 3, EndTime: fromNow(DAY) }));
  expect((await run(owner, row)).Rows).toMatchObject([{ status: 'unchanged', kept: ['Level'] }]);
  expect(await guest.passcodes(Mac)).toEqual(['user-secret']);
});

test.each([
  [
    'whose extra key was taken away',
    async ({ owner, guest, Mac }) => {
      await owner.grant(guest, Mac, 2, { Additive: true });
      await owner.update(guest, Mac, 5, { PermissionId: (await guest.records(Mac)).at(-1).PermissionId });
    },
  ],
  [
    'who gave up a demoted key',
    async ({ owner, guest, Mac }) => {
      await owner.grant(guest, Mac, 4);
      await guest.call('giveUpAccess', { Mac });
    },
  ],
])('someone %s is not taken as revoked', async (_, act) => {
  const fixture = await server.fixture();
  const { owner, guest, Mac } = fixture;
  await owner.grant(guest, Mac, 3);
  await act(fixture);
  expect(await outcomes(owner, [guest.phone, '', Mac])).toEqual(['added']);
});
