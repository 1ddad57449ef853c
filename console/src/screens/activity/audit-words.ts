import { t } from 'i18next';
import type { AuditAction, AuditEntry, AuditState } from 'latchkey-sdk';
import { showMemberDates } from '../../access/groups';
import { APPROVED, quoted } from '../../access/requests';
import { NO_ACCESS, SENIOR_MANAGER } from '../../api/doors';
import { showPeriod, showReason } from '../../words/holds';
import { limitsOf, showTerms, termsOf } from '../../words/terms';
import { showInstant } from '../../words/time';
import { facts, nameOf, roleOf, showMoney, showMoneyChange } from '../../words/values';

type Event =
  | Exclude<AuditAction, 'application.decided' | `hold.${string}`>
  | `hold.${'closed' | 'reopened' | 'calledOff' | 'reserved' | 'givenUp' | 'cancelled'}`
  | `device.${'changed' | 'forgotten'}`
  | `group.${'letIn' | 'removed'}`
  | `permission.${'givenUp' | 'revoked' | 'closed' | 'owned' | 'ended' | 'endedInGroup'}`
  | `application.${'withdrawn' | 'approved' | 'declined'}`;

/** Whether the change itself ended the key. */
function endsKey({ before, after, at }: AuditEntry): boolean {
  const isOver = (state: AuditState | null): boolean => Date.parse(state?.EndsAt ?? '') <= Date.parse(at);
  return isOver(after) && !isOver(before);
}

function holdEventOf({ action, after, Actor, User }: AuditEntry): Event {
  const isClosure = after?.HoldKind === 'closure';
  if (action === 'hold.created') return isClosure ? 'hold.closed' : 'hold.reserved';
  // A hold that is ended before it begins is left with no time in it.
  if (isClosure) return after.EndsAt === after.StartsAt ? 'hold.calledOff' : 'hold.reopened';
  return Actor?.id === User?.id ? 'hold.givenUp' : 'hold.cancelled';
}

function eventOf(entry: AuditEntry): Event {
  const { action, before, after, Actor, User } = entry;
  if (action === 'hold.created' || action === 'hold.ended') return holdEventOf(entry);
  const givesNothing = (after?.Permission ?? 0) >= NO_ACCESS;
  if (action === 'permission.changed' && after?.GivenUp) return 'permission.givenUp';
  if (action === 'permission.changed' && givesNothing && before?.Permission !== after?.Permission)
    return 'permission.revoked';
  if (action === 'permission.changed' && endsKey(entry))
    return (after?.GroupId ?? before?.GroupId) === undefined ? 'permission.ended' : 'permission.endedInGroup';
  if (action === 'permission.granted' && givesNothing) return 'permission.closed';
  // Only adding a door lets someone give a key to themselves.
  if (
    action === 'permission.granted' &&
    after?.Permission === SENIOR_MANAGER &&
    !after.Additive &&
    Actor?.id === User?.id
  )
    return 'permission.owned';
  // Whoever made a link counts as having let in those who accept it.
  if (action === 'group.joined' && Actor?.id !== User?.id) return 'group.letIn';
  if (action === 'group.left' && Actor?.id !== User?.id) return 'group.removed';
  if (action === 'device.linked' && before) return 'device.changed';
  // The device had gone already, and only its PINs were given up.
  if (action === 'device.unlinked' && !before) return 'device.forgotten';
  if (action !== 'application.decided') return action;
  if (after?.Withdrawn) return 'application.withdrawn';
  return after?.Status === APPROVED ? 'application.approved' : 'application.declined';
}

export const groupIdOf = ({ before, after }: AuditEntry): number | undefined =>
  after?.GroupId ?? before?.GroupId;

/** A group has no name here if it was deleted, or if the reader may not see it. */
export const headlineOf = (entry: AuditEntry, groupName: string | undefined): string =>
  t(`audit.${eventOf(entry)}`, {
    actor: entry.Actor ? nameOf(entry.Actor) : t('audit.server'),
    name: entry.User ? nameOf(entry.User) : '',
    door: entry.Machine.machineName,
    device: entry.after?.DeviceName ?? entry.before?.DeviceName,
    group: groupName === undefined ? t('audit.someGroup') : t('audit.namedGroup', { group: groupName }),
  });

