// A backup that release 1.1.0 wrote: a caretaker's group with one member until 2090. Each door is named after what
// had happened to the member there. `groups.json` has the logins, and that release's verdicts for 2060.
import { readFileSync } from 'node:fs';
import { fileOf } from '../../compatibility/releases';
import { Person } from '../../support/client';
import { latchkey } from '../../support/process';
import { serve } from '../../support/server';
import { newStorage } from '../../support/storage';

const { GroupId, changedGroupId, verdicts, ...logins } = JSON.parse(
  readFileSync(fileOf('1.1.0', 'groups.json'), 'utf8'),
);
const IN_GROUP = ['plain', 'own-hours', 'early-end', 'demoted', 'lost-and-back'];
const year = (number) => `${number}-01-01T00:00:00.000Z`;

async function upgraded() {
  const storage = await newStorage();
  expect(await latchkey(['restore', fileOf('1.1.0', 'groups-backup.gz')], storage)).toMatchObject({
    code: 0,
  });
  const { url } = await serve(storage);
  const personOf = ([name, login]) => [name, Object.assign(new Person(url), login)];
  return Object.fromEntries(Object.entries(logins).map(personOf));
}

test('it gives the same access, and its groups then give back nothing that was taken', async () => {
  const { owner, caretaker, member, moved } = await upgraded();
  for (const [Mac, verdict] of Object.entries(verdicts))
    expect((await member.call('checkAccess', { Mac, At: year(2060) })).Access).toMatchObject(verdict);
  const newest = async (Mac) => (await member.records(Mac)).at(-1);

  const macs = [...IN_GROUP, 'taken-out', 'taken-out-early-end', 'revoked', 'closed', 'let-back-in'];
  await caretaker.addMember(GroupId, member, { EndTime: year(2095) });
  const { Skipped } = await caretaker.editGroup(GroupId, { macs, Permission: 3 });

  expect(Skipped.map(({ Mac, ErrorCode }) => `${Mac} ${ErrorCode}`).sort()).toEqual([
    'closed user_revoked',
    'demoted changed_by_hand',
    'own-hours changed_by_hand',
    'revoked user_revoked',
  ]);
  for (const Mac of ['plain', 'taken-out', 'let-back-in'])
    expect(await newest(Mac)).toMatchObject({ GroupId, Permission: 3, EndsAt: year(2095) });
  for (const Mac of ['early-end', 'taken-out-early-end'])
    expect(await newest(Mac)).toMatchObject({ EndsAt: year(2080) });
  expect(await newest('own-hours')).toMatchObject({ Schedule: [{ From: '09:00' }] });
  expect(await newest('closed')).toMatchObject({ StartsAt: year(2070) });
  expect(await member.levels('demoted', 'revoked')).toEqual([4, 5]);

  await caretaker.removeMember(GroupId, member);
  expect(await member.levels('lost', 'lost-and-back')).toEqual([5, 5]);

  // While this door was out, its group fell from level 2 and gained a schedule, and the member got an end.
  await owner.editGroup(changedGroupId, { macs: ['away', 'home'] });
  expect(await moved.records('away')).toMatchObject([
    { Permission: 4, Schedule: [{ Days: [1] }], EndsAt: year(2080) },
  ]);
});

test('its invitations have their states, its current records are found, and a former owner sees what left them', async () => {
  const { owner, member } = await upgraded();
  const MacList = { Mac: 'All' };
  const { Invitations } = await owner.call('listInvitations', { MacList });
  expect(Invitations.map(({ label, state }) => [label, state])).toEqual([
    ['open', 'open'],
    ['over', 'expired'],
    ['lapsed', 'lapsed'],
  ]);
  const current = async () =>
    (await owner.call('listMachinePermissions', { MacList, Current: true })).PermissionDetail.filter(
      ({ User }) => User.id === member.id,
    ).map(({ Machine }) => Machine.macAddress);
  expect(new Set(await current())).toEqual(new Set([...IN_GROUP, 'lost', 'let-back-in']));
  const { AuditLog } = await owner.call('listAuditLog', { MacList, IncludeFormer: true });
  expect(AuditLog.slice(-2).map(({ action }) => action)).toEqual(['machine.transferred', 'machine.deleted']);
});

test('it knows who gave each record', async () => {
  const { owner, caretaker, member } = await upgraded();
  const request = { MacList: { Mac: 'plain' }, UserList: { UserId: member.id } };
  const givenBy = async ({ id }) =>
    (await owner.call('listMachinePermissions', { ...request, GivenBy: id })).PermissionDetail;
  expect(await givenBy(caretaker)).toHaveLength(1);
  expect(await givenBy(owner)).toEqual([]);
});

test('a former owner is told that the door was handed over', async () => {
  const { owner } = await upgraded();
  const { AuditLog } = await owner.call('listAuditLog', { MacList: { Mac: 'All' }, IncludeFormer: true });
  const Mac = AuditLog.findLast(({ action }) => action === 'machine.transferred').Machine.macAddress;
  expect((await owner.call('checkAccess', { Mac })).Access.revokedBy).toBe('transfer');
});
