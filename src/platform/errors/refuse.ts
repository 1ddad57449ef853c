import type { ErrorCode, FailureCause, InvitationState } from '../../generated/models.js';
import { SECOND } from '../values/duration.js';
import type { Problem } from '../values/invalid-value.js';
import { accountRefusals } from './account-refusals.js';
import { deviceRefusals } from './device-refusals.js';
import { holdRefusals } from './hold-refusals.js';
import { passRefusals } from './pass-refusals.js';
import { wordProblem } from './problems.js';
import { exact, failed, wait } from './refusal-makers.js';
import { Refusal, type RefusalDetails } from './refusal.js';
import type { Wording } from './wording.js';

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

const deadInvitation = (cause: FailureCause | undefined, zh: string, en: string): Refusal =>
  failed('invitation_dead', zh, en, { cause });

const CLOSED_INVITATIONS = {
  used: ['邀请已用完', 'The invitation is used up.'],
  expired: ['邀请已过期', 'The invitation has expired, or the access that it offers is over.'],
  revoked: ['邀请已被撤销', 'The invitation was revoked.'],
  lapsed: ['邀请人已不能授予此权限', "The invitation's creator can no longer give this access."],
} as const;

const invitations = {
  noInvitation: () => failed('invitation_not_found', '邀请不存在', 'No such invitation.'),
  invitationClosed: (state: Exclude<InvitationState, 'open'>) => {
    const [zh, en] = CLOSED_INVITATIONS[state];
    return deadInvitation(`invitation_${state}`, zh, en);
  },
  invitationRegisteredAll: () =>
    deadInvitation(
      undefined,
      '此邀请的注册名额已用完',
      'The invitation has registered all the accounts that it may.',
    ),
  invitationToOwnMachine: () =>
    deadInvitation(
      'own_machine',
      '这是您自己的门锁,无需接受邀请,邀请对其他人仍然有效',
      'This is your own door, so you need no invitation. It still works for others.',
    ),
  ownInvitation: () =>
    deadInvitation(
      'own_invitation',
      '这是您自己创建的邀请,它对其他人仍然有效',
      'This is your own invitation. It still works for others.',
    ),
  invitationOfWeaker: () =>
    deadInvitation(
      'stronger_than_inviter',
      '您已是这里的管理员,权限不低于邀请人',
      "You are a manager here already, and no weaker than the invitation's creator.",
    ),
  invitationLeavesGap: () =>
    deadInvitation(
      'separate_periods',
      '您已是此分组的成员,邀请的时段与您现有的时段不相连',
      "You are in this group already, for a period that does not touch the invitation's.",
    ),
  invitationNotForCaller: () =>
    deadInvitation(
      undefined,
      '邀请人现在不能把此权限授予您',
      "The invitation's creator may not give you this access now.",
    ),
  invitationOverLimit: () =>
    deadInvitation(
      'too_many_records',
      '您在此机器上带Schedule的有效权限记录过多,不能再接受邀请',
      'You have too many unended records for their Schedule to accept this invitation.',
    ),
  invitationBeforeRevocation: () =>
    deadInvitation(
      'access_taken_away',
      '管理员已收回您的权限,此邀请不能将其恢复',
      'A manager has taken access away from you, and this invitation cannot give it back.',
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

const badFile = (zh: string, en: string): Refusal => failed('invalid_file', zh, en, { field: 'File' });

const sheets = {
  notBase64: () => badFile('File必须是文件的base64', 'File must be the base64 of a file.'),
  unreadableFile: () =>
    badFile(
      '无法读取文件,请另存为不加密的xlsx或CSV',
      'The file cannot be read. Save it as .xlsx without a password, or as CSV.',
    ),
  brokenCsv: (row: number) => badFile(`第${row}行的引号没有闭合`, `A quote in row ${row} is never closed.`),
  fileTooLarge: (limit: string, zh: string, en: string) =>
    badFile(`文件超过了${limit}${zh}的上限`, `The file is over the limit of ${limit} ${en}.`),
  noHeader: (zh: string, en: string) =>
    badFile(`找不到包含${zh}的表头`, `No header row has a column for ${en}.`),
  unknownLimit: (header: string) =>
    badFile(
      `列"${header}"像是一项限制,但无法识别,请改名或删除`,
      `The column "${header}" looks like a limit and is not understood. Rename or remove it.`,
    ),
  sheetOfPeople: (header: string) =>
    badFile(
      `此表有"${header}"列,是人员表而不是设备表。请用人员导入,或删除该列`,
      `The column "${header}" makes this a sheet of people, not of machines. Import it as people, or remove that column.`,
    ),
  severalSheets: () =>
    badFile(
      '有多个工作表含有可导入的数据,请合并或分别保存',
      'Several sheets have rows to import. Put them on one, or save each by itself.',
    ),
  columnTwice: (header: string, other: string) =>
    badFile(
      `列"${header}"与"${other}"含义相同,请删除其一`,
      `The columns "${header}" and "${other}" mean the same. Remove one.`,
    ),
  accountDeleted: () =>
    failed(
      'user_not_found',
      '此人已注销之前导入的账号,只能另行授权',
      'This person has deleted the account that an earlier import knew. Only a grant lets them in again.',
    ),
  identityMoved: () =>
    failed(
      'user_not_found',
      '之前导入的账号已不再使用此号码或邮箱,请填写其新号码,或另行授权',
      'The account that an earlier import knew no longer has this phone or address. Name its new one, or make a grant.',
    ),
  noDoor: (name: string) =>
    failed(
      'machine_not_found',
      `您管理的分组或机器中没有名为${name}的`,
      `No group or machine that you manage is called ${name}.`,
    ),
  severalDoors: (field: string, name: string, candidates: Wording) =>
    failed(
      'invalid_field',
      `${name}对应不止一个分组或机器:${candidates.zh}。请填写MAC地址,或修改名称`,
      `${name} names more than one group or machine: ${candidates.en}. Write the MAC, or rename one.`,
      { field },
    ),
  backwardPeriod: (field: string, start: string, end: string) =>
    failed(
      'invalid_field',
      `开始时间${start}必须早于结束时间${end}`,
      `The start, ${start}, must be before the end, ${end}.`,
      { field },
    ),
  renewalLeavesGap: (field: string, end: string, start: string) =>
    failed(
      'invalid_field',
      `当前钥匙到${end}结束,而此行从${start}开始,中间有空档。请提前开始时间,或等当前钥匙结束后再导入`,
      `The running key ends on ${end} and this row starts on ${start}, which leaves a gap. Start it earlier, or import it once that key has ended.`,
      { field },
    ),
  periodClosed: (mac: string) =>
    failed(
      'user_revoked',
      `管理员已停用该用户在机器${mac}上的部分期限,表格不能重新开通`,
      `A manager has closed machine ${mac} to this person for part of this period. A sheet does not open it.`,
    ),
};

/** Every refusal, in Chinese and English. */
export const refuse = {
  ...protocol,
  ...requests,
  ...accountRefusals,
  ...sharing,
  ...invitations,
  ...groups,
  ...sheets,
  ...deviceRefusals,
  ...passRefusals,
  ...holdRefusals,
};
