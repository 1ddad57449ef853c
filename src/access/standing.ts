import { isDeepStrictEqual } from 'node:util';
import type { Hold } from '../platform/database/entities/hold.js';
import type { Machine } from '../platform/database/entities/machine.js';
import type { PermissionRecord } from '../platform/database/entities/permission-record.js';
import type { StoredTerms } from '../platform/database/entities/stored-terms.js';
import { Lookup } from '../platform/values/lookup.js';
import type { Cents } from '../platform/values/money.js';
import { byMac, type Mac } from '../platform/values/mac.js';
import type { Instant } from '../platform/values/time-zone.js';

export const MANUFACTURER = 0;
export const OWNER_LEVEL = 1;
export const WEAKEST_MANAGER = 2;
export const WEAKEST_WITH_ACCESS = 4;
export const NO_ACCESS = 5;

/** A user id that has no record anywhere. */
export const NOBODY = -1;

/** What a record, an application and an invitation each say about access. */
export type Terms = Pick<StoredTerms, keyof StoredTerms>;

/** How a record came to be. */
export type Origin = Pick<
  PermissionRecord,
  'additive' | 'demotes' | 'groupId' | 'memberId' | 'byHand' | 'imported'
>;

export type HeldRecord = Terms &
  Origin &
  Pick<PermissionRecord, 'id' | 'usesTaken' | 'givenUp' | 'levelGivenUp' | 'leftGroupId'>;

/** The id of a record that is not written yet. */
export const UNSAVED = Infinity;

/** As much of a hold as the rule needs. A closure has no `userId`. */
export type HeldPeriod = Pick<Hold, 'id' | 'userId' | 'startsAt' | 'endsAt'>;

/** A machine that is not deleted, with its zone decided. */
export type LiveMachine = Omit<Machine, 'timeZone' | 'deletedAt' | 'passcodeAlertAt' | 'addedById'> & {
  timeZone: string;
  /** For `isOnline`. */
  deviceSeenAt: Instant | null;
  /** Those that have not ended, by their start. A question about the past needs `withHoldsIn`. */
  holds: HeldPeriod[];
};

/** What a running use will cost if it reaches its limit at `at`. */
export interface Charge {
  useId: number;
  at: Instant;
  cents: Cents;
}

export interface Spending {
  /** All uses, `running` included. */
  chargedCents: Cents;
  running: Charge[];
  /** What managers have added, less what they have taken away. */
  adjustedCents: Cents;
}

export const NO_SPENDING: Spending = { chargedCents: 0, running: [], adjustedCents: 0 };

/** All that decides one user's access to one machine. */
export interface Standing {
  userId: number;
  machine: LiveMachine;
  /** Oldest first. */
  records: HeldRecord[];
  /** Absent until their first report under a rate, or their first adjustment. */
  spending?: Spending;
  /** Set where this user is making the change with an API key of the scope `access`. */
  usesAccessKey?: true;
}

/** Whose standing, and where. */
export interface Pair {
  userId: number;
  machineId: number;
}

export const pairKey = (machineId: number, userId: number): string => `${machineId} ${userId}`;

/** As much of a standing as a search through many machines needs. */
export interface Place {
  machine: Pick<LiveMachine, 'id' | 'timeZone'>;
}

/** One user's standing as it is, and as it is to be: the same records in the same order, then any new ones. */
export interface RecordChange {
  before: Standing;
  after: Standing;
}

export const termsOf = ({ level, startsAt, endsAt, moneyCents, schedule, maxUses }: Terms): Terms => ({
  level,
  startsAt,
  endsAt,
  moneyCents,
  schedule,
  maxUses,
});

export const openTerms = (level: number): Terms => ({
  level,
  startsAt: null,
  endsAt: null,
  moneyCents: 0,
  schedule: null,
  maxUses: null,
});

export const sameTerms = (a: Terms, b: Terms): boolean => isDeepStrictEqual(termsOf(a), termsOf(b));

export function withRecord(standing: Standing, terms: Terms, origin: Partial<Origin> = {}): Standing {
  const unused = {
    id: UNSAVED,
    usesTaken: 0,
    additive: false,
    demotes: false,
    groupId: null,
    leftGroupId: null,
    memberId: null,
    byHand: null,
    imported: false,
    givenUp: false,
    levelGivenUp: null,
  };
  // Spreading the three objects instead is slow enough to show in a group of 20,000.
  return { ...standing, records: [...standing.records, Object.assign(termsOf(terms), unused, origin)] };
}

export function withEdits(standing: Standing, edited: HeldRecord[]): Standing {
  const byId = new Map(edited.map((record) => [record.id, record]));
  return { ...standing, records: standing.records.map((record) => byId.get(record.id) ?? record) };
}

/** The standing after a manager has dropped every record to level 5, or to 6. */
export const revoked = (standing: Standing, level = NO_ACCESS): Standing => ({
  ...standing,
  records: standing.records.map((record) => ({
    ...record,
    level: Math.max(record.level, level),
    givenUp: false,
    demotes: record.demotes && record.level >= NO_ACCESS,
  })),
});

/** For a question about what the records give. */
export const withoutHolds = (standing: Standing): Standing => ({
  ...standing,
  machine: { ...standing.machine, holds: [] },
});

/** Undefined if the machines' clocks differ, or there is no machine. */
export const sharedZone = (machines: Place['machine'][]): string | undefined =>
  machines.every(({ timeZone }) => timeZone === machines[0]?.timeZone) ? machines[0]?.timeZone : undefined;

/** Whether or not that record is in force. */
export const hasManagerRecord = ({ records }: Standing): boolean =>
  records.some(({ level }) => level <= WEAKEST_MANAGER);

export const machinesOf = (standings: Standing[]): LiveMachine[] => standings.map(({ machine }) => machine);

export function byMachine(standings: Standing[]): Lookup<Standing> {
  const found = new Map(standings.map((standing) => [standing.machine.id, standing]));
  return new Lookup((id) => found.get(id));
}

/** Finds the standing at the machine that a MAC names. */
export const standingByMac = (standings: Standing[]): ((mac: Mac) => Standing | undefined) =>
  byMac(standings, ({ machine }) => machine.macKey);
