import { assertMayLoosen, assertMayMoveZone } from '../access/own-end.js';
import type { LiveMachine, Standing } from '../access/standing.js';
import type { Standings } from '../access/standings.js';
import type { AuditState } from '../generated/models.js';
import type { MachineFields } from '../generated/requests.js';
import type { Machine } from '../platform/database/entities/machine.js';
import type { Reader } from '../platform/database/queries.js';
import { refuse } from '../platform/errors/refuse.js';
import { toYuan } from '../platform/values/money.js';

/** The price and the limits that a machine starts with. */
export const NEW_MACHINE_TERMS = {
  moneyCents: 0,
  hourlyRateCents: 0,
  maxUseMinutes: 720,
  maxReserveMinutes: 0,
  maxReservations: 3,
  notifyOfUse: 'unauthorized',
  passcodeLeadMinutes: null,
} as const;

export const NEW_MACHINE = { type: 0, ...NEW_MACHINE_TERMS };

export type PlainColumns = Partial<
  Pick<
    Machine,
    | 'name'
    | 'type'
    | 'moneyCents'
    | 'hourlyRateCents'
    | 'maxUseMinutes'
    | 'maxReserveMinutes'
    | 'maxReservations'
    | 'notifyOfUse'
  > & {
    timeZone: string;
    passcodeLeadMinutes: number;
  }
>;

/** The columns that were sent, passcodes aside. */
export function plainColumns(sent: MachineFields): PlainColumns {
  const columns: PlainColumns = {
    name: sent.MachineName,
    type: sent.MachineType,
    moneyCents: sent.MachineMoney,
    timeZone: sent.TimeZone,
    hourlyRateCents: sent.HourlyRate,
    maxUseMinutes: sent.MaxUseMinutes,
    maxReserveMinutes: sent.MaxReserveMinutes,
    maxReservations: sent.MaxReservations,
    notifyOfUse: sent.NotifyOfUse,
    passcodeLeadMinutes: sent.PasscodeLeadMinutes,
  };
  return Object.fromEntries(Object.entries<unknown>(columns).filter(([, value]) => value !== undefined));
}

/** For the audit log and webhooks, so without passcodes. */
export const machineState = (machine: LiveMachine): AuditState => ({
  Mac: machine.mac,
  MachineName: machine.name,
  MachineType: machine.type,
  MachineMoney: toYuan(machine.moneyCents),
  TimeZone: machine.timeZone,
  HourlyRate: toYuan(machine.hourlyRateCents),
  MaxUseMinutes: machine.maxUseMinutes,
  MaxReserveMinutes: machine.maxReserveMinutes,
  MaxReservations: machine.maxReservations,
  NotifyOfUse: machine.notifyOfUse,
  PasscodeLeadMinutes: machine.passcodeLeadMinutes ?? undefined,
});

/** An access key changes no `AdminPass`, a connected lock takes no rate, and a manager whose own access ends may not widen anyone's through the machine. */
export async function assertMayUpdate(
  db: Reader,
  standings: Standings,
  manager: Standing,
  { AdminPass, HourlyRate, TimeZone, PasscodeLeadMinutes = 0 }: Partial<MachineFields>,
): Promise<void> {
  const { machine } = manager;
  if (AdminPass !== undefined && manager.usesAccessKey) throw refuse.accessKeyNotAllowed();
  if (HourlyRate && machine.deviceKind === 'lock') throw refuse.rateOnLock('MachineInfo.HourlyRate');
  if (HourlyRate === 0 && machine.hourlyRateCents > 0) assertMayLoosen(manager, 'HourlyRate', Date.now());
  if (PasscodeLeadMinutes > (machine.passcodeLeadMinutes ?? 0))
    assertMayLoosen(manager, 'PasscodeLeadMinutes', Date.now());
  if (TimeZone !== undefined && TimeZone !== machine.timeZone)
    await assertMayMoveZone(manager, await standings.ofCurrentUsers(db, [machine], Date.now()), Date.now());
}
