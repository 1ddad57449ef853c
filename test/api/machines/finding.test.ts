import { newMac, PASSWORD } from '../../support/client';
import { sharedServer } from '../../support/server';
import { DAY, fromNow, HOUR } from '../../support/wait';

const server = sharedServer();

test("listMachines gives the caller's level, filters, searches and pages", async () => {
  const { owner, guest, Mac: own } = await server.fixture({ MachineName: 'Ｓtairway Ü 100%' });
  const [lent, ended] = [
    await guest.addMachine({ MachineName: '洗衣房' }),
    await guest.addMachine({ MachineName: 'a_b' }),
  ];
  await guest.addMachine();
  await guest.grant(owner, lent, 3);
  await guest.grant(owner, ended, 2);
  await guest.update(owner, ended, 5);
  const list = (body) => owner.call('listMachines', body);
  const macs = async (body) => (await list(body)).Machines.map(({ macAddress }) => macAddress);
  expect((await list()).Machines).toMatchObject([
    { macAddress: own, level: 1, owned: true, adminPass: 'admin-secret' },
    { macAddress: lent, level: 3, owned: false, adminPass: '', userPass: 'user-secret' },
    { macAddress: ended, level: 5, userPass: '', passcodeChangeDue: false },
  ]);
  for (const [body, expected] of [
    [{ Search: 'stairWAY ü' }, [own]],
    [{ Search: '%' }, [own]],
    [{ Search: '_' }, [ended]],
    [{ Search: '洗衣' }, [lent]],
    [{ Search: lent.slice(3).replaceAll(':', '－').toLowerCase() }, [lent]],
    [{ Search: ':' }, []],
    [{ Managed: true }, [own]],
    [{ Managed: false }, [lent, ended]],
    [{ PasscodeChangeDue: true }, []],
  ])
    expect([body, await macs(body)]).toEqual([body, expected]);
  expect((await guest.call('listMachines', { PasscodeChangeDue: true })).Machines).toMatchObject([
    { macAddress: ended },
  ]);
  const first = await list({ Limit: 2 });
  expect([first.Total, first.Machines.length]).toEqual([3, 2]);
  expect(await list({ Limit: 2, Cursor: first.NextCursor })).toMatchObject({
    Total: 3,
    NextCursor: null,
    Machines: [{ macAddress: own }],
  });
});

test('listPeople counts the machines that each may use, with the end of that and their last use', async () => {
  const { owner, guest, Mac } = await server.fixture();
  const [back, lasting, leaver, deleted] = [
    await owner.addMachine(),
    await server.user(),
    await server.user(),
    await server.user(),
  ];
  const [end, usedAt] = [fromNow(2 * DAY), fromNow(-HOUR)];
  await owner.grant(guest, Mac, 3, { EndTime: fromNow(DAY) });
  await owner.grant(guest, back, 3, { StartTime: fromNow(DAY), EndTime: end });
  await owner.grant(lasting, Mac, 3, { EndTime: fromNow(DAY) });
  for (const user of [lasting, leaver, deleted]) await owner.grant(user, back, 3);
  await owner.update(leaver, back, 5);
  await deleted.call('deleteAccount', { Password: PASSWORD });
  await guest.report(Mac, 'Use', { OccurredAt: usedAt });
  await guest.report(Mac, 'Stop');
  await guest.report(await guest.addMachine());
  await owner.change(back, { UserPass: '' });
  const people = async (body) => (await owner.call('listPeople', body)).People;
  expect(await people()).toMatchObject([
    { User: { id: guest.id, phone: guest.phone }, machines: 2, accessEndsAt: end, lastUsedAt: usedAt },
    { User: { id: lasting.id }, machines: 2, accessEndsAt: null, lastUsedAt: null },
    { User: { id: leaver.id }, machines: 0, accessEndsAt: null },
  ]);
  expect(await people({ EndingBefore: fromNow(3 * DAY) })).toMatchObject([{ User: { id: guest.id } }]);
  expect(await people({ EndingBefore: fromNow(1.5 * DAY), MacList: { Mac } })).toHaveLength(2);
  expect(await owner.call('listPeople', { Limit: 1 })).toMatchObject({
    Total: 3,
    NextCursor: String(leaver.id),
  });
  expect(await guest.outcome('listPeople', { MacList: { Mac } })).toBe('not_manager');
});

