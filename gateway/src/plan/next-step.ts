// The gateway's core: from the plan, the slots and the time, what to do next at one lock. No I/O and no clock.
//
// Each kind of work offers steps, each with the time from which it may be taken. The first one that is due wins, so
// the order in `nextStep` is the order of urgency. A slot is always read just before it is written, and again after.
import { backoff, DAY, MINUTE, SECOND } from '../duration.js';
import {
  firstUnreadSlot,
  type Ledger,
  type OwnSlot,
  type Slot,
  slotOf,
  slotsHeldBy,
  WRITE_SETTLES_IN,
} from './ledger.js';
import { type DuePin, duePins, nextEdge, type Plan } from './plan.js';

/** A reading counts as "just before" for this long. */
const FRESH_FOR = 2 * SECOND;
const LONGEST_BETWEEN_CLEARS = 5 * MINUTE;

export type Step =
  | { do: 'measure' }
  | { do: 'read'; slot: number }
  | { do: 'clear'; slot: number }
  | { do: 'set'; slot: number; pin: DuePin }
  | { do: 'wait'; until: number };

interface Offer {
  at: number;
  step: Step;
}

interface Situation {
  ledger: Ledger;
  now: number;
  due: Map<number, DuePin>;
  own: OwnSlot[];
}

const read = (slot: Slot, at = 0): Offer => ({
  at: Math.max(at, slot.retryAt),
  step: { do: 'read', slot: slot.number },
});

/** `write` if the slot has just been read, and otherwise that reading. */
function readThen({ ledger: { lastRead }, now }: Situation, slot: Slot, write: Step, at = 0): Offer {
  const isFresh =
    slot.readAt !== 0 && lastRead?.slot === slot.number && Math.abs(now - lastRead.at) < FRESH_FOR;
  return isFresh ? { at, step: write } : read(slot, at);
}

/** Something that only a person can change is looked at ever more rarely: after as long as it has been waited for. */
const recheck = (slot: Slot, since: number): Offer =>
  read(slot, slot.readAt + Math.min(Math.max(slot.readAt - since, MINUTE), DAY));

/** An id alone does not do: after the server is restored from a backup, it may stand for other digits. */
export const isWanted = (due: Map<number, DuePin>, slot: OwnSlot): boolean =>
  slot.phase !== 'clearing' && slot.digits !== null && due.get(slot.pinId)?.digits === slot.digits;

/** A write that has not shown is watched until it does or has settled. No second one is sent meanwhile. */
const watch = (slot: OwnSlot, everyMs: number): Offer =>
  read(slot, slot.readAt && Math.min(slot.readAt + everyMs, slot.writtenAt + WRITE_SETTLES_IN));

function removals(situation: Situation): Offer[] {
  const unwanted = situation.own.filter((slot) => !isWanted(situation.due, slot));
  const offers = unwanted.map((slot) => {
    if (slot.phase === 'setting') return watch(slot, 2 * SECOND);
    if (slot.readAt === 0) return read(slot);
    const isRetry = slot.phase === 'clearing' && slot.attempts > 0;
    const at = isRetry ? slot.writtenAt + backoff(slot.attempts, 2 * SECOND, LONGEST_BETWEEN_CLEARS) : 0;
    return readThen(situation, slot, { do: 'clear', slot: slot.number }, at);
  });
  // A clear goes first, while its reading is fresh. The others take turns.
  return offers.sort((a, b) => Number(b.step.do === 'clear') - Number(a.step.do === 'clear') || a.at - b.at);
}

const confirmations = ({ own }: Situation): Offer[] =>
  own
    .filter(({ phase }) => phase === 'setting' || phase === 'adopted')
    .map((slot) => watch(slot, Math.max(SECOND, slot.readAt - slot.writtenAt)));

/** After a lost disk, every slot is read before anything is set, since a PIN may be on the lock already. */
function searchForInherited({ ledger }: Situation): Offer[] {
  const unread = ledger.inherited.length > 0 && ledger.capacity?.masks === false && firstUnreadSlot(ledger);
  return unread ? [read(unread)] : [];
}

/** The due PINs that are in no slot, and that nothing but a slot or a retry keeps waiting. */
function unplaced({ ledger, due, own }: Situation): DuePin[] {
  const onLock = new Set(own.map(({ digits }) => digits));
  const duplicates = new Set(slotsHeldBy(ledger, 'stranger').map(({ sameAs }) => sameAs));
  return [...due.values()].filter(({ id, digits }) => !onLock.has(digits) && !duplicates.has(id));
}

