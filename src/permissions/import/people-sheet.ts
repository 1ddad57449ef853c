// The columns of a sheet of people, under the headers that landlords and offices give them.
import { isPeriod } from '../../platform/sheets/dates.js';
import { type Layout, ROOM_HEADER } from '../../platform/sheets/layout.js';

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

const SURE_LIMIT =
  /到期|有效|截|结束|终止|退[租房]|搬[出离走]|迁出|离职|\b(until|till|expir|valid|(move|check).?out)/;
const LIMIT =
  /期|时间|时段|时长|开始|起止|次数|权限|级别|等级|角色|限|\b(ends?\b|ending|start|begin|from\b|to\b|dates?\b|times?\b|schedule|(week)?days?\b|hours?\b|months?\b|uses\b|limit|max|level|role|permission|period|duration|term\b|check.?(in|out)|move.?(in|out)|leav|depart(ure|s|ing)?\b|deadline)/;
/** Dates that say nothing about access. */
const HARMLESS =
  /出生|生日|登记|创建|更新|录入|签约|入职|备注|birth|\b(dob|created|updated|registered|signed|hired|note|comment|remark)/;
const PAYING = /租金|房租|月租|押金|[交缴收付][租费款]|\b(rent|deposit|pa(id|y|yments?)|fees?|arrears)\b/;
/** How far the rent is paid says nothing about the tenancy. */
const PAID = /\bpaid\b|[交缴付]至|起算/;
/** "Rent period" and "Rent from" may be the tenancy itself. */
const TENANCY = /起|止|\b(ends?|starts?|from|to|period|term)\b/;

const OF_THE_PERSON = /^(?!.*(guarantor|emergency|nextofkin|landlord|agent|担保|紧急|房东|中介))/;
const OF_THE_STAY = /^(?!.*(paid|payment|deposit|[交缴付][租费款]|押金))/;

function looksLikeLimit(header: string, holdsDates: boolean): boolean {
  // "是否退租" holds yes or no, and gets a warning on its rows instead.
  if (PAID.test(header) || (!holdsDates && /是否.*([退搬迁离])|(退租|离职)(状态|原因)/.test(header)))
    return false;
  const isHarmless = HARMLESS.test(header) || (PAYING.test(header) && !TENANCY.test(header));
  return SURE_LIMIT.test(header) || ((holdsDates || LIMIT.test(header)) && !isHarmless);
}

export const PEOPLE_SHEET: Layout<PersonField> = {
  headers: {
    Phone:
      /^((租客|住户|用户|员工|联系人?|移动)?(手机|电话)(号码?)?|联系方式|(contact|tenant|user)?(mobile(phone)?|cell(phone)?|(tele)?phone|tel)(number|num|no)?|contact(number|no))$/,
    Email: /^((电子)?(邮箱|邮件)(地址)?|e?mail(address)?)$/,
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
  harmlessRemarks: {
    Phone: OF_THE_PERSON,
    Email: OF_THE_PERSON,
    Name: OF_THE_PERSON,
    StartTime: OF_THE_STAY,
    EndTime: OF_THE_STAY,
  },
  standIns: [
    {
      field: 'Phone',
      header: /^(租户|承租人|客人|guest|resident)?(手机号?码?|电话|phone|mobile)1?$/,
      insteadOf: [],
    },
    {
      field: 'Email',
      header: /^(租[客户]|住户|联系|tenant|guest|resident|contact)(邮箱|email(address)?)$/,
      insteadOf: [],
    },
    { field: 'Name', header: /^(租户|承租人|客人)(姓名)?$/, insteadOf: [] },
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
  looksLikeLimit,
};
