import { newId, newMac, newPhone, PASSWORD } from './client';
import { exampleOf } from './contract';
import { booking, calendarOf, holderOf, startFeed } from './feeds';
import { otp } from './otp';
import { PlayedGateway } from './played-gateway';
import { startReceiver } from './stand-ins';
import { eventually, fromNow, HOUR, MINUTE } from './wait';

export const TOUR_SETTINGS = {
  SMS_PROVIDER: 'log',
  WEBHOOK_ALLOW_PRIVATE: 'true',
  CALENDAR_ALLOW_PRIVATE: 'true',
};

export const codeSentTo = (server, phone, nth = 0) =>
  eventually(
    () => server.logLines.filter(({ msg, to }) => msg === 'text message' && to === phone)[nth]?.code,
    'a code',
  );

/** It links a lock and then a relay to the machine, and leaves it as it was. */
async function tourDevices(run, owner, Mac) {
  const { id: GatewayId, key } = (await run(owner, 'addGateway')).Gateway;
  const gateway = Object.assign(new PlayedGateway(owner.url, key), { id: GatewayId, owner });
  const { hourlyRate } = await owner.machine(Mac);
  await owner.change(Mac, { HourlyRate: 0 });
  await run(gateway, 'reportDevices');
  await run(owner, 'linkDevice', { GatewayId });
  await run(gateway, 'getPlan');
  for (const id of ['listGateways', 'listMyPins', 'changePin', 'listMachinePins', 'listUserPins'])
    await run(owner, id);
  await gateway.during(run(owner, 'openMachine'));
  for (const id of ['listDeviceEvents', 'listDeviceProblems', 'unlinkDevice']) await run(owner, id);
  await run(owner, 'forgetDevice', { GatewayId });
  await owner.change(Mac, { HourlyRate: hourlyRate });
  await gateway.link(Mac, { Kind: 'relay' });
  await gateway.during(owner.call('openMachine', { Mac }));
  await gateway.during(run(owner, 'stopMachine'));
  await run(owner, 'deleteGateway', { GatewayId });
}

async function tourPasses(run, example, owner) {
  const { Pass } = await run(owner, 'createPass');
  await run(holderOf(owner, Pass), 'getMyPass');
  await run(owner, 'updatePass', { Pass: { ...example('updatePass').Pass, PassId: Pass.id } });
  await run(owner, 'endPass', { PassId: Pass.id });
  const { url: Url } = await startFeed(calendarOf(booking('a', 3, 5)));
  const added = await run(owner, 'addCalendar', { Calendar: { ...example('addCalendar').Calendar, Url } });
  const CalendarId = added.Calendar.id;
  for (const id of ['listPasses', 'listCalendars']) await run(owner, id);
  await run(owner, 'updateCalendar', { Calendar: { ...example('updateCalendar').Calendar, CalendarId } });
  for (const id of ['syncCalendar', 'deleteCalendar']) await run(owner, id, { CalendarId });
}

/** It leaves the password as it was. */
async function tourSafety(run, server, owner) {
  await run(owner, 'secureAccount');
  await owner.call('changePassword', { Password: 'battery staple', NewPassword: PASSWORD });
  // The reset has verified the account, so a code is needed, and one recipient gets one a minute.
  await server.sql('UPDATE verification_codes SET createdAt = createdAt - ?', MINUTE);
  await server.call('sendCode', { Phone: owner.phone, Purpose: 'change' });
  const { Secret } = await run(owner, 'startTwoFactor', { Code: await codeSentTo(server, owner.phone, 1) });
  const { RecoveryCodes } = await run(owner, 'confirmTwoFactor', { Otp: otp(Secret) });
  await run(owner, 'endTwoFactor', { Otp: RecoveryCodes[0] });
  for (const id of ['listAccountLog', 'exportAccount']) await run(owner, id);
}

async function tourHolds(run, owner, Mac) {
  await owner.change(Mac, { MaxReserveMinutes: 60 });
  await run(owner, 'reserveMachine', { StartTime: fromNow(HOUR), EndTime: fromNow(1.5 * HOUR) });
  const { Holds } = await run(owner, 'closeMachine');
  for (const id of ['listHolds', 'getStatement', 'getUsageTotals']) await run(owner, id);
  await run(owner, 'endHold', { HoldId: Holds[0].id });
}

/**
 * Calls every POST operation once, with the contract's example, in an order that works. Only the
 * ids, phones, codes, URL and a reservation's times are replaced. `step(client, id, body)` makes the call and returns its answer.
 */
