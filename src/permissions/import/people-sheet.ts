// The columns of a sheet of people, under the headers that landlords and offices give them.
import { isPeriod } from '../../platform/sheets/dates.js';
import { EMAIL_HEADER, type Layout, PHONE_HEADER, ROOM_HEADER } from '../../platform/sheets/layout.js';

export type PersonField =
  | 'Phone'
  | 'Email'
  | 'Name'
  | 'FirstName'
  | 'LastName'
  | 'Doors'
  | 'Room'
  | 'Permission'
  | 'StartTime'
  | 'EndTime'
  | 'Period';

const SURE_LIMIT = /到期|有效|截|结束|终止|\b(until|till|expir|valid)/;
const LIMIT =
  /期|时间|时段|时长|开始|起止|次数|权限|级别|等级|角色|限|搬[出离走]|迁出|\b(ends?\b|ending|start|begin|from\b|to\b|dates?\b|times?\b|schedule|(week)?days?\b|hours?\b|months?\b|uses\b|limit|max|level|role|permission|period|duration|term\b|check.?(in|out)|move.?(in|out)|leav|depart(ure|s|ing)?\b|deadline)/;
/** Dates that say nothing about access. */
const HARMLESS =
  /出生|生日|登记|创建|更新|录入|签约|入职|备注|birth|dob|created|updated|registered|signed|hired|note|comment|remark/;
const PAYING = /租金|房租|月租|押金|[交缴收付][租费款]|\b(rent|deposit|pa(id|y|yments?)|fees?|arrears)\b/;
/** "Rent period" and "Rent from" may be the tenancy itself. "Rent paid to" is not. */
const TENANCY = /起|止|(?<!\bpaid )\b(ends?|starts?|from|to|period|term)\b/;

const isHarmless = (header: string): boolean =>
  HARMLESS.test(header) || (PAYING.test(header) && !TENANCY.test(header));

export const PEOPLE_SHEET: Layout<PersonField> = {
  headers: {
    Phone: PHONE_HEADER,
    Email: EMAIL_HEADER,
    Name: /^((租客|住户|用户|员工|联系人)?(姓名|名字|名称)|租客|住户|联系人|用户名|(full|tenant|user|resident|guest)?name|tenant|resident|person)$/,
    Doors:
      /^(((设备|门锁|机器|蓝牙)?mac(地址)?|分组|群组|用户组|权限组|组名?|分组名称|设备|门锁|门|或)+\d?|((device|lock|machine|door)?macs?(address(es)?)?|(access)?groups?(name)?|doors?|locks?|machines?|devices?|or)+\d?)$/,
    Room: ROOM_HEADER,
    Permission: /^(权限(级别|等级)?|级别|等级|角色|(access|permission)?level|permission|role)$/,
    StartTime:
      /^((合同|租约|租赁)?(开始|起始|生效|起租|入住|搬入|迁入)(日期?|时间)?|(有效期|租期|合同期)限?(自|从|起|开始|起始)(日期?|时间)?|(lease|tenancy|contract|rent(al)?)?(start|begin)(s|sat|date|time)?|(valid|access|date)?from(date)?|(move|check)in(date)?)$/,
    EndTime:
      /^((合同|租约|租赁)?(结束|到期|截止|截至|失效|终止|过期|退租|退房|止租|搬出|迁出|搬离|离店)(日期?|时间)?|(有效期|租期|合同期)限?(至|到|止|结束|截止|到期)(日期?|时间)?|(lease|tenancy|contract|rent(al)?)?(end(s|sat|date|time)?|(expiry|expires|expiration)(at|on|date|time)?)|(valid|access|date)?(until|till|to|thru|through)(date)?|(move|check)out(date)?)$/,
  },
  standIns: [
    { field: 'FirstName', header: /^(名|(first|given|fore)names?)$/, insteadOf: ['Name'] },
    { field: 'LastName', header: /^(姓氏?|(last|family|sur)name)$/, insteadOf: ['Name'] },
    {
      field: 'Period',
      header:
        /^((租赁?|有效|合同|租约|居住|入住)?期[限间]?|起止(日期|时间)?|(lease|tenancy|contract|rental|access)(period|term|dates)?|period|term|dates|validity|stay|fromto)$/,
      insteadOf: ['StartTime', 'EndTime'],
      // The same headers also stand above "12 months".
      fits: (cells) => cells.length === 0 || cells.some(isPeriod),
    },
  ],
  repeatable: ['Doors', 'Room'],
  needs: [
    { anyOf: ['Phone', 'Email'], zh: '手机号或邮箱', en: 'a phone or an e-mail address' },
    { anyOf: ['Doors', 'Room'], zh: '门、分组或MAC地址', en: 'a door, a group or a MAC' },
  ],
  looksLikeLimit: (header, holdsDates) =>
    SURE_LIMIT.test(header) || ((holdsDates || LIMIT.test(header)) && !isHarmless(header)),
};
