// How the ledger changes with each step and with what the lock says. No I/O and no clock.
import { backoff, DAY, HOUR, MINUTE, SECOND } from '../duration.js';
import {
  adoptedSlot,
  firstUnreadSlot,
  type Ledger,
  type OwnSlot,
  type Reading,
  type Slot,
  slotOf,
  slotsHeldBy,
  type Tries,
  unreadSlot,
  withSlot,
  WRITE_SETTLES_IN,
} from './ledger.js';
import { isWanted } from './next-step.js';
import { type DuePin, duePins, type Plan } from './plan.js';

/** They fit in five minutes. Later ones come ever more slowly. */
export const QUICK_TRIES = 3;
/** An event of a slot that was cleared this recently is still its former holder's. */
const LATE_EVENT = MINUTE;

const mapValues = <Value>(
  record: Record<number, Value>,
  change: (value: Value) => Value,
): Record<number, Value> =>
  Object.fromEntries(Object.entries(record).map(([key, value]) => [key, change(value)]));

const keepingTries = (ledger: Ledger, keeps: (pinId: number) => boolean): Ledger => ({
  ...ledger,
  tries: Object.fromEntries(Object.entries(ledger.tries).filter(([pinId]) => keeps(Number(pinId)))),
});

const triesOf = (ledger: Ledger, pinId: number, now: number): Tries =>
  ledger.tries[pinId] ?? { firstAt: now, failures: 0, retryAt: 0, isDuplicate: false };

function withFailedTry(ledger: Ledger, pinId: number, now: number): Ledger {
  const tries = triesOf(ledger, pinId, now);
  const failures = tries.failures + 1;
  const pause =
    failures < QUICK_TRIES ? (failures - 1) * MINUTE : backoff(failures - QUICK_TRIES + 1, 10 * MINUTE, DAY);
  return { ...ledger, tries: { ...ledger.tries, [pinId]: { ...tries, failures, retryAt: now + pause } } };
}

/** Store this before the write goes out. */
export function beforeSet(ledger: Ledger, number: number, { id, digits }: DuePin, now: number): Ledger {
  const tries = { ...ledger.tries, [id]: triesOf(ledger, id, now) };
  const claimed = {
    holder: 'gateway',
    pinId: id,
    digits,
    phase: 'setting',
    writtenAt: now,
    attempts: 0,
  } as const;
  return withSlot({ ...ledger, tries, lastRead: null }, { ...unreadSlot(number), ...claimed });
}

export function beforeClear(ledger: Ledger, number: number, now: number): Ledger {
  const slot = slotOf(ledger, number);
  if (slot.holder !== 'gateway') throw new Error(`Slot ${number} is not the gateway's to clear`);
  const attempts = slot.phase === 'clearing' ? slot.attempts + 1 : 1;
  return withSlot(
    { ...ledger, lastRead: null },
    { ...slot, phase: 'clearing', writtenAt: now, attempts, readAt: 0 },
  );
}

/** The bridge may have taken long over the write, so its time to settle counts from now. */
export function afterWrite(ledger: Ledger, number: number, now: number): Ledger {
  const slot = slotOf(ledger, number);
  return slot.holder === 'gateway' ? withSlot(ledger, { ...slot, writtenAt: now }) : ledger;
}

/** The lock did not answer. `number` is the slot that was asked about, if any. */
export function afterSilence(ledger: Ledger, number: number | undefined, now: number): Ledger {
  const count = (ledger.silence?.count ?? 0) + 1;
  const silence = {
    since: ledger.silence?.since ?? now,
    count,
    retryAt: now + backoff(count, SECOND, MINUTE),
  };
  const silent = { ...ledger, silence, lastRead: null };
  if (number === undefined) return silent;
  const slot = slotOf(ledger, number);
  const silences = slot.silences + 1;
  return withSlot(silent, { ...slot, silences, retryAt: now + backoff(silences, 2 * SECOND, MINUTE) });
}

function whenEmpty(ledger: Ledger, slot: Slot, now: number): Ledger {
  const { number, readAt } = slot;
  const free = {
    ...unreadSlot(number),
    readAt,
    holder: 'nobody',
    freeSince: now,
    usableFrom: 0,
    formerPinId: null,
  } as const;
  if (slot.holder === 'nobody') return withSlot(ledger, slot);
  if (slot.holder !== 'gateway')
    return withSlot(ledger, { ...free, freeSince: slot.holder === 'unknown' ? 0 : now });
  if (slot.phase === 'setting')
    return readAt < slot.writtenAt + WRITE_SETTLES_IN
      ? withSlot(ledger, { ...slot, attempts: slot.attempts + 1 })
      : withSlot(withFailedTry(ledger, slot.pinId, now), free);
  // Nothing explains it, so a second reading must agree. A PIN that was given up for lost would stay on for good.
  if (slot.phase !== 'clearing' && slot.attempts === 0)
    return withSlot(ledger, { ...slot, attempts: 1, readAt: 0 });
  const usableFrom = slot.phase === 'clearing' && slot.attempts > 1 ? slot.writtenAt + WRITE_SETTLES_IN : 0;
  // A lock may have refused others because it was full, so a removal lets them try again at once. A bad write's does not.
  const isRemoval = slot.phase === 'clearing' && !(slot.pinId in ledger.tries);
  const tries = isRemoval ? mapValues(ledger.tries, (each) => ({ ...each, retryAt: 0 })) : ledger.tries;
  return withSlot({ ...ledger, tries }, { ...free, usableFrom, formerPinId: slot.pinId });
}