export async function tour(server, step) {
  const [landlord, tenant, Mac] = [newPhone(), newPhone(), newMac()];
  const example = (id) =>
    JSON.parse(
      JSON.stringify(exampleOf(id))
        .replaceAll('13800138000', landlord)
        .replaceAll('13900139000', tenant)
        .replaceAll('98:7B:F3:5A:62:06', Mac),
    );
  const run = (client, id, more = {}) => step(client, id, { ...example(id), ...more });

  const guest = await server.user({ Phone: tenant });
  await run(server, 'register');
  await run(server, 'sendCode', { Phone: landlord });
  await run(server, 'resetPassword', { Phone: landlord, Code: await codeSentTo(server, landlord) });
  const { User } = await run(server, 'login', { PushToken: newId() });
  const owner = guest.with({ token: User.token, id: User.id, phone: landlord });

  await run(owner, 'setPushToken', { PushToken: newId() });
  await run(server, 'getServerInfo');
  await run(server, 'startWebSession');
  await run(owner, 'endSession', { SessionId: (await run(owner, 'listSessions')).Sessions[1].id });
  await run(owner, 'changePassword');
  await run(owner, 'updateProfile');
  await tourSafety(run, server, owner);
  const { ApiKey } = await run(owner, 'createApiKey');
  await run(owner, 'listApiKeys');
  await run(owner, 'revokeApiKey', { ApiKeyId: ApiKey.id });
  const WebhookId = (await run(owner, 'addWebhook', { Url: (await startReceiver()).url })).Webhook.id;
  await run(owner, 'listWebhooks');
  await run(owner, 'listWebhookDeliveries', { WebhookId });
  await run(owner, 'deleteWebhook', { WebhookId });
  for (const id of ['addMachine', 'getMachine', 'updateMachine', 'getUser']) await run(owner, id);
  const ShenQingId = (await run(guest, 'applyForPermission')).ApplyDetail.id;
  await run(guest, 'withdrawApplication', { ShenQingId: await guest.apply(Mac) });
  await run(guest, 'listMyApplications');
  await run(owner, 'listPendingApplications');
  await run(owner, 'decideApplication', { ShenQingId });
  await run(guest, 'reportOperation');
  await run(owner, 'endUse');
  for (const id of [
    'reportStop',
    'reportUse',
    'reportOperations',
    'listMyPermissions',
    'listMyUsage',
    'listMessages',
  ])
    await run(guest, id);
  await run(owner, 'adjustCredit');
  await run(owner, 'checkAccess');
  for (const id of ['importMachines', 'importPeople']) {
    const sheet = Buffer.from(example(id).File, 'base64').toString().replace('98:7B:F3:5A:62:06', Mac);
    await run(owner, id, { File: Buffer.from(sheet).toString('base64') });
  }
  const GroupId = (await run(owner, 'createGroup')).Group.id;
  await run(owner, 'listGroups');
  for (const id of ['getGroup', 'addGroupMembers', 'listGroupMembers']) await run(owner, id, { GroupId });
  await run(owner, 'updateGroup', { Group: { ...example('updateGroup').Group, GroupId } });
  for (const id of ['removeGroupMembers', 'deleteGroup']) await run(owner, id, { GroupId });
  const { Invitation } = await run(owner, 'createInvitation');
  await run(server, 'getInvitation', { Code: Invitation.code });
  await run(guest, 'acceptInvitation', { Code: Invitation.code });
  await run(guest, 'giveUpAccess');
  await run(owner, 'revokeInvitation', { InvitationId: Invitation.id });
  for (const id of [
    'grantPermission',
    'updatePermission',
    'listMachinePermissions',
    'listMachines',
    'listPeople',
    'listUserAccess',
    'getTimeline',
    'listDuePasscodes',
    'getUseCounts',
    'listInvitations',
    'listMachineLog',
    'listUserLog',
  ])
    await run(owner, id);
  await tourDevices(run, owner, Mac);
  await tourPasses(run, example, owner);
  await tourHolds(run, owner, Mac);
  await guest.apply(Mac);
  await run(owner, 'revokeAccess');
  for (const id of ['listMachineUsage', 'listAuditLog', 'exportMachineLog', 'transferMachine'])
    await run(owner, id);
  await run(guest, 'deleteMachines');
  await run(guest, 'logout');
  await run(owner, 'deleteAccount', { Password: PASSWORD });
}
