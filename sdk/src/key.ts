// What the server said of a key, and what follows from that at a later time without asking again.
import type { AccessReason, Machine, UserAccess } from './generated/types.gen.js';

const FIRST_RETRY_MS = 2000;
const LONGEST_RETRY_MS = 60_000;

export interface Key {
  /** Its `userPass` is `""` unless `allowed`, and its `adminPass` once the user has stopped managing it. */
  Machine: Machine;
  /** Whether the app may open the machine now, and has the passcode for that. */
  allowed: boolean;
  /** The server's reason. It is undefined once that is out of date. */
  because: AccessReason | undefined;
  /** When `allowed` next turns, as far as the phone knows. */
  changesAt: string | null;
  /** As of the last refresh. */
  balance: number;
}

export type SavedKey = Pick<UserAccess, 'Machine' | 'PasscodePeriods' | 'managesUntil' | 'balance'> & {
  Access?: UserAccess['Access'];
};

const hasPassed = (time: string | null, now: number): boolean => time !== null && Date.parse(time) <= now;

/** Leaves out the records, each of which has a copy of the passcodes. */
export const toSavedKey = ({
  Machine,
  Access,
  PasscodePeriods,
  managesUntil,
  balance,
}: UserAccess): SavedKey => ({
  Machine,
  Access,
  PasscodePeriods,
  managesUntil,
  balance,
});

export const withoutAccess = ({ Machine, balance }: SavedKey): SavedKey => ({
  Machine: { ...Machine, userPass: '', adminPass: '' },
  PasscodePeriods: [],
  managesUntil: null,
  balance,
});

/** Forgets each passcode that the user has no more use for. */
export function withoutEnded(key: SavedKey, now: number): SavedKey {
  const PasscodePeriods = key.PasscodePeriods.filter(({ endsAt }) => !hasPassed(endsAt, now));
  const userPass = PasscodePeriods.length > 0 ? key.Machine.userPass : '';
  const adminPass = hasPassed(key.managesUntil, now) ? '' : key.Machine.adminPass;
  return { ...key, PasscodePeriods, Machine: { ...key.Machine, userPass, adminPass } };
}

export function keyAt(saved: SavedKey, now: number): Key {
  const { Machine, Access, PasscodePeriods, balance } = withoutEnded(saved, now);
  const period = PasscodePeriods.length > 0 ? PasscodePeriods[0] : undefined;
  const allowed = period !== undefined && (period.startsAt === null || hasPassed(period.startsAt, now));
  const verdict = Access && !hasPassed(Access.changesAt, now) ? Access : undefined;
  return {
    Machine: allowed ? Machine : { ...Machine, userPass: '' },
    allowed,
    because: verdict?.because,
    changesAt: allowed ? period.endsAt : (period?.startsAt ?? verdict?.changesAt ?? null),
    balance,
  };
}

const timeOf = (time: string | null | undefined): number => (time ? Date.parse(time) : Infinity);

function timesToRefresh(key: SavedKey, now: number): number[] {
  const turnsAt = timeOf(key.Access?.changesAt);
  const times = [timeOf(keyAt(key, now).changesAt), timeOf(key.managesUntil)];
  // The server has yet to confirm the turn, since it was out of reach or the phone's clock is fast. Each wait doubles.
  if (turnsAt <= now) times.push(now + Math.min(Math.max(now - turnsAt, FIRST_RETRY_MS), LONGEST_RETRY_MS));
  const leadMs = (key.Machine.passcodeLeadMinutes ?? 0) * 60_000;
  // A tenth of the way into the lead, so that a phone whose clock is fast does not ask too early.
  if (key.PasscodePeriods.length === 0) times.push(turnsAt - 0.9 * leadMs);
  return times;
}

/** The first time after `now` at which one of these keys reads differently or the server has more to say, or Infinity. */
export const nextRefresh = (keys: SavedKey[], now: number): number =>
  keys
    .flatMap((key) => timesToRefresh(key, now))
    .reduce((first, time) => (time > now ? Math.min(first, time) : first), Infinity);
