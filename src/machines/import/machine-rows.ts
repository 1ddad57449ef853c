import type { ImportValues } from '../../generated/models.js';
import type { MachineFields } from '../../generated/requests.js';
import { spellings } from '../../http/request/spellings.js';
import { refuse } from '../../platform/errors/refuse.js';
import { codeIn, moneyOf, textOf } from '../../platform/sheets/cell-values.js';
import type { Cell } from '../../platform/sheets/grid.js';
import { type Layout, ROOM_HEADER } from '../../platform/sheets/layout.js';
import type { SheetRow } from '../../platform/sheets/sheet-row.js';
import { InvalidValue } from '../../platform/values/invalid-value.js';
import { type Mac, parseMac } from '../../platform/values/mac.js';
import { toYuan } from '../../platform/values/money.js';
import { isAll } from '../../platform/values/text.js';
import { parseTimeZone } from '../../platform/values/time-zone.js';
import { passcodeOf } from './passcode-cells.js';

export type MachineField =
  'Mac' | 'MachineName' | 'UserPass' | 'AdminPass' | 'MachineType' | 'TimeZone' | 'HourlyRate';

export type Fields = Pick<MachineFields, MachineField>;

const ABOUT_FORM = /^([必选]填|可选|required|optional|\d|位|数字|digits?)*$/;

export const MACHINE_SHEET: Layout<MachineField> = {
  headers: {
    Mac: /^((设备|门锁|机器|锁|蓝牙)?mac(地址|码|号)?|(蓝牙|物理)地址|(device|lock|machine|bluetooth|ble)?mac(addr|address|id)?|bluetoothaddress)$/,
    MachineName: /^((设备|门锁|机器|锁|门|房间)(名称?|名字)|名称|名字|(device|lock|machine|door|room)?name)$/,
    UserPass:
      /^((用户|开锁|开门|门锁|住户|租客)?(密码|口令)|(user|door|tenant)?(pass(code|word)?|pin(code)?)|(user|door)code)$/,
    AdminPass:
      /^((管理员?|超级)(密码|口令)|(admin(istrator)?|manager|master)(pass(code|word)?|pin(code)?|code))$/,
    MachineType: /^((设备|机器|门锁)?类型|(device|lock|machine)?type)$/,
    TimeZone: /^(时区|(time)?zone|tz)$/,
    HourlyRate:
      /^(费率|rate|(每?小时|hourly)(费率|单价|价格|费用|收费|rate|price|fee)|(费率|单价|价格|费用|收费|rate|price|fee)(元|yuan|cny|rmb)?(每?小?时|(per)?h(ou)?r|hourly))$/,
  },
  standIns: [
    { field: 'MachineName', header: /^(门锁?|锁|设备|机器|(door|lock|machine|device)s?)$/, insteadOf: [] },
    { field: 'MachineName', header: ROOM_HEADER, insteadOf: [] },
  ],
  harmlessRemarks: {
    UserPass: ABOUT_FORM,
    AdminPass: ABOUT_FORM,
    HourlyRate: /^(元|yuan|cny|rmb|每?小?时|(per)?hour|选填|可选|optional)*$/,
  },
  needs: [
    { anyOf: ['Mac'], zh: 'MAC地址', en: 'the MAC' },
    { anyOf: ['MachineName'], zh: '设备名称', en: "the machine's name" },
  ],
  refusesContacts: true,
  looksLikeLimit: (header) =>
    /期限|到期|有效|截止|次数|时长|时段|上限|限制|\b(until|expir|valid|limit|max|schedule|end\b)/.test(
      header,
    ),
};

function integerOf({ text, number }: Cell): number {
  const value = spellings.integer(number ?? text);
  if (value === undefined) throw new InvalidValue('notInteger');
  return value;
}

function macIn(row: SheetRow<MachineField>, values: ImportValues): Mac {
  const mac = row.read('Mac', (cell) => parseMac(codeIn(cell, 100)));
  if (!mac) throw refuse.missing(row.headerOf('Mac'));
  values.Mac = mac.text;
  if (isAll(mac.key)) throw refuse.invalid(row.headerOf('Mac'), 'reservedWord');
  return mac;
}

/** Fills `values` as it goes, so that a refused row shows what was understood of it. */
export function readMachineRow(row: SheetRow<MachineField>, values: ImportValues): Fields {
  const [Mac, HourlyRate] = row.gather(
    () => macIn(row, values),
    () => row.read('HourlyRate', moneyOf),
    () => (values.MachineName = row.read('MachineName', (cell) => textOf(cell, 100))),
    () => (values.UserPass = row.read('UserPass', passcodeOf)),
    () => (values.AdminPass = row.read('AdminPass', passcodeOf)),
    () => (values.MachineType = row.read('MachineType', integerOf)),
    () => (values.TimeZone = row.read('TimeZone', ({ text }) => parseTimeZone(text))),
    () => row.assertNothingAstray(),
  );
  if (HourlyRate !== undefined) values.HourlyRate = toYuan(HourlyRate);
  const { MachineName, UserPass, AdminPass, MachineType, TimeZone } = values;
  return { Mac, MachineName, UserPass, AdminPass, MachineType, TimeZone, HourlyRate };
}
