import { adminOf, building } from '../../../support/buildings';
import { newPhone } from '../../../support/client';
import { sharedServer } from '../../../support/server';
import { fromNow } from '../../../support/wait';
import { codesOf, day, importRow, importRows, mayEnter } from './sheets';

const server = sharedServer();

/** A tenant whom the owner has imported to one machine and to a group of two. */
async function tenancy(cells = { Until: day(300) }) {
  const { owner, front, GroupId } = await building(server);
  const flat = await owner.addMachine();
  const tenant = await server.user();
  const row = { Phone: tenant.phone, Door: `${flat};Stairway B`, ...cells };
  await importRow(owner, row);
  return { owner, tenant, front, flat, GroupId, row };
}

describe('the same row again', () => {
  test('undoes neither an early end nor a removal, and names the cells that differ', async () => {
    const { owner, tenant, front, flat, GroupId, row } = await tenancy();
    await owner.update(tenant, flat, undefined, { EndTime: fromNow(-1000) });
    await owner.removeMember(GroupId, tenant);
    expect(await importRow(owner, row)).toMatchObject({ status: 'unchanged', kept: ['Until', 'Door'] });
    expect(await tenant.levels(flat, front)).toEqual([5, 5]);
  });

  test('leaves an end that a manager has moved later', async () => {
    const { owner, tenant, flat, row } = await tenancy({ Until: day(10) });
    await owner.update(tenant, flat, undefined, { EndTime: `${day(40)} 12:00` });
    expect(await importRow(owner, row)).toMatchObject({ status: 'unchanged', kept: ['Until'] });
    expect(await mayEnter(tenant, flat, 30)).toBe(true);
  });

  test('is the same in another spelling, and after a file that left it blank', async () => {
    const { owner, tenant, flat, row } = await tenancy({ Until: '2090-03-01' });
    await owner.update(tenant, flat, undefined, { EndTime: fromNow(-1000) });
    for (const Until of ['', '2090/3/1', '2090-03-02 00:00'])
      expect((await importRow(owner, { ...row, Until })).status).toBe('unchanged');
    expect(await mayEnter(tenant, flat)).toBe(false);
  });

  test("is not refused after the group's level has changed", async () => {
    const { owner, GroupId } = await building(server);
    const row = { Phone: (await server.user()).phone, Door: 'Stairway B', Level: 'user' };
    await importRow(owner, row);
    await owner.editGroup(GroupId, { Permission: 4 });
    expect(await importRow(owner, row)).toMatchObject({ status: 'unchanged', kept: ['Level'] });
  });

  test('is the same when it names the account by its address', async () => {
    const { owner, Mac } = await server.fixture();
    const Email = `${newPhone()}@example.com`;
    const tenant = await server.user();
    await server.sql('UPDATE users SET email = ?, emailKey = ? WHERE id = ?', Email, Email, tenant.id);
    await importRow(owner, { Phone: tenant.phone, Door: Mac });
    await owner.update(tenant, Mac, undefined, { EndTime: fromNow(-1000) });
    const { Rows } = await owner.importSheet('People', `Email,Door\n${Email},${Mac}`);
    expect(Rows).toMatchObject([{ status: 'unchanged', kept: ['Door'] }]);
  });

  test('changes nothing for someone who came by their link', async () => {
    const { owner, guest, Mac } = await server.fixture();
    const row = { Phone: newPhone(), Door: Mac, Until: day(300) };
    await guest.accept(await importRow(owner, row));
    await owner.update(guest, Mac, undefined, { EndTime: fromNow(-1000) });
    expect(await importRow(owner, row)).toMatchObject({ status: 'unchanged', kept: ['Until'] });
  });
});