test('Search never matches a phone or an address that the caller may not see', async () => {
  const { owner, guest, Mac } = await server.fixture();
  const Email = `${newMac().replaceAll(':', '')}@example.com`;
  const [byId, mailer] = [
    await server.user({ UserName: 'Ｊosé' }),
    await server.user({ RegisterType: 1, Email }),
  ];
  await owner.grant(guest, Mac, 3);
  for (const { id } of [byId, mailer]) await owner.grant({}, Mac, 3, { UserId: id });
  const found = async (Search) =>
    (await owner.call('listPeople', { Search })).People.map(({ User }) => User.id);
  expect(await found(`+86 ${guest.phone.slice(0, 3)}-${guest.phone.slice(3)}`)).toEqual([guest.id]);
  expect(await found('JOSÉ')).toEqual([byId.id]);
  expect([await found(byId.phone), await found(Email)]).toEqual([[], []]);
  await mailer.report(Mac);
  expect(await found(Email.toLowerCase().slice(2))).toEqual([mailer.id]);
});

test('Current leaves out what gives nothing, and records come in pages only with Limit', async () => {
  const { owner, guest, Mac } = await server.fixture();
  await owner.grant(guest, Mac, 2);
  await owner.grant(guest, Mac, 5);
  await owner.grant(guest, Mac, 4, { EndTime: fromNow(-HOUR) });
  await owner.grant(guest, Mac, 4, { MaxUses: 1, EndTime: fromNow(HOUR) });
  await guest.report(Mac);
  await owner.grant(guest, Mac, 3, { StartTime: fromNow(DAY) });
  for (const [user, id] of [
    [guest, 'listMyPermissions'],
    [owner, 'listMachinePermissions'],
  ]) {
    const list = async (more) => {
      const { PermissionDetail, NextCursor } = await user.call(id, {
        MacList: { Mac },
        PhoneList: { Phone: guest.phone },
        ...more,
      });
      return [PermissionDetail.map(({ Permission }) => Permission), NextCursor];
    };
    expect(await list()).toEqual([[2, 5, 4, 4, 3], null]);
    expect(await list({ Current: true })).toEqual([[3], null]);
    const [newest, Cursor] = await list({ Limit: 3 });
    expect([newest, await list({ Limit: 3, Cursor })]).toEqual([
      [4, 4, 3],
      [[2, 5], null],
    ]);
  }
});

test('All means what the caller manages now, whatever records led to that', async () => {
  const [owner, admin] = [await server.user(), await server.user()];
  const histories = [
    [true, [2]],
    [true, [2, { EndTime: fromNow(DAY) }]],
    [true, [5], [2]],
    [true, [2], [4, { StartTime: fromNow(DAY) }]],
    [false, [2], [4]],
    [false, [2, { EndTime: fromNow(-DAY) }]],
    [false, [2, { StartTime: fromNow(DAY) }]],
    [false, [3]],
  ];
  const managed = [];
  for (const [manages, ...grants] of histories) {
    const Mac = await owner.addMachine();
    for (const grant of grants) await owner.grant(admin, Mac, ...grant);
    await owner.report(Mac);
    if (manages) managed.push(Mac);
  }
  expect((await admin.log()).map(({ Machine }) => Machine.macAddress)).toEqual(managed);
  expect(
    (await admin.call('listMachines', { Managed: true })).Machines.map(({ macAddress }) => macAddress),
  ).toEqual(managed);
});
