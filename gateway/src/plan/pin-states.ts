// What the server may be told of each planned PIN. Where the gateway is not sure, it says nothing. No I/O and no clock.
import type { PinProblem } from 'latchkey-sdk';
import { MINUTE, SECOND } from '../duration.js';
import { type Ledger, type OwnSlot, slotsHeldBy } from './ledger.js';
import { openSlots } from './next-step.js';
import { QUICK_TRIES } from './outcomes.js';
import { type Plan, type PlannedPin, spanAt } from './plan.js';

const UNREACHABLE_AFTER = 5 * MINUTE;
/** Longer than a report can be on its way. An `absent` from before a span must not arrive after it. */
const QUIET_BEFORE_END = 30 * SECOND;

export type PinState =
  { State: 'set'; Slot: number } | { State: 'absent' } | { State: 'failed'; Problem: PinProblem };

function problemOf(
  ledger: Ledger,
  pin: PlannedPin,
  slots: OwnSlot[],
  isFull: boolean,
  now: number,
): PinProblem | undefined {
  const tries = ledger.tries[pin.id];
  const isBeingSet = slots.some(({ phase, attempts }) => phase === 'setting' && attempts === 0);
  if (tries?.isDuplicate && !isBeingSet) return 'duplicate';
  if (ledger.silence && ledger.silence.since <= now - UNREACHABLE_AFTER) return 'unreachable';
  if (tries && tries.failures >= QUICK_TRIES) return 'refused';
  return isFull && slots.length === 0 ? 'no_slot' : undefined;
}

export function pinStates(plan: Plan, ledger: Ledger, now: number): Map<PlannedPin, PinState> {
  const own = slotsHeldBy(ledger, 'gateway');
  const duplicates = new Set(slotsHeldBy(ledger, 'stranger').map(({ sameAs }) => sameAs));
  const inherited = new Set(ledger.inherited.map(({ pinId }) => pinId));
  const dueIds = new Set(plan.pins.filter((pin) => spanAt(pin, now)).map(({ id }) => id));
  // A slot that is being cleared will be free in a moment, unless the lock has not obeyed.
  const isFreeing = own.some(({ pinId, attempts }) => !dueIds.has(pinId) && attempts <= 1);
  const isFull = ledger.capacity !== null && !isFreeing && openSlots(ledger).length === 0;

  function stateOf(pin: PlannedPin): PinState | undefined {
    const slots = own.filter(
      (slot) => slot.pinId === pin.id || (pin.digits !== null && slot.digits === pin.digits),
    );
    const isDue = dueIds.has(pin.id);
    if (isDue && duplicates.has(pin.id)) return { State: 'failed', Problem: 'duplicate' };
    const holding = slots.find(
      ({ pinId, digits, phase }) => phase === 'set' && pinId === pin.id && (pin.digits ?? digits) === digits,
    );
    if (holding) return { State: 'set', Slot: holding.number };
    const Problem = isDue ? problemOf(ledger, pin, slots, isFull, now) : undefined;
    if (Problem) return { State: 'failed', Problem };
    // Of a PIN that is due, `absent` only says that it is not on yet.
    const isUnsure = slots.some(({ phase, attempts }) => !isDue || phase !== 'setting' || attempts === 0);
    const endsSoon = pin.spans.some(([, end]) => end !== null && end > now && end <= now + QUIET_BEFORE_END);
    return isUnsure || endsSoon || inherited.has(pin.id) ? undefined : { State: 'absent' };
  }

  const states = new Map<PlannedPin, PinState>();
  for (const pin of plan.pins) {
    const state = stateOf(pin);
    if (state) states.set(pin, state);
  }
  return states;
}