describe('a changed cell', () => {
  test.each([
    ['level', { Level: 'guest' }],
    ['start in the past', { From: day(-20) }],
  ])('such as a %s reopens nothing', async (_, cells) => {
    const { owner, tenant, flat } = await tenancy({ From: day(-30), Until: day(300) });
    await owner.update(tenant, flat, undefined, { EndTime: fromNow(-1000) });
    await importRow(owner, { Phone: tenant.phone, Door: flat, From: day(-30), Until: day(300), ...cells });
    expect(await mayEnter(tenant, flat)).toBe(false);
  });

  test.each([
    ['a new end', { Until: day(400) }],
    ['a start after they left', { From: day(2) }],
  ])('such as %s lets a former tenant back in', async (_, cells) => {
    const { owner, tenant, front, flat, GroupId, row } = await tenancy({});
    await owner.update(tenant, flat, undefined, { EndTime: fromNow(-1000) });
    await owner.removeMember(GroupId, tenant);
    expect((await importRow(owner, { ...row, ...cells })).kept).toBeUndefined();
    for (const Mac of [flat, front]) expect(await mayEnter(tenant, Mac, 5)).toBe(true);
  });

  test.each([
    ['an earlier end', { Until: day(300) }, { Until: day(200) }],
    ['a later start', { From: day(-9), Until: day(300) }, { From: day(5) }],
    ['a move-out date where there was none', {}, { Until: day(6) }],
  ])('that only shortens the period, such as %s, reopens nothing', async (_, first, cells) => {
    const { owner, tenant, front, flat, GroupId, row } = await tenancy(first);
    await owner.update(tenant, flat, undefined, { EndTime: fromNow(-1000) });
    await owner.removeMember(GroupId, tenant);
    expect((await importRow(owner, { ...row, ...cells })).status).toBe('unchanged');
    for (const Mac of [flat, front]) expect(await mayEnter(tenant, Mac, 5)).toBe(false);
  });

  test('brings a former manager back as a user, unless the level says otherwise', async () => {
    const { owner, guest, Mac } = await server.fixture();
    const row = { Phone: guest.phone, Door: Mac };
    await importRow(owner, { ...row, Level: 2, Until: day(-300) });
    await importRow(owner, { ...row, Until: day(300) });
    expect(await guest.levels(Mac)).toEqual([3]);
  });

  test('leaves what a manager set by hand in the other cells', async () => {
    const { owner, tenant, flat } = await tenancy();
    await owner.update(tenant, flat, undefined, { EndTime: `${day(20)} 12:00` });
    const row = await importRow(owner, { Phone: tenant.phone, Door: flat, Level: 4, Until: day(300) });
    expect(row).toMatchObject({ status: 'changed', kept: ['Until'] });
    expect(await mayEnter(tenant, flat, 30)).toBe(false);
  });

  test("is judged by each manager's own last import", async () => {
    const { owner, tenant, flat } = await tenancy();
    const caretaker = await adminOf(server, owner, [flat]);
    const row = { Phone: tenant.phone, Door: flat };
    await importRow(caretaker, { ...row, Until: day(20) });
    expect(await importRow(owner, { ...row, Until: day(300) })).toMatchObject({ kept: ['Until'] });
  });
});

