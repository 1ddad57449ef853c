import { Person } from './client';
import { addCalendar, booking } from './feeds';
import { enrol } from './otp';
import { pinOf, PlayedGateway } from './played-gateway';
import { startReceiver } from './stand-ins';
import { DAY, fromNow, MINUTE, sleep } from './wait';

const FAR_FUTURE = Date.parse('2999-01-01');

export const FIRST_GRANT = { Money: 10, StartTime: '2016-8-3 16:00', EndTime: '9999-12-31 0:00' };

/** Its gateway then loses its key, so that the lock is offline whenever it is looked at. */
async function fillDevices(server, owner, guest) {
  const Mac = await owner.addMachine({ MachineName: '联网门锁' });
  const gateway = await PlayedGateway.add(owner);
  await gateway.link(Mac);
  await owner.grant(guest, Mac, 3);
  await gateway.obey();
  const { PinId } = await gateway.entry((await pinOf(guest, Mac)).pin);
  await gateway.event('pin', { PinId });
  await gateway.during(owner.call('openMachine', { Mac }));
  await gateway.event('jammed');
  await server.sql('UPDATE gateways SET keyDigest = NULL WHERE id = ?', gateway.id);
  // Its last call is noted within a second, and no row may change after this.
  await sleep(2500);
}

/** Puts rows in every table, of kinds whose answers do not change with the clock. Returns a session's token and two keys. */
export async function fillDatabase(server) {
  const [owner, guest] = [await server.user({}), await server.user({})];
  const Mac = await owner.addMachine({
    MachineName: '前门 🚪\u2028"',
    HourlyRate: 6,
    MachineMoney: 19.9,
    TimeZone: 'Europe/Berlin',
  });
  const mailUser = await server.user({ RegisterType: 1, Email: 'Someone@Example.com' });
  await owner.change(Mac, { AdminPass: 'second-secret' });
  await owner.call('addWebhook', { Url: (await startReceiver()).url });
  await owner.grant(guest, Mac, 3, FIRST_GRANT, { 'idempotency-key': 'first' });
  for (const [Action, minutes] of [
    ['Use', 0],
    ['Stop', 30],
  ])
    await guest.report(Mac, Action, { EventId: Action, OccurredAt: fromNow(minutes * MINUTE - DAY) });
  await guest.apply(Mac, {
    Reason: '借用',
    MaxUses: 2,
    Schedule: [{ Days: [1, 2], From: '22:00', To: '06:00' }],
  });
  await mailUser.accept(await owner.invite(Mac, { Money: 1 }));
  await owner.update({}, Mac, 5, { UserId: mailUser.id });
  await owner.addMember(await owner.group([Mac]), guest, { EndTime: '2016-8-3 18:00' });
  await owner.importSheet('Machines', `MAC,Name\n${Mac},`);
  await owner.importSheet('People', 'Phone,Name,Group\n13700137000,新租客,Stairway B');
  await owner.call('deleteMachines', { Machines: [{ Mac: await owner.addMachine() }] });
  await addCalendar(owner, [Mac], [booking('a', '2999-01-01', '2999-01-05', { phone: '4831' })], {
    PinFromPhone: true,
  });
  await owner.close(Mac, { StartTime: '2998-1-1 0:00', EndTime: '2998-1-2 0:00', Reason: '维修' });
  await fillDevices(server, owner, guest);
  await guest.onWeb();
  await enrol(mailUser);
  await server.sql(
    "INSERT INTO notices (userId, kind, isAlert, detail, dueAt) VALUES (?, 'keyCreated', 1, 'script', ?)",
    owner.id,
    FAR_FUTURE,
  );
  await server.call('sendCode', { Phone: guest.phone, Purpose: 'reset' });
  await (await owner.key('access')).change(Mac, { MachineType: 1 });
  const tokens = [owner.token, (await guest.key('write')).token, (await owner.key('read')).token];
  await server.drained();
  // A release's snapshot is read years later, when these would have expired or been pruned.
  await server.sql('UPDATE invitations SET expiresAt = ?', FAR_FUTURE);
  await server.sql('UPDATE device_events SET occurredAt = ?', FAR_FUTURE);
  return tokens;
}

const READS = [
  'listMyPermissions',
  'listMachinePermissions',
  'listMyApplications',
  'listPendingApplications',
  'listMachineLog',
  'listUserLog',
  'listMyUsage',
  'listMachineUsage',
  'listInvitations',
  'listAuditLog',
  'listWebhooks',
  'listMyPins',
  'listDeviceEvents',
  'listPasses',
  'listHolds',
];

export async function answersOf(server, tokens) {
  const answers = {};
  for (const [index, token] of tokens.entries()) {
    for (const id of READS)
      answers[`${index} ${id}`] = await new Person(server.url, token).call(id, {
        MacList: [{ Mac: 'All' }],
        UserList: { UserId: 'All' },
      });
  }
  return answers;
}