/** A lock that is set to another length may cut or pad what it is sent. */
const isGarbled = (slot: OwnSlot, digits: string): boolean =>
  slot.phase === 'setting' &&
  ((slot.attempts === 0 && slot.readAt < slot.writtenAt + WRITE_SETTLES_IN) ||
    (slot.digits !== null && (slot.digits.includes(digits) || digits.includes(slot.digits))));

function whenOwn(ledger: Ledger, slot: OwnSlot, isEnabled: boolean, now: number): Ledger {
  const found = { ...ledger, inherited: ledger.inherited.filter(({ pinId }) => pinId !== slot.pinId) };
  if (slot.phase === 'clearing') return withSlot(found, slot);
  if (!isEnabled)
    return withSlot(withFailedTry(found, slot.pinId, now), { ...slot, phase: 'clearing', attempts: 0 });
  return withSlot(
    keepingTries(found, (pinId) => pinId !== slot.pinId),
    { ...slot, phase: 'set', attempts: 0 },
  );
}

function whenOccupied(
  plan: Plan,
  ledger: Ledger,
  slot: Slot,
  digits: string | null,
  isEnabled: boolean,
  now: number,
): Ledger {
  const heir = digits === null ? undefined : ledger.inherited.find((pin) => pin.digits === digits);
  const { number, readAt } = slot;
  // Where the lock masks them, the slot's status is all there is to go by.
  if (
    slot.holder === 'gateway' &&
    (digits === null || slot.digits === digits || (slot.digits === null && !heir))
  )
    return whenOwn(ledger, { ...slot, digits: slot.digits ?? digits }, isEnabled, now);
  if (slot.holder === 'gateway' && digits !== null && isGarbled(slot, digits))
    return whenOwn(ledger, { ...slot, digits }, false, now);
  if (heir) return whenOwn(ledger, { ...adoptedSlot(number, heir.pinId, digits), readAt }, isEnabled, now);
  const sameAs = (digits === null ? undefined : plan.pins.find((pin) => pin.digits === digits)?.id) ?? null;
  return withSlot(ledger, {
    ...unreadSlot(number),
    readAt,
    holder: 'stranger',
    isMasked: digits === null,
    sameAs,
  });
}

/** Drops the inherited PINs that can be in no slot. */
function withoutRuledOut(ledger: Ledger): Ledger {
  if (ledger.inherited.length === 0 || !ledger.capacity || firstUnreadSlot(ledger)) return ledger;
  if (slotsHeldBy(ledger, 'gateway').some(({ phase }) => phase === 'adopted')) return ledger;
  const foreign = slotsHeldBy(ledger, 'stranger');
  const mayBeThere = (digits: string | null): boolean =>
    foreign.some(({ isMasked }) => isMasked || digits === null);
  return { ...ledger, inherited: ledger.inherited.filter(({ digits }) => mayBeThere(digits)) };
}

/** `startedAt` is when the lock was asked. */
export function afterReading(
  plan: Plan,
  before: Ledger,
  number: number,
  reading: Reading,
  { startedAt, now }: { startedAt: number; now: number },
): Ledger {
  const slot = { ...slotOf(before, number), readAt: startedAt, silences: 0, retryAt: 0 };
  const ledger = { ...before, silence: null, lastRead: { slot: number, at: now } };
  if (reading.status === 'empty') return withoutRuledOut(whenEmpty(ledger, slot, now));
  if ('digits' in reading) {
    const capacity = ledger.capacity && {
      ...ledger.capacity,
      masks: ledger.capacity.masks || reading.digits === null,
    };
    const isEnabled = reading.status === 'enabled';
    return withoutRuledOut(whenOccupied(plan, { ...ledger, capacity }, slot, reading.digits, isEnabled, now));
  }
  if (slot.holder === 'gateway') {
    const hasSettled = slot.phase !== 'setting' || startedAt >= slot.writtenAt + WRITE_SETTLES_IN;
    if (!hasSettled || isWanted(duePins(plan, now), slot)) return afterSilence(before, number, now);
    // It must come off, so it is cleared although the lock cannot say what is there.
    return withSlot(ledger, slot.phase === 'clearing' ? slot : { ...slot, phase: 'clearing', attempts: 0 });
  }
  if (reading.status === 'missing' && slot.holder === 'unknown' && ledger.capacity)
    return withoutRuledOut({ ...ledger, capacity: { ...ledger.capacity, slots: number - 1 } });
  // It cannot be shown to be empty, so it is left alone.
  return withoutRuledOut(whenOccupied(plan, ledger, slot, null, false, now));
}