describe('a renewal', () => {
  const FIRST = { From: day(-100), Until: day(30) };
  const NEXT = { From: day(31), Until: day(395) };

  test('in a later file moves only the end', async () => {
    const { owner, tenant, front, flat, row } = await tenancy(FIRST);
    expect(await importRow(owner, { ...row, ...NEXT })).toMatchObject({ status: 'changed', kept: ['From'] });
    for (const Mac of [flat, front])
      for (const days of [0, 390]) expect(await mayEnter(tenant, Mac, days)).toBe(true);
  });

  test('in a second row makes one period, in either order', async () => {
    const { owner, guest, Mac } = await server.fixture();
    const rows = [NEXT, FIRST].map((cells) => ({ Phone: guest.phone, Door: Mac, ...cells }));
    expect(await importRows(owner, rows)).toMatchObject([{ status: 'added' }, { status: 'added' }]);
    expect(await guest.records()).toHaveLength(1);
    for (const days of [0, 390]) expect(await mayEnter(guest, Mac, days)).toBe(true);
    expect(await importRows(owner, rows.toReversed())).toMatchObject(Array(2).fill({ status: 'unchanged' }));
  });

  test('that leaves a gap is refused, and names both dates', async () => {
    const { owner, row } = await tenancy(FIRST);
    const late = { ...row, ...NEXT, From: day(32) };
    expect(await importRow(owner, late)).toMatchObject({
      column: 'From',
      Msg: expect.stringMatching(`ends on ${day(30)} .* starts on ${day(32)}, which leaves a gap`),
    });
    expect((await importRows(owner, [row, late]))[1].Msg).toContain('leaves a gap after row 2');
  });

  test('without an end goes on for good in a second row, and is refused in place of the first', async () => {
    const { owner, tenant, front, flat, row } = await tenancy(FIRST);
    const open = { ...row, From: NEXT.From, Until: '' };
    expect((await importRow(owner, open)).status).toBe('refused');
    await importRows(owner, [row, open]);
    for (const Mac of [flat, front]) expect(await mayEnter(tenant, Mac, 900)).toBe(true);
  });

  test('gives no stronger level before it starts', async () => {
    const { owner, tenant, flat, row } = await tenancy(FIRST);
    const renewed = await importRow(owner, { ...row, ...NEXT, Door: flat, Level: 2 });
    expect(renewed.kept).toEqual(['Level', 'From']);
    expect(await tenant.levels(flat)).toEqual([3]);
  });

  test('may follow a stay that ended long ago', async () => {
    const { owner, tenant, flat, row } = await tenancy(FIRST);
    const rows = await importRows(owner, [
      { ...row, From: day(-700), Until: day(-400) },
      row,
      { ...row, ...NEXT },
    ]);
    expect(rows.map(({ status }) => status)).toEqual(['unchanged', 'changed', 'changed']);
    expect(await mayEnter(tenant, flat, 390)).toBe(true);
  });

  test('keeps the start of an open link, also when the link is made again', async () => {
    const { owner, guest, Mac } = await server.fixture();
    const row = { Phone: newPhone(), Door: Mac };
    await importRow(owner, { ...row, ...FIRST });
    expect(codesOf(await importRow(owner, { ...row, ...NEXT }))).toEqual(['not_accepted']);
    await guest.accept(await importRow(owner, { ...row, ...NEXT }, { NewCodes: true }));
    for (const days of [0, 390]) expect(await mayEnter(guest, Mac, days)).toBe(true);
  });

  test('is a correction while the key has not started', async () => {
    const { owner, tenant, flat, row } = await tenancy({ From: day(10), Until: day(20) });
    await importRow(owner, { ...row, From: day(40), Until: day(50) });
    expect(await mayEnter(tenant, flat, 15)).toBe(false);
    expect(await mayEnter(tenant, flat, 45)).toBe(true);
  });

  test('with only a start after the old end names both values', async () => {
    const { owner, row } = await tenancy({ From: day(10), Until: day(20) });
    expect((await importRow(owner, { ...row, From: day(40), Until: '' })).Msg).toBe(
      `The start, ${day(40)}, must be before the end, ${day(20)}.`,
    );
  });
});

describe('a row that has ended', () => {
  test('ends a key and a membership, also before they start', async () => {
    const { owner, tenant, front, flat, row } = await tenancy({ From: day(10), Until: day(20) });
    const ended = await importRow(owner, { ...row, From: '', Until: day(-1) });
    expect(ended).toMatchObject({
      status: 'changed',
      warnings: [{ code: 'already_ended', column: 'Until' }],
    });
    for (const Mac of [flat, front]) expect(await mayEnter(tenant, Mac, 15)).toBe(false);
  });

  test('gives nothing to someone new', async () => {
    const { owner, guest, Mac } = await server.fixture();
    const rows = [guest.phone, newPhone()].map((Phone) => ({ Phone, Door: Mac, Until: day(-1) }));
    expect(await importRows(owner, rows)).toMatchObject(Array(2).fill({ status: 'unchanged' }));
    expect(await guest.records()).toEqual([]);
  });

  test.each(['open', 'revoked'])(
    'leaves no link that was %s, however often it is imported',
    async (state) => {
      const { owner, guest, Mac } = await server.fixture();
      const row = { Phone: newPhone(), Door: Mac };
      const link = await importRow(owner, row);
      const [{ id }] = (await owner.call('listInvitations', { MacList: { Mac } })).Invitations;
      if (state === 'revoked') await owner.call('revokeInvitation', { InvitationId: id });
      for (let times = 0; times < 2; times++)
        expect((await importRow(owner, { ...row, Until: day(-1) })).code).toBeUndefined();
      expect(await guest.accept(link)).toBe('invitation_dead');
    },
  );
});

