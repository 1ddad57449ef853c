import { connect } from 'node:net';
import { newMac, newPhone, PASSWORD } from '../../support/client';
import { assertSchema, contract, operation } from '../../support/contract';
import { PlayedGateway } from '../../support/played-gateway';
import { startServer } from '../../support/server';
import { dump } from '../../support/storage';
import { tour, TOUR_SETTINGS } from '../../support/tour';

let server, owner, guest, Mac;
beforeAll(async () => {
  server = await startServer(TOUR_SETTINGS);
  ({ owner, guest, Mac } = await server.fixture());
});

const fullWidth = (text) => text.replace(/[!-~]/g, (c) => String.fromCharCode(c.charCodeAt(0) + 0xfee0));

test('a phone and a MAC are one value in any spelling', async () => {
  const { phone } = guest;
  for (const Phone of [
    `+86 ${phone.slice(0, 3)}-${phone.slice(3)}`,
    `0086${phone}`,
    fullWidth(phone),
    Number(phone),
  ]) {
    expect((await owner.call('getUser', { UserList: { Phone } })).UserInfo.id).toBe(guest.id);
  }
  for (const spelling of [
    Mac.toLowerCase(),
    Mac.replaceAll(':', '-'),
    Mac.replaceAll(':', ''),
    Mac.replaceAll(':', '：'),
    ` ${Mac} `,
  ]) {
    expect((await guest.machine(spelling)).macAddress).toBe(Mac);
  }
  await owner.addMachine({ Mac: 'FE80::60fa:51ff' });
  expect((await guest.machine('fe80::60FA:51FF')).macAddress).toBe('FE80::60fa:51ff');
});

test('one item stands for a list, and a list of one for its object', async () => {
  expect(await owner.outcome('listMachineLog', { MacList: { Mac } })).toBe('ok');
  expect(await owner.outcome('getMachine', { MacList: [{ Mac }] })).toBe('ok');
  expect(await owner.outcome('getMachine', { MacList: [{ Mac }, { Mac }] })).toBe('invalid_field');
});

test('a JSON number means its digits, however many', async () => {
  await server.call(
    'register',
    '{"UserName":7,"Phone":12345678901234567891,"Password":98765432109876543211}',
  );
  expect(
    (await server.call('login', { Phone: '12345678901234567891', Password: '98765432109876543211' })).User
      .userName,
  ).toBe('7');
  const { Machine } = await owner.call(
    'addMachine',
    `{"Machines":{"Mac":"${newMac()}","MachineName":"1.0 [","AdminPass":"001234","UserPass":1.50,"MachineType":2.0,"MachineMoney":1.005}}`,
  );
  expect(Machine).toMatchObject({
    machineName: '1.0 [',
    adminPass: '001234',
    userPass: '1.50',
    machineType: 2,
    machineMoney: 1.01,
  });
});

test('text comes back as it was sent', async () => {
  for (const text of [
    "'); DROP TABLE machines; -- ?",
    ' \\"\u0000\r\n\u2028 ',
    '🔑'.repeat(100),
    ':name $& ${x}',
  ]) {
    const mac = await owner.addMachine({ Mac: `${newMac()}'?\\`, MachineName: text, UserPass: text });
    expect(await owner.machine(mac)).toMatchObject({ machineName: text, userPass: text });
    await owner.change(mac, { MachineName: [...text].reverse().join('') });
    expect(
      (await owner.call('listMyPermissions', { MacList: [{ Mac: mac }, { Mac }] })).PermissionDetail[1]
        .Machine.machineName,
    ).toBe([...text].reverse().join(''));
  }
});

test('a body is read in each encoding and under any Content-Type', async () => {
  const json = JSON.stringify({ MachineInfo: { Mac, MachineName: '后门' } });
  const [before, after] = json.split('后门');
  const gbk = Buffer.concat([Buffer.from(before), Buffer.from([0xba, 0xf3, 0xc3, 0xc5]), Buffer.from(after)]);
  const cases = [
    [Buffer.from(`\ufeff${json}`), 'application/json; charset=gbk'],
    [Buffer.from(`\ufeff${json}`, 'utf16le'), 'application/json'],
    [Buffer.from(`\ufeff${json}`, 'utf16le').swap16(), 'text/plain'],
    [gbk, 'application/json;charset="GBK"'],
    [json, 'text/plain; charset=ISO-8859-1'],
    ...['application/x-www-form-urlencoded', 'multipart/form-data', ';;', ''].map((type) => [json, type]),
  ];
  for (const [body, type] of cases) {
    await owner.change(Mac, { MachineName: 'x' });
    expect((await owner.call('updateMachine', body, { 'content-type': type })).Machine.machineName).toBe(
      '后门',
    );
  }
  expect(await owner.try('updateMachine', gbk)).toMatchObject({
    ErrorCode: 'invalid_body',
    Msg: expect.stringContaining('charset'),
  });
});

