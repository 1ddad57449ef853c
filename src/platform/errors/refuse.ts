import type { ErrorCode } from '../../generated/models.js';
import { SECOND } from '../values/duration.js';
import type { Problem } from '../values/invalid-value.js';
import { accountRefusals } from './account-refusals.js';
import { deviceRefusals } from './device-refusals.js';
import { holdRefusals } from './hold-refusals.js';
import { invitationRefusals } from './invitation-refusals.js';
import { passRefusals } from './pass-refusals.js';
import { wordProblem } from './problems.js';
import { exact, failed, wait } from './refusal-makers.js';
import { Refusal, type RefusalDetails } from './refusal.js';
import { sheetRefusals } from './sheet-refusals.js';

const badToken = (en: string, details?: RefusalDetails): Refusal =>
  exact('invalid_token', '输入的token错误!', en, details);

const noMachine = (zh: string, mac: string): Refusal =>
  exact('machine_not_found', zh, `Machine ${mac} does not exist.`);

const cannotSee = (code: ErrorCode, mac: string): Refusal =>
  failed(code, `无法查看机器${mac}`, `You have no record for machine ${mac}.`);

/** The 2016 apps match these texts, misspellings included. Never change the Chinese side. */
const protocol = {
  badToken: () => badToken('The token is wrong or has ended.'),
  replacedToken: () =>
    badToken('This session has ended, since its user logged in again.', { cause: 'replaced_by_login' }),
  noToken: () =>
    badToken('The token is missing. Send it in "Authorization: Bearer", or in the body as Token.'),
  notTheCaller: (field: 'UserId' | 'Phone') =>
    badToken(`The token is valid, but ${field} is not its user's. Here ${field} means the caller.`, {
      field,
    }),
  badGatewayKey: () =>
    badToken("This route needs a gateway's key, and this one is missing, wrong or has ended."),
  phoneNeeded: () =>
    exact('missing_field', '手机注册,Phone不能为空!', 'Phone is required.', { field: 'Phone' }),
  emailNeeded: () =>
    exact('missing_field', '邮箱注册,Email不能为空!', 'Email is required.', { field: 'Email' }),
  taken: (kind: 'phone' | 'email', value: string) => {
    const text = `The ${kind} "${value}" has been registered!`;
    return exact(`${kind}_taken`, text, text);
  },
  noAccount: () =>
    exact('account_not_found', '输入的Phone或Email不存在!', 'No account has this Phone or Email.'),
  wrongPassword: () => exact('wrong_password', '密码错误', 'The password is wrong.'),
  machineExists: () =>
    failed(
      'machine_exists',
      '改机器已被添加',
      "This machine has already been added. If it is yours, ask whoever added it to transfer it, or ask this server's operator to reassign it.",
    ),
  noMacAddress: (mac: string) => noMachine(`MacAddress ${mac} does't exist`, mac),
  noMachine: (mac: string) => noMachine(`操作失败,机器${mac}不存在!`, mac),
  noMachineToLookUp: (mac: string) => noMachine(`操作失败,机器mac=${mac}不存在!`, mac),
  noMachineToSee: (mac: string) => cannotSee('machine_not_found', mac),
  noRecordToSee: (mac: string) => cannotSee('no_record', mac),
  notManager: (mac: string) =>
    failed('not_manager', `您不是机器${mac}的管理员`, `You do not manage machine ${mac}.`),
  noTarget: (by: 'phone' | 'id' | 'email', value: string | number) =>
    exact('user_not_found', `User ${by}=${value} does't exist`, `User ${by}=${value} does not exist.`),
  noUser: (id: string | number) =>
    failed('user_not_found', `用户id=${id}不存在`, `User ${id} does not exist.`),
  noRecord: (userId: number, mac: string) =>
    exact(
      'no_record',
      `User ${userId} don't use machine ${mac}`,
      `User ${userId} has no record for machine ${mac}.`,
    ),
  badAction: (action: string) =>
    exact('invalid_action', `无效的action "${action}"`, `Invalid Action "${action}".`, { field: 'Action' }),
  noApplication: (id: number) =>
    failed(
      'application_not_found',
      `申请ShenQingId=${id}不存在`,
      `Application ShenQingId=${id} does not exist.`,
    ),
};

