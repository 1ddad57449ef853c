// What the gateway knows of one lock's slots. It is plain data, and is stored as it stands.
import { SECOND } from '../duration.js';
import type { Plan } from './plan.js';

/** A write that has not shown after this long never will. Until then, an empty slot proves nothing. */
export const WRITE_SETTLES_IN = 45 * SECOND;

/** What a lock says of a slot. `digits` is null where it masks them. */
export type Reading =
  | { status: 'enabled' | 'disabled'; digits: string | null }
  | { status: 'empty' }
  /** The lock cannot say. */
  | { status: 'unknown' }
  /** The lock has fewer slots. */
  | { status: 'missing' };

/** How many slots a lock has at most, and whether its bridge can show digits at all. */
export interface Capacity {
  slots: number;
  masks: boolean;
}

interface AnySlot {
  number: number;
  /** When the last reading began. 0 means that it must be read, as after a write. */
  readAt: number;
  /** How many readings in a row got no answer, and when to try the next. */
  silences: number;
  retryAt: number;
}

export interface OwnSlot extends AnySlot {
  holder: 'gateway';
  pinId: number;
  /** Null if the gateway never knew them. */
  digits: string | null;
  /** `adopted`: the gateway has no memory of it, and only the server says that the PIN is here. */
  phase: 'adopted' | 'setting' | 'set' | 'clearing';
  writtenAt: number;
  /** While clearing, the clears that were sent. Otherwise the readings in a row that found it empty. */
  attempts: number;
}

export interface FreeSlot extends AnySlot {
  holder: 'nobody';
  /** 0 if the gateway never used it. */
  freeSince: number;
  /** A clear that was sent twice may yet arrive a second time. */
  usableFrom: number;
  formerPinId: number | null;
}

/** It holds a code that someone set by hand. */
export interface ForeignSlot extends AnySlot {
  holder: 'stranger';
  isMasked: boolean;
  /** The planned PIN that has the same digits. */
  sameAs: number | null;
}

export interface UnreadSlot extends AnySlot {
  holder: 'unknown';
}

export type Slot = OwnSlot | FreeSlot | ForeignSlot | UnreadSlot;

/** The attempts to set one PIN. */
export interface Tries {
  firstAt: number;
  failures: number;
  retryAt: number;
  /** The lock said so itself. */
  isDuplicate: boolean;
}

export interface Ledger {
  capacity: Capacity | null;
  /** Those that were ever looked at, by number. */
  slots: Record<number, Slot>;
  /** By PIN id, until it is set. */
  tries: Record<number, Tries>;
  /** The PINs that an earlier life of the gateway may have put in some slot, with their digits if those are known. */
  inherited: { pinId: number; digits: string | null; since: number }[];
  /** The lock has answered nothing since. */
  silence: { since: number; count: number; retryAt: number } | null;
  /** The slot that was read last, if nothing was written since. */
  lastRead: { slot: number; at: number } | null;
  /**
   * The server's slot for a PIN is out of date if it was reported for a plan below this version. This number never
   * falls, although a plan's version does when the server is restored from a backup.
   */
  supersedesBelow: number;
}

export const EMPTY_LEDGER: Ledger = {
  capacity: null,
  slots: {},
  tries: {},
  inherited: [],
  silence: null,
  lastRead: null,
  supersedesBelow: 0,
};

export const unreadSlot = (number: number): UnreadSlot => ({
  holder: 'unknown',
  number,
  readAt: 0,
  silences: 0,
  retryAt: 0,
});

export const slotOf = ({ slots }: Ledger, number: number): Slot => slots[number] ?? unreadSlot(number);

export const withSlot = (ledger: Ledger, slot: Slot): Ledger => ({
  ...ledger,
  slots: { ...ledger.slots, [slot.number]: slot },
});

export const slotsHeldBy = <Holder extends Slot['holder']>(
  { slots }: Ledger,
  holder: Holder,
): Extract<Slot, { holder: Holder }>[] =>
  Object.values(slots).filter((slot): slot is Extract<Slot, { holder: Holder }> => slot.holder === holder);

/** Slots are explored in order, starting at 1. Slot 0 is never touched: on some locks it means all of them. */
export function firstUnreadSlot(ledger: Ledger): Slot | undefined {
  for (let number = 1; number <= (ledger.capacity?.slots ?? 0); number++)
    if ((ledger.slots[number]?.holder ?? 'unknown') === 'unknown') return slotOf(ledger, number);
  return undefined;
}

/** A slot in which only the server's word says that this PIN is. */
export const adoptedSlot = (number: number, pinId: number, digits: string | null): OwnSlot => ({
  ...unreadSlot(number),
  holder: 'gateway',
  pinId,
  digits,
  phase: 'adopted',
  writtenAt: 0,
  attempts: 0,
});

/** The ledger of a gateway that has lost its disk. Any of these PINs may be on the lock. */
export function inheritedLedger({ pins }: Plan, now: number): Ledger {
  return { ...EMPTY_LEDGER, inherited: pins.map(({ id, digits }) => ({ pinId: id, digits, since: now })) };
}