function doorChanges(before: AuditState, after: AuditState): string {
  const change = (
    field: keyof AuditState,
    label: string,
    show: (state: AuditState) => string | number | undefined,
  ): string | false =>
    before[field] !== after[field] && t('audit.change', { label, before: show(before), after: show(after) });
  return facts(
    change('MachineName', t('common.name'), ({ MachineName }) => MachineName),
    change('Mac', t('doors.id'), ({ Mac }) => Mac),
    change('TimeZone', t('doors.zone'), ({ TimeZone }) => TimeZone),
    change('HourlyRate', t('doors.rate'), ({ HourlyRate = 0 }) => showMoney(HourlyRate)),
    change('MaxUseMinutes', t('door.maxUse'), ({ MaxUseMinutes }) => MaxUseMinutes),
    change('NotifyOfUse', t('door.notify'), ({ NotifyOfUse = 'never' }) => t(`door.notifyOf.${NotifyOfUse}`)),
    change(
      'PasscodeLeadMinutes',
      t('door.lead'),
      (state) => state.PasscodeLeadMinutes ?? t('door.usualLead'),
    ),
    change('MaxReserveMinutes', t('door.maxReserve'), ({ MaxReserveMinutes = 0 }) =>
      MaxReserveMinutes > 0 ? MaxReserveMinutes : t('door.noReservations'),
    ),
    change('MaxReservations', t('door.maxReservations'), ({ MaxReservations }) => MaxReservations),
    after.UserPassChanged && t('passcode.newUser'),
    after.AdminPassChanged && t('passcode.newAdmin'),
  );
}

const showLink = ({ PinLength, RemoteOpen }: AuditState): string =>
  facts(
    PinLength !== undefined && t('device.pinsOf', { count: PinLength }),
    RemoteOpen &&
      t('device.labelled', {
        // Only a lock has PINs.
        label: t(`device.remoteLabel.${PinLength === undefined ? 'relay' : 'lock'}`),
        value: t(`device.remote.${RemoteOpen}`),
      }),
  );

function showState(state: AuditState | null, zone: string): string {
  if (state?.Permission === undefined) return '';
  if (state.TopUp) return t('request.topUp', { money: showMoney(state.Money ?? 0) });
  const terms = termsOf(state, state.Permission, zone);
  return terms.level < NO_ACCESS ? showTerms(terms) : facts(roleOf(terms.level), ...limitsOf(terms));
}

function showCreditChange({ Amount = 0, Balance = 0 }: AuditState): string {
  return facts(showMoneyChange(Amount), t('keys.creditLeft', { money: showMoney(Balance) }));
}

// A membership has dates but no role of its own.
const showMembership = (state: AuditState, zone: string): string =>
  showMemberDates(termsOf(state, NO_ACCESS, zone));

function showHold({ StartsAt, EndsAt = null, Reason }: AuditState, timeZone: string): string {
  return facts(StartsAt && showPeriod({ startsAt: StartsAt, endsAt: EndsAt, timeZone }), showReason(Reason));
}

export function detailsOf(entry: AuditEntry): string[] {
  const { action, before, after, Machine } = entry;
  if (eventOf(entry) === 'permission.owned') return [];
  if (action === 'hold.created') return [showHold(after ?? {}, Machine.timeZone)];
  if (action === 'hold.ended')
    return [t('audit.before', { terms: showHold(before ?? {}, Machine.timeZone) })];
  if (action === 'machine.changed') return [doorChanges(before ?? {}, after ?? {})];
  if (action === 'device.linked')
    return [showLink(after ?? {}), before ? t('audit.before', { terms: showLink(before) }) : ''];
  if (action === 'device.unlinked') return after?.PinsForgotten ? [t('audit.pinsForgotten')] : [];
  if (after?.CalendarHost) return [after.CalendarHost];
  if (action === 'credit.adjusted') return [facts(showCreditChange(after ?? {}), quoted(after?.Reason))];
  if (action === 'use.ended') {
    const stopped =
      after?.OccurredAt && t('audit.stoppedAt', { time: showInstant(after.OccurredAt, Machine.timeZone) });
    return [facts(stopped, showCreditChange(after ?? {}))];
  }
  if (action === 'group.joined')
    return [facts(Machine.machineName, showMembership(after ?? {}, Machine.timeZone))];
  if (action === 'group.left')
    return [
      facts(
        Machine.machineName,
        t('audit.before', { terms: showMembership(before ?? {}, Machine.timeZone) }),
      ),
    ];
  const was = showState(before, Machine.timeZone);
  const is = showState(after, Machine.timeZone);
  if (action !== 'permission.changed') return [is || was];
  const earlier = t('audit.before', { terms: was });
  return eventOf(entry) === action ? [is, earlier] : [earlier];
}

/** An old entry does not say how it was made, and neither does one that a calendar or an invitation caused. */
export function showVia({ via, keyName }: AuditEntry): string | false {
  if (via === 'key') return t('audit.via.key', { name: keyName });
  return (via === 'phone' || via === 'web' || via === 'operator') && t(`audit.via.${via}`);
}
