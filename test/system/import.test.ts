import { readdirSync } from 'node:fs';
import { Person } from '../support/client';
import { oldDatabase, oldHash } from '../support/old-server';
import { latchkey } from '../support/process';
import { serve } from '../support/server';
import { dump, newMysqlDatabase, newStorage, onMysql, sql } from '../support/storage';
import { eventually } from '../support/wait';

const THEN = '2016-08-06 02:57:53';
const user = (id, more) => ({
  id,
  userName: `用户${id}`,
  passWord: oldHash('12345'),
  token: `old-token-${id}`,
  pushToken: `old-cid-${id}`,
  create_time: THEN,
  ...more,
});
const BACKWARD = { startTime: '2016-08-03 19:00', endTime: '2016-08-03 18:00' };
const ROWS = {
  user: [
    user(0, { phone: 'admin', passWord: 'plain' }),
    user(1, { phone: '13700000001' }),
    user(2, { phone: '13700000002', passWord: oldHash('密码123', 'sha256', 50_000) }),
    user(4, { email: 'Mail@Example.com', registerType: 1 }),
    user(7, { phone: '+86 137-0000-0002', email: 'mail@example.com' }),
  ],
  machine: [
    {
      id: 1,
      macAddress: 'AA:BB:CC:00:00:09',
      machineName: '前门',
      machineMoney: 19.9,
      adminPass: '001',
      userPass: '002',
    },
    { id: 3, macAddress: 'aabbcc000009', machineName: 'twin', machineMoney: 99999.99 },
    { id: 4, macAddress: 'nobodys', machineName: 'ownerless', machineMoney: -1 },
  ],
  user_machine: [
    { id: 1, userId: 99, machineId: 1, permission: 1 },
    { id: 2, userId: 1, machineId: 1, permission: 3, endTime: '2016-01-01 00:00', money: 2 },
    { id: 3, userId: 1, machineId: 1, permission: 5 },
    {
      id: 5,
      userId: 2,
      machineId: 1,
      permission: 3,
      startTime: '2016-08-03 16:00',
      endTime: '2016-08-03 19:00',
      money: 12.5,
    },
    { id: 6, userId: 4, machineId: 1, permission: 2, startTime: '0000-00-00 00:00' },
    { id: 7, userId: 7, machineId: 1, permission: -1, ...BACKWARD },
    { id: 8, userId: 2, machineId: 3, permission: 2 },
  ],
  shen_qing: [
    {
      id: 1,
      userId: 2,
      machineId: 1,
      statusCode: 0,
      needPermission: 3,
      reason: '借用',
      time: THEN,
      ...BACKWARD,
    },
    { id: 2, userId: 2, machineId: 1, statusCode: 0, needPermission: 0, time: THEN },
  ],
  machine_usage: [
    ...['Use', 'Stop', '0', '1', 'sss'].map((action, index) => ({
      id: 10 + index,
      userId: 2,
      machineId: 1,
      action,
      actiomTime: THEN,
    })),
    { id: 20, userId: 0, machineId: 1, action: 'Use', actiomTime: THEN },
    { id: 21, userId: 2, machineId: null, action: 'Use' },
  ],
};

let from;
beforeAll(async () => {
  const url = await oldDatabase(ROWS);
  const { pathname } = new URL(url);
  // The import gets an account that can only read.
  await onMysql(
    url,
    `CREATE TABLE extra (id int); ALTER TABLE user ADD nick text; CREATE USER ${pathname.slice(1)}@localhost; GRANT SELECT ON * TO ${pathname.slice(1)}@localhost`,
  );
  from = url.replace('root', pathname.slice(1));
});

test('a dry run reports everything that needs a look, and writes nothing', async () => {
  const target = await newStorage('sqlite');
  const { code, stdout } = await latchkey(['import', '--from', from, '--dry-run'], target);
  expect(code).toBe(0);
  expect(readdirSync(target.DATA_DIR)).toEqual([]);
  const findings = [
    /^user 0: has no usable password/m,
    /^user 7: phone "13700000002" collides with user 2/m,
    /^user 7: email .* collides with user 4/m,
    /^machine 3: MAC .* collides with machine 1/m,
    /^machine 4: has no record/m,
    /^machine 4: money -1 is out of range/m,
    /^user_machine 1: its user does not exist/m,
    /^user_machine 7: level -1 does not exist/m,
    /^shen_qing 1: .*backward window/m,
    /^machine_usage 14: action "sss"/m,
    /^ {2}machine_usage: 7 rows$/m,
    /^Ignored: table extra, column user.nick\.$/m,
  ];
  for (const finding of findings) expect(stdout).toMatch(finding);
  expect(stdout.match(/^.*is a manager.*$/gm)).toEqual([
    expect.stringContaining('user 4 is a manager (level 2) of machine 1'),
  ]);
});