const requests = {
  malformedRequest: () => failed('invalid_request', 'HTTP请求格式错误', 'The HTTP request is malformed.'),
  slowRequest: () => failed('invalid_request', '请求发送过慢', 'The request came too slowly.'),
  notJson: () =>
    failed(
      'invalid_body',
      '请求体不是有效的JSON,请检查引号、逗号和注释',
      'The body is not valid JSON: check its quotes, commas and comments.',
    ),
  notJsonObject: () => failed('invalid_body', '请求体必须是JSON对象', 'The body must be a JSON object.'),
  tooDeep: (levels: number) =>
    failed(
      'invalid_body',
      `请求体嵌套不能超过${levels}层`,
      `The body is nested more than ${levels} levels deep.`,
    ),
  badEncoding: () =>
    failed(
      'invalid_body',
      '请求体编码错误,请使用UTF-8或在Content-Type中注明charset',
      'The body is badly encoded: send UTF-8, or name its charset in Content-Type.',
    ),
  bodyTooLarge: (bytes: number) =>
    failed('body_too_large', `请求体不能超过${bytes / 1024}KiB`, `The body is over ${bytes / 1024} KiB.`),
  noRoute: () => failed('route_not_found', '接口不存在', 'No such route.'),
  wrongMethod: (method: string) =>
    failed('route_not_found', `此接口请使用${method}`, `Use ${method} for this route.`),
  missing: (field: string) => failed('missing_field', `${field}不能为空`, `${field} is required.`, { field }),
  missingEither: (field: string, other: string) =>
    failed('missing_field', `${field}和${other}不能都为空`, `${field} or ${other} is required.`, { field }),
  invalid: (field: string, problem: Problem, limit: string | number = '') =>
    new Refusal('invalid_field', wordProblem(field, problem, limit), { field }),
  keyReused: () =>
    failed(
      'idempotency_key_reused',
      'Idempotency-Key已用于其他请求',
      'This Idempotency-Key was used for another request.',
    ),
  tooManyCalls: (ms: number) =>
    failed('rate_limited', '请求过于频繁,请稍后再试', 'Too many calls. Try again later.', wait(ms)),
  busy: () => failed('unavailable', '服务器繁忙,请稍后再试', 'The server is busy. Try again.', wait(SECOND)),
  databaseAway: () =>
    failed(
      'unavailable',
      '数据库暂时不可用,请稍后再试',
      'The database is unavailable. Try again.',
      wait(SECOND),
    ),
  internal: () => failed('internal_error', '服务器内部错误', 'The server failed. Its log has the cause.'),
};

const sharing = {
  notOwner: (mac: string) =>
    failed('not_owner', `您不是机器${mac}的所有者`, `You do not own machine ${mac}.`),
  ownAccess: () => failed('own_access', '不能修改自己的权限', 'You cannot change your own access.'),
  targetTooStrong: () =>
    failed(
      'target_too_strong',
      '不能修改所有者或权限不低于您的用户',
      'You cannot change the owner, or a user who is not weaker than you.',
    ),
  levelTooStrong: (level: number) =>
    failed('level_too_strong', `您不能授予Permission ${level}`, `You cannot give Permission ${level}.`),
  beyondOwnAccess: () =>
    failed(
      'beyond_own_access',
      'EndTime不能晚于您自己权限的结束时间',
      'You cannot add access after your own ends: set an earlier EndTime.',
    ),
  creditBeyondOwnAccess: () =>
    failed(
      'beyond_own_access',
      '该用户没有余额,充值会让其在您自己的权限结束后仍能使用',
      'This user has no credit. Giving them some would let them in after your own access ends.',
    ),
  machineBeyondOwnAccess: (field: string) =>
    failed(
      'beyond_own_access',
      `此${field}会在您自己的权限结束后放宽他人的权限`,
      `This ${field} would add access after your own ends.`,
      { field: `MachineInfo.${field}` },
    ),
  tooManyRecords: () =>
    failed(
      'too_many_records',
      '该用户带Schedule的有效权限记录过多',
      'This user has too many unended records for their Schedule: end some first.',
    ),
  noSuchRecord: (id: number) =>
    failed(
      'no_record',
      `该用户在此机器上没有PermissionId=${id}`,
      `PermissionId=${id} is not this user's record for this machine.`,
    ),
  noRunningUse: () =>
    failed('no_running_use', '该用户此时没有进行中的使用', 'This user had no use running at that time.'),
  alreadyDecided: (id: number) =>
    failed(
      'already_decided',
      `申请ShenQingId=${id}已被处理`,
      `Application ShenQingId=${id} is no longer pending.`,
    ),
  tooManyApplications: (limit: number) =>
    failed(
      'too_many_applications',
      `对同一机器最多只能有${limit}个待审批的申请`,
      `You may have at most ${limit} pending applications for one machine.`,
    ),
};

const groups = {
  noGroup: (name: string | number) =>
    failed('group_not_found', `分组${name}不存在`, `Group ${name} does not exist.`),
  notGroupCreator: () =>
    failed('not_owner', '只有创建者能修改或删除分组', 'Only its creator changes or deletes a group.'),
  groupTooLarge: (limit: number, zh: string, en: string) =>
    failed('group_too_large', `一个分组最多只能有${limit}${zh}`, `A group may have at most ${limit} ${en}.`),
  tooManyGroups: (limit: number) =>
    failed('too_many_groups', `最多只能有${limit}个分组`, `A user may have at most ${limit} groups.`),
  recordOfGroup: () =>
    failed(
      'record_of_group',
      '该用户的权限来自分组,请修改分组或另行授权',
      "This user's access comes from a group. Edit the group, or grant them a record of their own.",
    ),
  userRevoked: (mac: string) =>
    failed(
      'user_revoked',
      `该用户在机器${mac}上的权限已被撤销,另行授权至少一周后才能再次导入`,
      `This person was revoked on machine ${mac}. Only a grant of a week or more lets a sheet add them again.`,
    ),
};

/** Every refusal, in Chinese and English. */
export const refuse = {
  ...protocol,
  ...requests,
  ...accountRefusals,
  ...sharing,
  ...invitationRefusals,
  ...groups,
  ...sheetRefusals,
  ...deviceRefusals,
  ...passRefusals,
  ...holdRefusals,
};