describe('a period at level 5', () => {
  const CLOSED = { StartTime: `${day(50)} 00:00`, EndTime: `${day(60)} 00:00` };

  test('refuses only a row that would add or lengthen a key over it', async () => {
    const { owner, tenant, front, flat, row } = await tenancy({ Until: day(30) });
    for (const Mac of [flat, front]) await owner.grant(tenant, Mac, 5, CLOSED);
    expect((await importRow(owner, row)).status).toBe('unchanged');
    expect((await importRow(owner, { ...row, Until: day(40) })).status).toBe('changed');
    for (const Door of [flat, 'Stairway B'])
      expect((await importRow(owner, { ...row, Door, Until: day(55) })).ErrorCode).toBe('user_revoked');
  });

  test('does not refuse a renewal of a key that runs over it already', async () => {
    const { owner, tenant, flat, row } = await tenancy();
    await owner.grant(tenant, flat, 5, CLOSED);
    expect((await importRow(owner, { ...row, Until: day(400) })).status).toBe('changed');
    expect(await mayEnter(tenant, flat, 55)).toBe(false);
  });

  test('without an end outlives a new key that ends before it', async () => {
    const { owner, guest, Mac } = await server.fixture();
    await owner.grant(guest, Mac, 5, { StartTime: CLOSED.StartTime });
    const row = { Phone: guest.phone, Door: Mac };
    expect((await importRow(owner, { ...row, Until: day(40) })).status).toBe('added');
    expect((await importRow(owner, { ...row, Until: day(70) })).ErrorCode).toBe('user_revoked');
  });

  test("bars a sheet's link only if the link covers it", async () => {
    const { owner, guest, Mac } = await server.fixture();
    await owner.grant(guest, Mac, 5, CLOSED);
    const linkUntil = (Until) => importRow(owner, { Phone: newPhone(), Door: Mac, Until });
    expect(await guest.accept(await linkUntil(day(70)))).toBe('invitation_dead');
    expect(await guest.accept(await linkUntil(day(40)))).toBe('ok');
  });
});

test('NewCodes replaces the open links of the people in the file, and of nobody else', async () => {
  const { owner, guest, Mac } = await server.fixture();
  const rows = [newPhone(), newPhone()].map((Phone) => ({ Phone, Door: Mac }));
  const [lost, other] = await importRows(owner, rows);
  expect((await importRow(owner, rows[0], { NewCodes: true, DryRun: true })).status).toBe('invited');
  expect((await server.call('getInvitation', { Code: lost.code })).Status).toBe('Success');
  const again = await importRow(owner, rows[0], { NewCodes: true });
  expect(await guest.accept(lost)).toBe('invitation_dead');
  expect(await guest.accept(again)).toBe('ok');
  expect(await (await server.user()).accept(other)).toBe('ok');
});

test('a door that a new link left out is given when a later file names it', async () => {
  const { owner, guest, Mac } = await server.fixture();
  const shed = await owner.addMachine();
  const row = { Phone: newPhone(), Door: `${Mac};${shed}` };
  await importRow(owner, row);
  await guest.accept(await importRow(owner, { ...row, Door: Mac }, { NewCodes: true }));
  expect((await importRow(owner, row)).status).toBe('added');
  expect(await mayEnter(guest, shed)).toBe(true);
});

test.each(['accepted', 'open'])(
  'a row whose link is %s still means that person once it gains a phone',
  async (state) => {
    const { owner, guest, Mac } = await server.fixture();
    const Email = `${newPhone()}@example.com`;
    const importWith = async (Phone, Until) =>
      (await owner.importSheet('People', `Phone,Email,Door,Until\n${Phone},${Email},${Mac},${Until}`))
        .Rows[0];
    const link = await importWith('', day(300));
    if (state === 'accepted') await guest.accept(link);
    const Phone = newPhone();
    expect((await importWith(Phone, day(300))).status).toBe('unchanged');
    await importWith(Phone, day(-1));
    await guest.accept(link);
    expect(await mayEnter(guest, Mac)).toBe(false);
  },
);

test('a family that shares an address stays several people', async () => {
  const { owner, Mac } = await server.fixture();
  const Email = `${newPhone()}@example.com`;
  const file = `Phone,Email,Door\n,${Email},${Mac}`;
  await owner.importSheet('People', file);
  const { Rows } = await owner.importSheet('People', `${file}\n${newPhone()},${Email},${Mac}`);
  expect(Rows.map(({ status }) => status)).toEqual(['unchanged', 'invited']);
});
