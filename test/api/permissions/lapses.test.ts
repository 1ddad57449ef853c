// A manager's lapse that passes by itself, and later edits that move an invitation's ranges around it.
import { adminOf } from '../../support/buildings';
import { sharedServer } from '../../support/server';
import { DAY, fromNow, HOUR } from '../../support/wait';

const server = sharedServer();

/** An hour's range on a UTC machine. In Shanghai it comes eight hours sooner. */
function weeklyIn(ms) {
  const start = new Date(Date.now() + ms);
  const clock = (date) => date.toISOString().slice(11, 16);
  return [{ Days: [start.getUTCDay() || 7], From: clock(start), To: clock(new Date(+start + HOUR)) }];
}

async function twoDoors() {
  const { owner, guest, Mac: front } = await server.fixture({ TimeZone: 'UTC' });
  const back = await owner.addMachine({ TimeZone: 'UTC' });
  return { owner, guest, front, back, admin: await adminOf(server, owner, [front, back]) };
}

const suspend = (owner, admin, Mac) =>
  owner.grant(admin, Mac, 5, { StartTime: fromNow(HOUR), EndTime: fromNow(2 * HOUR) });

/** Moves a manager's records and the ends of their invitations three hours back. */
async function passSuspension({ id }) {
  const earlier = (...columns) => columns.map((column) => `${column} = ${column} - ${3 * HOUR}`).join(', ');
  await server.sql(`UPDATE permission_records SET ${earlier('startsAt', 'endsAt')} WHERE userId = ?`, id);
  await server.sql(`UPDATE invitations SET ${earlier('accessEndsAt', 'lapsesAt')} WHERE creatorId = ?`, id);
}

test.each([
  ['clearing its schedule', () => ({ Clear: ['Schedule'] })],
  ['dropping that door', (front) => ({ macs: [front] })],
])("a group's invitation that closed before a lapse is not revived by %s", async (_, edit) => {
  const { owner, guest, front, back, admin } = await twoDoors();
  const GroupId = await owner.group([front, back], { Schedule: weeklyIn(-HOUR / 2) });
  const invite = async (by) =>
    (await by.call('createInvitation', { Invitation: { GroupId, EndTime: fromNow(DAY) } })).Invitation;
  const closed = await invite(admin);
  const living = await invite(await adminOf(server, owner, [front, back]));
  await suspend(owner, admin, back);
  expect((await server.try('getInvitation', { Code: closed.code })).http).toBe(200);
  await passSuspension(admin);
  expect(await guest.accept(closed)).toBe('invitation_dead');

  await owner.editGroup(GroupId, edit(front));

  expect(await guest.accept(closed)).toBe('invitation_dead');
  expect(await guest.accept(living)).toBe('ok');
});

test.each(['before', 'after'])(
  'a time zone that moves a range beyond a lapse, %s it, ends the invitation for good',
  async (when) => {
    const { owner, guest, front, admin } = await twoDoors();
    await owner.change(front, { TimeZone: 'Asia/Shanghai' });
    const terms = { EndTime: fromNow(12 * HOUR), Schedule: weeklyIn(7.5 * HOUR) };
    const closed = await admin.invite(front, terms);
    const living = await (await adminOf(server, owner, [front])).invite(front, terms);
    await suspend(owner, admin, front);

    if (when === 'after') await passSuspension(admin);
    await owner.change(front, { TimeZone: 'UTC' });
    if (when === 'before') await passSuspension(admin);

    expect(await guest.accept(closed)).toBe('invitation_dead');
    expect(await guest.accept(living)).toBe('ok');
  },
);

test("a time zone that brings on a manager's weekly demotion takes the door out of their group", async () => {
  const { owner, front, back, admin } = await twoDoors();
  await admin.group([front, back]);
  await owner.grant(admin, back, 3, { Schedule: weeklyIn(7.5 * HOUR) });

  await owner.change(back, { TimeZone: 'Asia/Shanghai' });
  await owner.change(back, { TimeZone: 'UTC' });

  expect((await admin.call('listGroups')).Groups).toMatchObject([{ macs: [front] }]);
});