test.each([
  [{ StartTime: '2030-2-30 10:00' }, 'StartTime', 'impossible'],
  [{ StartTime: '03/08/2030 10:00' }, 'StartTime', 'ambiguous'],
  [{ StartTime: '2030-1-1 9:00', EndTime: '2030-1-1 9:00' }, 'StartTime', 'before EndTime'],
  [{ Money: 999999999.995 }, 'Money', '999999999.99'],
  [{ Money: '1,5' }, 'Money', 'amount'],
  [{ Permission: 5 }, 'Permission', 'at most 4'],
  [{ Permission: 2.5 }, 'Permission', 'integer'],
  [{ Permission: null }, 'Permission', 'required'],
  [{ MaxUses: 2 ** 31 }, 'MaxUses', '32-bit'],
  [{ Reason: '❤️'.repeat(101) }, 'Reason', '200'],
  [{ Reason: '\ud83d' }, 'Reason', 'surrogate'],
  [{ Mac: 'm'.repeat(101) }, 'Mac', '100'],
  [{ Schedule: [] }, 'Schedule', 'at least 1'],
  [{ Schedule: [{ Days: [1, 8], From: '9:00', To: '10:00' }] }, 'Schedule[0].Days', 'at most 7'],
  [{ Schedule: [{ Days: [1], From: '25:00', To: '10:00' }] }, 'Schedule[0].From', '09:00'],
  [{ Schedule: [{ Days: [1], From: '9:00' }] }, 'Schedule[0].To', 'required'],
  [{ Permission: 2, MaxUses: 1 }, 'MaxUses', 'levels 3 and 4'],
])('%j is refused by name', async (fields, field, cause) => {
  const body = { ApplyDetail: { Mac, Permission: 3, ...fields } };
  const Field = `ApplyDetail.${field}`;
  expect(await guest.try('applyForPermission', body)).toMatchObject({
    Field,
    Msg: expect.stringContaining(Field),
  });
  expect((await guest.try('applyForPermission', body, { 'accept-language': 'en' })).Msg).toContain(cause);
  expect((await guest.call('listMyApplications')).Applyings).toEqual([]);
});

test('the limits hold exactly', async () => {
  const nested = (depth) => `${'{"a":'.repeat(depth)}1${'}'.repeat(depth)}`;
  const padded = (bytes) => '{}'.padEnd(bytes);
  const macs = (count) => ({ MacList: Array(count).fill({ Mac }) });
  const outcomes = async (id, ...bodies) => Promise.all(bodies.map((body) => owner.outcome(id, body)));
  expect(await outcomes('listMessages', nested(16), nested(17))).toEqual(['ok', 'invalid_body']);
  expect(await outcomes('listMessages', padded(262144), padded(262145), padded(30e6))).toEqual([
    'ok',
    'body_too_large',
    'body_too_large',
  ]);
  expect(await outcomes('listMessages', { Limit: 1000 }, { Limit: 1001 }, { Cursor: 'x' })).toEqual([
    'ok',
    'invalid_field',
    'invalid_field',
  ]);
  expect(await outcomes('listMachineLog', macs(500), macs(501))).toEqual(['ok', 'invalid_field']);
  expect(await outcomes('addMachine', { Machines: { Mac: ' aLL ', MachineName: 'm' } })).toEqual([
    'invalid_field',
  ]);
  const phones = ['12', '110', '1'.repeat(20), '1'.repeat(21), `${newPhone()}x`].map((Phone) => ({
    Phone,
    UserName: 'a',
    Password: PASSWORD,
  }));
  expect(await outcomes('register', ...phones)).toEqual([
    'invalid_field',
    'ok',
    'ok',
    'invalid_field',
    'invalid_field',
  ]);
});

/** `body` with `value` at each place that its schema describes, one place at a time. */
function* mutations(schema, body, value, path = '') {
  const resolved = schema.$ref ? contract.components.schemas[schema.$ref.split('/').pop()] : schema;
  if (path) yield [path, value];
  if (resolved.items) {
    for (const [at, item] of mutations(resolved.items, body?.[0], value, `${path}[0]`)) yield [at, [item]];
  }
  for (const [name, property] of Object.entries(resolved.properties ?? {})) {
    if (property['x-caller']) continue;
    for (const [at, field] of mutations(property, body?.[name], value, path ? `${path}.${name}` : name))
      yield [at, { ...body, [name]: field }];
  }
}