/** The one that has been free longest comes first, so that a late event is not put down to the next holder. */
export function openSlots(ledger: Ledger): Slot[] {
  const free = slotsHeldBy(ledger, 'nobody').sort((a, b) => a.freeSince - b.freeSince || a.number - b.number);
  const unread = firstUnreadSlot(ledger);
  return [
    ...free.filter(({ freeSince }) => freeSince === 0),
    ...(unread ? [unread] : []),
    ...free.filter(({ freeSince }) => freeSince !== 0),
  ];
}

function placements(situation: Situation): Offer[] {
  const { ledger } = situation;
  const retryAt = ({ id }: DuePin): number => ledger.tries[id]?.retryAt ?? 0;
  const [pin] = unplaced(situation).sort((a, b) => retryAt(a) - retryAt(b));
  if (!pin) return [];
  const open = openSlots(ledger);
  if (open.length === 0) return slotsHeldBy(ledger, 'stranger').map((slot) => recheck(slot, pin.since));
  return open.map((slot) => {
    const at = Math.max(retryAt(pin), slot.holder === 'nobody' ? slot.usableFrom : 0);
    return readThen(situation, slot, { do: 'set', slot: slot.number, pin }, at);
  });
}

/** Most locks refuse a duplicate without a word. Where digits can be read, the other slots tell. */
function searchForDuplicate(situation: Situation): Offer[] {
  const { ledger, own } = situation;
  const isOverdue = ({ phase, attempts }: OwnSlot): boolean => phase === 'setting' && attempts >= 2;
  const refusedIds = [
    ...own.filter(isOverdue).map(({ pinId }) => pinId),
    ...unplaced(situation).map(({ id }) => id),
  ];
  const since = Math.max(0, ...refusedIds.map((id) => ledger.tries[id]?.firstAt ?? 0));
  if (since === 0 || ledger.capacity?.masks !== false) return [];
  const others = Array.from({ length: ledger.capacity.slots }, (_, index) => slotOf(ledger, index + 1));
  return others
    .filter(({ holder, readAt }) => holder !== 'gateway' && readAt < since)
    .map((slot) => read(slot));
}

/** An inherited PIN that must be off is ruled out only once no slot holds an unknown code. */
function ruleOutInherited({ ledger, due, own }: Situation): Offer[] {
  const doubtful = ledger.inherited.find(
    ({ pinId }) => !due.has(pinId) && !own.some((slot) => slot.pinId === pinId),
  );
  if (!doubtful) return [];
  const foreign = slotsHeldBy(ledger, 'stranger');
  const unread = foreign.length === 0 && firstUnreadSlot(ledger);
  return unread ? [read(unread)] : foreign.map((slot) => recheck(slot, doubtful.since));
}

/** Own slots daily, and any slot of which the lock has said that it changed. */
const checks = ({ ledger }: Situation): Offer[] =>
  Object.values(ledger.slots).flatMap((slot) => {
    if (slot.holder === 'gateway')
      return slot.phase === 'set' ? read(slot, slot.readAt && slot.readAt + DAY) : [];
    return slot.holder === 'stranger' && slot.readAt === 0 ? read(slot) : [];
  });

export function nextStep(plan: Plan, ledger: Ledger, now: number): Step {
  const situation = { ledger, now, due: duePins(plan, now), own: slotsHeldBy(ledger, 'gateway') };
  const measuring = (): Offer[] =>
    ledger.capacity === null && plan.pins.length > 0 ? [{ at: 0, step: { do: 'measure' } }] : [];
  // Only an answer ends a silence, so there is always something to ask.
  const probing = (): Offer[] => (ledger.silence && plan.pins.length > 0 ? [read(slotOf(ledger, 1))] : []);
  const inOrder = [
    removals,
    confirmations,
    measuring,
    searchForInherited,
    placements,
    searchForDuplicate,
    ruleOutInherited,
    checks,
    probing,
  ];
  let until = nextEdge(plan, now);
  for (const work of inOrder) {
    // A silent lock is left alone for a while, except by removals.
    const notBefore = work === removals ? 0 : (ledger.silence?.retryAt ?? 0);
    for (const { at, step } of work(situation)) {
      if (Math.max(at, notBefore) <= now) return step;
      until = Math.min(until, Math.max(at, notBefore));
    }
  }
  return { do: 'wait', until };
}