/**
 * Takes over each slot in which the server says a PIN is, unless the gateway knows better. Its folder may be
 * empty, or older than what the server has heard. `before` is the plan that it had.
 */
function withSlotsOfServer(before: Plan, { pins }: Plan, ledger: Ledger, now: number): Ledger {
  const known = new Set(before.pins.map(({ id }) => id));
  const placed = new Set(slotsHeldBy(ledger, 'gateway').map(({ pinId }) => pinId));
  let adopting = ledger;
  for (const { id, digits, slot: number, reportedVersion } of pins.toReversed()) {
    // A restored server may name a slot that the gateway has cleared since it reported it.
    const isLedgerNewer = reportedVersion < ledger.supersedesBelow;
    if (number === null || number < 1 || placed.has(id) || isLedgerNewer) continue;
    const slot = slotOf(adopting, number);
    const wasCleared = slot.holder === 'nobody' ? slot.formerPinId === id : slot.holder === 'stranger';
    if (slot.holder === 'gateway' || (known.has(id) && wasCleared)) continue;
    const inherited = known.has(id)
      ? adopting.inherited
      : [...adopting.inherited, { pinId: id, digits, since: now }];
    adopting = withSlot({ ...adopting, inherited }, adoptedSlot(number, id, digits));
  }
  return adopting;
}

/** It also forgets what concerned only PINs that have left the plan. Their slots stay, to be cleared. */
export function afterNewPlan(before: Plan, plan: Plan, ledger: Ledger, now: number): Ledger {
  const planned = new Set(plan.pins.map(({ id }) => id));
  const inherited = ledger.inherited.filter(({ pinId }) => planned.has(pinId));
  // A lower version means a restore or a forgotten device. The gateway will now undo its work on the last plan, so the
  // slots that it reported for that plan are out of date too.
  const oldestTrusted = plan.version < before.version ? before.version + 1 : before.version;
  const supersedesBelow = Math.max(ledger.supersedesBelow, oldestTrusted);
  const tidied = keepingTries({ ...ledger, inherited, supersedesBelow }, (pinId) => planned.has(pinId));
  return withSlotsOfServer(before, plan, tidied, now);
}

/** The lock says that the code in this slot, or in some slot, has changed. */
export const afterCodesChanged = (ledger: Ledger, number: number | undefined): Ledger => ({
  ...ledger,
  slots: mapValues(ledger.slots, (slot) =>
    (number ?? slot.number) === slot.number ? { ...slot, readAt: 0 } : slot,
  ),
});

/** The lock says that it has refused a duplicate, without saying which. It is taken for the latest write. */
export function afterDuplicate(ledger: Ledger, now: number): Ledger {
  const [latest] = slotsHeldBy(ledger, 'gateway').sort((a, b) => b.writtenAt - a.writtenAt);
  // An inherited PIN may be the duplicate of itself.
  if (latest?.phase !== 'setting' || ledger.inherited.some(({ pinId }) => pinId === latest.pinId))
    return ledger;
  const tries = { ...triesOf(ledger, latest.pinId, now), isDuplicate: true };
  return { ...ledger, tries: { ...ledger.tries, [latest.pinId]: tries } };
}

/**
 * The lock is within reach again, or the clock has stepped back. Nothing waits for an earlier silence any longer,
 * and since a change of codes may have gone unheard, what was not read lately is read again.
 */
export const afterReturn = (ledger: Ledger, now: number): Ledger => ({
  ...ledger,
  silence: ledger.silence && { ...ledger.silence, count: 0, retryAt: 0 },
  slots: mapValues(ledger.slots, (slot) => {
    const waiting = { ...slot, silences: 0, retryAt: 0 };
    if (waiting.holder !== 'gateway') return waiting;
    const isRecent = waiting.readAt > now - HOUR && waiting.readAt <= now;
    return { ...waiting, readAt: isRecent ? waiting.readAt : 0, writtenAt: Math.min(waiting.writtenAt, now) };
  }),
});

/** The PIN whose use of this slot the keypad has reported, or undefined for someone else's code. */
export function pinOfSlot({ pins }: Plan, ledger: Ledger, number: number, now: number): number | undefined {
  const slot = slotOf(ledger, number);
  if (slot.holder === 'nobody')
    return now - slot.freeSince < LATE_EVENT ? (slot.formerPinId ?? undefined) : undefined;
  if (slot.holder !== 'gateway') return undefined;
  const digits = pins.find(({ id }) => id === slot.pinId)?.digits ?? null;
  return digits === null || slot.digits === null || digits === slot.digits ? slot.pinId : undefined;
}