test.each(['sqlite', 'mysql'])(
  'an import into %s keeps ids, passwords, owners and history',
  async (engine) => {
    const target = { ...(await newStorage(engine)), TZ: 'America/Denver' };
    expect(await latchkey(['import', '--from', from], target)).toMatchObject({ code: 0 });
    expect(JSON.stringify(await dump(target))).not.toMatch(/old-token|old-cid|"002"/);
    const server = await serve(target);
    const login = async (account) => {
      const { User } = await server.call('login', { Password: '12345', ...account });
      return Object.assign(new Person(server.url, User.token), User);
    };
    expect(await server.outcome('listMessages', { Token: 'old-token-1' })).toBe('invalid_token');
    expect(await server.outcome('login', { Phone: '13700000002', Password: '12345' })).toBe('wrong_password');
    await login({ Phone: '13700000002', Password: '密码123' });
    expect(await server.sql('SELECT passwordHash FROM credentials WHERE userId = 2')).toEqual([
      { passwordHash: expect.stringMatching(/^\$argon2id/) },
    ]);
    const [owner, tenant] = [
      await login({ Phone: '13700000001' }),
      await login({ Phone: '13700000002', Password: '密码123' }),
    ];
    expect(await login({ Email: 'mail@example.com' })).toMatchObject({
      id: 4,
      email: 'Mail@Example.com',
      create_time: 'Sat, 06 Aug 2016 02:57:53 GMT',
    });

    const Mac = 'AA:BB:CC:00:00:09';
    expect(await owner.records()).toMatchObject([
      {
        PermissionId: 2,
        Permission: 1,
        EndTime: null,
        Money: 2,
        Active: true,
        Machine: { id: 1, machineMoney: 19.9, adminPass: '001' },
      },
      { PermissionId: 3, Permission: 5, Active: false },
    ]);
    expect(await tenant.records()).toMatchObject([
      { StartTime: 'Wed, 03 Aug 2016 16:00:00 GMT', StartsAt: '2016-08-03T08:00:00.000Z', Money: 12.5 },
      { Permission: 1, Machine: { id: 3, machineMoney: 99999.99 } },
    ]);
    expect(
      (await owner.log()).map(({ id, action, authorized, User }) => [id, action, authorized, User.phone]),
    ).toEqual([
      ...['0', '1', '0', '1', '0'].map((action, index) => [10 + index, action, true, '13700000002']),
      [20, '0', false, 'admin'],
    ]);
    expect(await owner.decide(1, 1)).toBe('invalid_field');
    expect(await owner.decide(1, -1)).toBe('ok');
    expect(await owner.decide(2, 1)).toBe('level_too_strong');
    await owner.update({}, Mac, 6, { UserId: 7 });
    await eventually(
      async () => (await owner.machine(Mac)).passcodeChangeDue,
      "the tenant's ended window to be noticed",
    );

    await owner.change(Mac, { HourlyRate: 6 });
    await tenant.report(Mac, 'Stop');
    expect(await tenant.balance(Mac)).toBe(12.5);
    expect((await owner.log()).at(-1).id > 21).toBe(true);
    expect((await server.user({})).id > 7).toBe(true);

    for (const args of [
      ['user', 'set-phone', 7, '13700000007'],
      ['machine', 'set-mac', 3, 'twin'],
      ['machine', 'reassign', 'nobodys', 7],
    ]) {
      expect(await latchkey(args, target)).toMatchObject({ code: 0 });
    }
    expect(await (await login({ Phone: '13700000007' })).records('nobodys')).toMatchObject([
      { Permission: 1 },
    ]);
    expect((await tenant.machine('twin')).id).toBe(3);
    expect(await latchkey(['import', '--from', from], target)).toMatchObject({
      code: 1,
      stderr: expect.stringContaining('not empty'),
    });
  },
);

test('a source of another kind, and the source as its own target, are refused', async () => {
  const target = await newStorage('mysql');
  expect(await latchkey(['import', '--from', await newMysqlDatabase()], target)).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('no user.id'),
  });
  expect(await latchkey(['import', '--from', from], { ...target, DATABASE_URL: from })).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('not empty'),
  });
});

test('text that went through a latin1 connection is repaired and counted, and a table may be named User', async () => {
  const names = ['房东', '张三丰 😀', 'José', 'Müller', 'Café', '本来就对', '很长的名字'];
  const from = await oldDatabase({
    user: names.map((userName, index) =>
      user(index + 1, { userName: index === 1 ? '' : userName, phone: `1370000000${index}` }),
    ),
    machine: [{ id: 1, macAddress: 'door', machineName: '前门' }],
    user_machine: [{ id: 1, userId: 1, machineId: 1, permission: 1 }],
  });
  const garbled = (text) => `CONVERT(BINARY ${text} USING latin1)`;
  await onMysql(
    from,
    `UPDATE user SET userName = ${garbled('userName')} WHERE id IN (1, 3);
     UPDATE user SET userName = ${garbled('?')} WHERE id = 2;
     UPDATE user SET userName = LEFT(${garbled('userName')}, 8) WHERE id = 7;
     UPDATE machine SET machineName = ${garbled('machineName')};
     RENAME TABLE user TO User, machine TO Machine, user_machine TO USER_MACHINE`,
    [names[1]],
  );
  expect(await onMysql(from, 'SELECT userName FROM User WHERE id = 1')).toEqual([{ userName: 'æˆ¿ä¸œ' }]);
  const target = await newStorage();
  expect(await latchkey(['import', '--from', from], target)).toMatchObject({
    code: 0,
    stdout: expect.stringMatching(/had garbled: 5\.[^]*Ignored: nothing/),
  });
  expect((await sql(target, 'SELECT name FROM users ORDER BY id')).map(({ name }) => name)).toEqual(
    names.with(6, '很长'),
  );
  expect(await sql(target, 'SELECT name, ownerId FROM machines')).toEqual([{ name: '前门', ownerId: 1 }]);
});
