import type { Problem } from '../values/invalid-value.js';
import type { Wording } from './wording.js';

/** Each follows the field's name. `#` stands for the limit. */
const PROBLEMS: Record<Problem, [zh: string, en: string]> = {
  notText: ['必须是文本', 'must be text'],
  notUnicode: ['含有无效的Unicode字符', 'holds half of a Unicode surrogate pair'],
  notInteger: ['必须是32位整数', 'must be a 32-bit integer'],
  notLongInteger: ['必须是不超过53位的整数', 'must be an integer of at most 53 bits'],
  notBoolean: ['必须是true或false', 'must be true or false'],
  notObject: ['必须是一个对象', 'must be one object'],
  notMoney: ['必须是0到999999999.99之间的金额', 'must be an amount from 0 to 999999999.99'],
  notAmount: [
    '必须是0.01到999999999.99之间的金额,可带负号',
    'must be an amount from 0.01 to 999999999.99, with or without a minus',
  ],
  adjustsTooFar: ['会使调整总额超过999999999.99', 'would take the sum of adjustments beyond 999999999.99'],
  notPhone: ['必须是3到20位数字', 'must have 3 to 20 digits'],
  notEmail: ['不是有效的邮箱地址', 'is not an e-mail address'],
  notTime: ['必须是形如2016-8-3 16:00的时间', 'must be a time such as 2016-8-3 16:00'],
  ambiguousDate: ['的月和日有歧义,请按年-月-日书写', 'is ambiguous: write year, month, day'],
  impossibleTime: ['是不存在的日期或时间', 'is an impossible date or time'],
  notClock: ['必须是形如09:00的时刻', 'must be a time of day such as 09:00'],
  notTimeZone: ['必须是IANA时区,如Asia/Shanghai', 'must be an IANA time zone such as Asia/Shanghai'],
  notCursor: ['必须是上一页的NextCursor', 'must be the NextCursor of an earlier page'],
  notOneOf: ['必须是以下之一:#', 'must be one of: #'],
  tooSmall: ['不能小于#', 'must be at least #'],
  tooLarge: ['不能大于#', 'must be at most #'],
  tooShort: ['至少需要#个字符', 'must have a length of at least #'],
  tooLong: ['不能超过#个字符', 'must have at most # characters'],
  tooFew: ['至少需要#项', 'must list at least #'],
  tooMany: ['不能超过#项', 'must list at most #'],
  tooManyDays: ['距From不能超过#天', 'must be at most # days after From'],
  reservedWord: ['不能是All', 'cannot be All'],
  notBefore: ['必须早于#', 'must be before #'],
  notFuture: ['必须是将来的时间', 'must be in the future'],
  notRecent: ['必须在最近30天之内', 'must lie within the last 30 days'],
  tooFarAhead: ['必须在今后#天之内', 'must lie within the next # days'],
  tooManyMinutes: ['距StartTime不能超过#分钟', 'must be at most # minutes after StartTime'],
  tooManyLines: [
    '与From之间有超过#条明细,请缩短时段',
    'makes a period with over # lines: choose a shorter one',
  ],
  tooFarBack: [
    '太早:此后UserId=#的权限记录和Schedule过多',
    'lies too far back: since then, UserId=# has had too many records and schedules',
  ],
  termNeedsUserLevel: ['只适用于权限3和4', 'is for levels 3 and 4 only'],
  needsAccessLevel: ['只适用于权限1到4', 'is for levels 1 to 4 only'],
  givesNoAccess: ['是权限5或6的记录,不能放弃', 'names a record at level 5 or 6, which cannot be given up'],
  namesNoMachine: ['不包含任何设备', 'names no machine'],
  hasNoMachine: ['是没有设备的分组', 'names a group without machines'],
  notWith: ['不能与#同时发送', 'cannot be sent together with #'],
  sameAs: ['不能与#相同', 'must differ from #'],
  setAndCleared: ['不能同时出现在Clear中', 'cannot also be in Clear'],
  leavesNoLogin: [
    '不能使账号既没有手机号也没有邮箱',
    'would leave the account with neither a phone nor an e-mail address',
  ],
  spellingsDisagree: ['用两种写法发送了不同的值', 'was sent under two spellings, with different values'],
  misspelled: ['可能被误写成了"#"', 'was probably meant by the unknown field "#"'],
  besideItsObject: ['必须放在#里面,而不是旁边', 'must stand inside #, not beside it'],
  damagedNumber: [
    '已被Excel改成科学计数法,请把该列设为文本后重新填写',
    'was shortened by Excel, as 1.38E+10 is: format the column as text and type it again',
  ],
  shownAsDate: [
    '已被表格软件改成日期或时间,请把该列设为文本后重新填写',
    'was turned into a date or a time: format the column as text and type it again',
  ],
  numberAsDate: [
    '是#年的日期,多半是把数字填进了日期格式的单元格,请按年-月-日重新填写',
    'is a day in the year #, probably a number in a date cell: write year, month, day',
  ],
  formattedNumber: [
    '已被数字格式改动,请把该列设为文本后重新填写',
    'was changed by a number format: format the column as text and type it again',
  ],
  severalNumbers: [
    '含有两个号码,或带数字的备注,请只保留一个号码',
    'holds two phones, or a phone and a note with digits: keep one phone',
  ],
  notPasscode: ['必须只填写密码本身,或者留空', 'must hold the passcode alone, or be blank'],
  notPeriod: [
    '必须是形如2027.1.1-2027.6.30的起止日期',
    'must be a first and a last day, such as 2027.1.1-2027.6.30',
  ],
  errorCell: ['是出错或未计算的公式', 'holds an error, or a formula without its result'],
  notLevel: ['必须是管理员、用户、访客或1到4', 'must be administrator, user, guest, or 1 to 4'],
  notGroupsLevel: ['与分组#的权限不同', 'is not the level of the group #'],
  conflictsWithRow: ['与第#行冲突', 'conflicts with row #'],
  gapAfterRow: [
    '与第#行的期限之间有空档。每人每扇门只能有一段期限,请删除其中一行',
    'leaves a gap after row #. A person has one period on a door, so remove one of the rows',
  ],
  sharedWithRow: [
    '与第#行相同,但姓名不同。同一扇门的两个人需要各自的手机号或邮箱',
    'is also in row #, under another name. Two people at one door each need a phone or an address of their own',
  ],
  withoutHeader: ['有内容但没有表头', 'holds a value but has no header'],
  notPublicUrl: [
    '必须是不含用户名和密码的公网HTTPS地址',
    'must be a public HTTPS address with no user name or password',
  ],
};

export function wordProblem(field: string, problem: Problem, limit: string | number): Wording {
  const [zh, en] = PROBLEMS[problem];
  return {
    zh: `操作失败,${field}${zh.replace('#', () => String(limit))}!`,
    en: `${field} ${en.replace('#', () => String(limit))}.`,
  };
}
