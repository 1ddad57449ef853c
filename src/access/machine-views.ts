import { Injectable } from '@nestjs/common';
import type { Machine, PermissionRecord } from '../generated/models.js';
import { Settings } from '../platform/config/settings.js';
import { SecretBox } from '../platform/secrets/secret-box.js';
import { gmtLabelledBound } from '../platform/values/format-time.js';
import { Lookup } from '../platform/values/lookup.js';
import { memoize } from '../platform/values/memoize.js';
import { toYuan } from '../platform/values/money.js';
import type { Instant } from '../platform/values/time-zone.js';
import type { Caller } from './caller.js';
import { isOnline } from './device-online.js';
import { balance, hasAccess, isManager, recordInForce, usesLeft } from './in-force.js';
import { mayHaveUserPass } from './passcode-lead.js';
import { byMachine, type LiveMachine, type Standing } from './standing.js';
import { shownTerms } from './terms.js';
import { hasAccessFrom } from './timeline/timeline.js';

/** What anyone may know of a machine. Pushes carry this. */
export const publicMachine = (machine: LiveMachine): Machine => ({
  id: machine.id,
  macAddress: machine.mac,
  machineName: machine.name,
  machineType: machine.type,
  machineMoney: toYuan(machine.moneyCents),
  adminPass: '',
  userPass: '',
  timeZone: machine.timeZone,
  hourlyRate: toYuan(machine.hourlyRateCents),
  maxUseMinutes: machine.maxUseMinutes,
  maxReserveMinutes: machine.maxReserveMinutes,
  maxReservations: machine.maxReservations,
  passcodeChangeDue: false,
  notifyOfUse: machine.notifyOfUse,
  passcodeLeadMinutes: machine.passcodeLeadMinutes,
  device: null,
});

export const isPasscodeDue = ({ passcodeDueAt }: Pick<LiveMachine, 'passcodeDueAt'>, now: Instant): boolean =>
  passcodeDueAt !== null && passcodeDueAt <= now;

/** The only place that puts a passcode in an answer. */
@Injectable()
export class MachineViews {
  /** The cache goes by the sealed text, which every answer reads from the database, so it is never out of date. */
  private readonly open = memoize(20_000, (sealed: string) => this.secrets.open(sealed));

  constructor(
    private readonly settings: Settings,
    private readonly secrets: SecretBox,
  ) {}

  /** `standing` is the caller's own. */
  of(caller: Caller, standing: Standing, now: Instant): Machine {
    const { machine } = standing;
    const view = publicMachine(machine);
    const manages = isManager(standing, now);
    view.passcodeChangeDue = manages && isPasscodeDue(machine, now);
    const { deviceKind: kind, remoteOpen } = machine;
    if (kind && remoteOpen && (manages || hasAccessFrom(standing, now)))
      view.device = { kind, online: isOnline(machine.deviceSeenAt, now), remoteOpen };
    if (caller.scope === 'read') return view;
    if (manages && caller.scope !== 'access') view.adminPass = this.open(machine.adminPass);
    if (mayHaveUserPass(standing, now, this.settings.passcodeLeadMs))
      view.userPass = this.open(machine.userPass);
    return view;
  }

  /** By machine id, each rendered once and only if it is asked for. */
  lookup(caller: Caller, standings: Standing[], now: Instant): Lookup<Machine> {
    const standingAt = byMachine(standings);
    return new Lookup((id) => this.of(caller, standingAt.get(id), now));
  }
}

/** One user's records for one machine. */
export function recordViews(standing: Standing, Machine: Machine, now: Instant): PermissionRecord[] {
  const active = hasAccess(standing, now) ? recordInForce(standing, now) : undefined;
  const Balance = toYuan(balance(standing, now));
  const { timeZone } = standing.machine;
  return standing.records.map((record) =>
    Object.assign(shownTerms(record), {
      PermissionId: record.id,
      Machine,
      StartTime: gmtLabelledBound(record.startsAt, timeZone),
      EndTime: gmtLabelledBound(record.endsAt, timeZone),
      Additive: record.additive,
      GroupId: record.groupId,
      Active: record === active,
      UsesLeft: record.maxUses === null ? null : usesLeft(record),
      Balance,
    }),
  );
}
