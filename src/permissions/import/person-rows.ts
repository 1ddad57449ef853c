import { type Identity, identityOf } from '../../access/identity.js';
import type { ImportValues } from '../../generated/models.js';
import { refuse } from '../../platform/errors/refuse.js';
import { boundOf, phoneOf, textOf } from '../../platform/sheets/cell-values.js';
import type { Cell } from '../../platform/sheets/grid.js';
import type { Layout } from '../../platform/sheets/headers.js';
import type { SheetRow } from '../../platform/sheets/sheet.js';
import { isEmail } from '../../platform/values/email.js';
import { InvalidValue } from '../../platform/values/invalid-value.js';
import type { SentTime } from '../../platform/values/parse-time.js';
import { folded } from '../../platform/values/search.js';
import { halfWidth } from '../../platform/values/text.js';

export type PersonField =
  'Phone' | 'Email' | 'Name' | 'Doors' | 'Room' | 'Permission' | 'StartTime' | 'EndTime';

const SURE_LIMIT = /到期|有效|截|结束|终止|\b(until|till|expir|valid)/;
const LIMIT =
  /期|时间|时段|时长|开始|起止|次数|权限|级别|等级|角色|限|\b(ends?\b|ending|start|begin|from\b|to\b|dates?\b|times?\b|schedule|(week)?days?\b|hours?\b|months?\b|uses\b|limit|max|level|role|permission|period|duration|term\b|check.?(in|out)|move.?(in|out)|leav|depart(ure|s|ing)?\b|deadline)/;
/** Dates that say nothing about access. */
const HARMLESS =
  /出生|生日|登记|创建|更新|录入|签约|入职|备注|birth|dob|created|updated|registered|signed|hired|note|comment|remark/;

export const PEOPLE_SHEET: Layout<PersonField> = {
  headers: {
    Phone:
      /^((租客|住户|用户|员工|联系人?|移动)?(手机|电话)(号码?)?|联系方式|(contact|tenant|user)?(mobile(phone)?|cell(phone)?|(tele)?phone|tel)(number|num|no)?|contact(number|no))$/,
    Email: /^((电子)?(邮箱|邮件)(地址)?|e?mail(address)?)$/,
    Name: /^((租客|住户|用户|员工|联系人)?(姓名|名字|名称)|租客|住户|联系人|用户名|(full|tenant|user|resident|guest)?name|tenant|resident|person)$/,
    Doors:
      /^(((设备|门锁|机器|蓝牙)?mac(地址)?|分组|群组|用户组|权限组|组名?|分组名称|设备|门锁|门|或)+\d?|((device|lock|machine|door)?macs?(address(es)?)?|(access)?groups?(name)?|doors?|locks?|machines?|devices?|or)+\d?)$/,
    Room: /^(房间号?|房号|门牌号?|单元号?|(room|flat|apartment|apt|unit)s?(number|num|no|name)?)$/,
    Permission: /^(权限(级别|等级)?|级别|等级|角色|(access|permission)?level|permission|role)$/,
    StartTime:
      /^((合同|租约)?(开始|起始|生效|起租|入住)(日期?|时间)?|(有效期|租期)(自|从|起|开始)|(start|begin)(s|sat|date|time)?|(valid|access|date)?from(date)?|(move|check)in(date)?|leasestart(date)?)$/,
    EndTime:
      /^((合同|租约)?(结束|到期|截止|截至|失效|终止|过期|退租|退房)(日期?|时间)?|(有效期|租期)(至|到|止|结束|截止)|end(s|sat|date|time)?|(valid|access|date)?(until|till|to|thru|through)(date)?|(expiry|expires|expiration)(at|on|date|time)?|(move|check)out(date)?|leaseend(date)?)$/,
  },
  repeatable: ['Doors', 'Room'],
  needs: [
    { anyOf: ['Phone', 'Email'], zh: '手机号或邮箱', en: 'a phone or an e-mail address' },
    { anyOf: ['Doors', 'Room'], zh: '门、分组或MAC地址', en: 'a door, a group or a MAC' },
  ],
  looksLikeLimit: (header, holdsDates) =>
    SURE_LIMIT.test(header) || ((holdsDates || LIMIT.test(header)) && !HARMLESS.test(header)),
};

/** The names of levels 1 to 4, in order. */
const LEVEL_NAMES = [
  /^(1|超级管理员|superadmin(istrator)?)$/,
  /^(2|管理员|admin(istrator)?|manager)$/,
  /^(3|(普通)?用户|住户|租客|user|tenant|resident)$/,
  /^(4|访客|游客|客人|临时用户|guest|visitor)$/,
];

function levelOf({ text }: Cell): number {
  const word = folded(text).replace(/\s|^level|级$|\.0+$/g, '');
  const level = LEVEL_NAMES.findIndex((names) => names.test(word)) + 1;
  if (level === 0) throw new InvalidValue('notLevel');
  return level;
}

function emailOf(cell: Cell): string {
  const email = halfWidth(textOf(cell, 254));
  if (!isEmail(email)) throw new InvalidValue('notEmail');
  return email;
}

/** What a row asks for. A bound is undefined where its cell is blank, and null where it says that there is none. */
export interface PersonRow {
  row: SheetRow<PersonField>;
  identity: Identity;
  /** The address beside a phone, as it is written. */
  otherEmail: string | undefined;
  name: string | undefined;
  level: number | undefined;
  start: SentTime | null | undefined;
  end: SentTime | null | undefined;
}

/** Fills `values` as it goes, so that a refused row shows what was understood of it. */
export function readPersonRow(row: SheetRow<PersonField>, values: ImportValues): PersonRow {
  const readIdentity = (): void => {
    values.Phone = row.read('Phone', phoneOf);
    if (values.Phone === undefined) values.Email = row.read('Email', emailOf);
    if ((values.Phone ?? values.Email) === undefined) throw refuse.missing(row.headerOf('Phone', 'Email'));
  };
  const [, , , start, end] = row.gather(
    () => (values.Name = row.read('Name', (cell) => textOf(cell, 100))),
    readIdentity,
    () => (values.Permission = row.read('Permission', levelOf)),
    () => row.read('StartTime', (cell) => boundOf(cell, 'start')),
    () => row.read('EndTime', (cell) => boundOf(cell, 'end')),
    () => row.assertNothingAstray('Doors'),
  );
  if (end === null) values.NoEnd = true;
  return {
    row,
    identity: identityOf(values),
    otherEmail: values.Phone && row.read('Email', ({ text }) => text),
    name: values.Name,
    level: values.Permission,
    start,
    end,
  };
}
