import { breakingChanges } from '../compatibility/contract-growth';
import {
  commandLines,
  migrationDigests,
  promisesOf,
  RELEASES,
  settingNames,
} from '../compatibility/releases';
import { contract } from '../support/contract';

let offered;
beforeAll(async () => {
  offered = [...settingNames(), ...(await commandLines())];
});

describe.each(RELEASES)('since %s', (release) => {
  const promised = promisesOf(release);

  test('the contract has only grown', () => {
    expect(breakingChanges(promised.contract, contract)).toEqual([]);
  });

  test('no migration was edited', () => {
    expect(migrationDigests()).toMatchObject(promised.migrations);
  });

  test('no setting, command or flag is gone', () => {
    expect(offered).toEqual(expect.arrayContaining([...promised.settings, ...promised.commands]));
  });
});

test.each([
  [({ paths }) => delete paths['/api/logout'], 'logout is gone'],
  [
    ({ paths }) => (paths['/user/getMessages'].post['x-scope'] = 'write'),
    '/user/getMessages needs a wider scope',
  ],
  [(_, { User }) => delete User.properties.userMoney, 'User.userMoney is gone'],
  [(_, { LogEntry }) => (LogEntry.properties.action.type = 'integer'), 'LogEntry.action has another type'],
  [(_, { Machine }) => (Machine.properties.userPass.nullable = true), 'Machine.userPass may now be null'],
  [
    (_, { LoginRequest }) => LoginRequest.required.push('PushToken'),
    'LoginRequest.PushToken is now required',
  ],
  [
    (_, { NewApplication }) => (NewApplication.properties.Reason.maxLength = 10),
    'NewApplication.Reason has a tighter maxLength',
  ],
  [
    ({ paths }) =>
      (paths['/admin/addMachines'].post.responses[200] = paths['/api/logout'].post.responses[200]),
    'MachineResponse.Machine is no longer certain',
    'MachineResponse.Machine is gone',
  ],
  [
    ({ paths }) =>
      (paths['/api/logout'].post.responses[200] = paths['/admin/addMachines'].post.responses[200]),
    undefined,
  ],
  [(_, schemas) => delete schemas.AuditState, 'AuditState is gone'],
  [
    (_, { PageRequest }) => (PageRequest.properties.Limit['x-default'] = 10),
    'PageRequest.Limit has another type',
  ],
  [(_, { ErrorCode }) => ErrorCode.enum.pop(), 'ErrorCode lost a value'],
  [(_, { ReLoginPush }) => delete ReLoginPush.properties.Phone, 'ReLoginPush.Phone is gone'],
  [(_, { LoginRequest }) => (LoginRequest.properties.New = { type: 'string' }), undefined],
])('the growth check notices change %#', (change, ...findings) => {
  const changed = JSON.parse(JSON.stringify(contract));
  change(changed, changed.components.schemas);
  expect(breakingChanges(contract, changed)).toEqual(findings.filter(Boolean));
});