test('a value of the wrong kind, in any field of any operation, is refused by name and changes nothing', async () => {
  // A gateway's call is noted, whatever it holds.
  const snapshot = async () => ({ ...(await dump(server.env)), gateway_heartbeats: undefined });
  const step = async (client, id, body) => {
    await server.drained();
    const before = await snapshot();
    for (const [path, mutated] of mutations(
      operation(id).requestBody.content['application/json'].schema,
      body,
      [[{ toString: 1 }], true],
    )) {
      const answer = await client.try(id, mutated);
      const refusal = answer.Results?.[0] ?? answer;
      expect([id, path, refusal.ErrorCode]).toEqual([
        id,
        path,
        expect.stringMatching(/^(invalid|missing)_field$/),
      ]);
      expect(refusal.Msg ?? refusal.Field).toContain(path.split(/[.[]/)[0]);
    }
    expect(await snapshot()).toEqual(before);
    return client.call(id, body);
  };
  await tour(server, step);
});

test('no odd value in any field gets a 500 or an answer outside the contract', async () => {
  const ODD = [
    null,
    '',
    ' ',
    0,
    -1,
    2 ** 31 - 1,
    1e21,
    'All',
    '\u0000',
    'İ'.repeat(100),
    'x'.repeat(3000),
    '0001-1-1 0:00',
    '9999-12-31T23:59:59-12:00',
    [],
    {},
  ];
  const bodies = [];
  await tour(server, (client, id, body) => (bodies.push([id, body]), client.call(id, body)));
  const [user, other] = await Promise.all([server.user(), server.user()]);
  const mac = await user.addMachine({ HourlyRate: 1 });
  await user.grant(other, mac, 3);
  const gateway = await PlayedGateway.add(user);
  await gateway.link(await user.addMachine(), { DeviceId: 'zwave-7e570001-2' });
  let calls = 0;
  // These would end the session or take the machine away. Their fields are of kinds that the others have too.
  for (const [id, recorded] of bodies.filter(
    ([name]) => !/^(logout|deleteAccount|changePassword|deleteMachines|transferMachine)$/.test(name),
  )) {
    const body = JSON.parse(
      JSON.stringify(recorded)
        .replace(/A0:[0-9A-F:]{14}/g, mac)
        .replace(/139\d{8}/g, id === 'login' ? '119' : other.phone),
    );
    const caller = operation(id)['x-scope'] === 'gateway' ? gateway : user;
    for (const value of ODD) {
      const all = [...mutations(operation(id).requestBody.content['application/json'].schema, body, value)];
      // The client throws on a 500 and on anything that the contract does not describe.
      calls += (await Promise.all(all.map(([, mutated]) => caller.try(id, mutated)))).length;
    }
  }
  expect(calls).toBeGreaterThan(2000);
});

test.each([
  ['an unknown route', 'POST /nothing HTTP/1.1\r\nHost: a\r\nContent-Length: 1\r\n\r\n{', 404],
  ['the wrong method', 'GET /api/login HTTP/1.1\r\nHost: a\r\n\r\n', 404],
  ['a broken escape', 'POST /%zz HTTP/1.1\r\nHost: a\r\n\r\n', 400],
  ['a missing asset', 'GET /docs/nothing.js HTTP/1.1\r\nHost: a\r\n\r\n', 404],
  ['no HTTP at all', 'hello\r\n\r\n', 400],
  ['no Host', 'POST /api/login HTTP/1.1\r\n\r\n', 400],
  ['an unknown Expect', 'POST /api/login HTTP/1.1\r\nHost: a\r\nExpect: much\r\n\r\n', 400],
  ['huge headers', `POST /api/login HTTP/1.1\r\nHost: a\r\nX: ${'x'.repeat(20_000)}\r\n\r\n`, 400],
  ['a broken chunk', 'POST /api/login HTTP/1.1\r\nHost: a\r\nTransfer-Encoding: chunked\r\n\r\nzz\r\n', 400],
  ...['[]', 'null', '{"a":', '{"a":01}', '"\\'].map((body) => [
    body,
    `POST /api/login HTTP/1.1\r\nHost: a\r\nContent-Length: ${body.length}\r\n\r\n${body}`,
    400,
  ]),
])('%s gets the envelope', async (_, request, status) => {
  const socket = connect(Number(server.env.PORT), '127.0.0.1');
  socket.write(request.replace('HTTP/1.1\r\n', 'HTTP/1.1\r\nConnection: close\r\n'));
  const [head, body] = Buffer.concat(await socket.toArray())
    .toString()
    .split('\r\n\r\n');
  expect(head).toContain(`HTTP/1.1 ${status} `);
  assertSchema('Failure', JSON.parse(body));
});
