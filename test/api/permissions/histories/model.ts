// Access in whole days, sharing no code with src/. Today is day 0. No bound lies after LAST_BOUND, and
// schedules repeat weekly, so FUTURE stands for all time to come.
import { isDeepStrictEqual } from 'node:util';

export const FIRST_BOUND = -2;
export const LAST_BOUND = 3;
export const FUTURE = Array.from({ length: LAST_BOUND + 8 }, (_, day) => day);

/** A record, an application's or an invitation's terms. `weekdays` are days modulo 7. */
export const OPEN = { from: -Infinity, to: Infinity, weekdays: null, maxUses: null, money: 0 };

export const termsOf = ({ level, from, to, weekdays, maxUses, money }) => ({
  level,
  from,
  to,
  weekdays,
  maxUses,
  money,
});

export const covers = ({ from, to, weekdays }, day) =>
  from <= day && day < to && (weekdays?.includes((day + 7) % 7) ?? true);

const gives = (record) => (record && record.usesLeft > 0 ? Math.min(record.level, 5) : 5);

export function inForce(records, day) {
  let top;
  for (const record of records)
    if (covers(record, day) && (!record.additive || gives(record) < gives(top))) top = record;
  return top;
}

/** Credit aside. */
export const levelOn = (records, day) => gives(inForce(records, day));

export const daysGained = (before, after, days = FUTURE) =>
  days.filter((day) => levelOn(after, day) < levelOn(before, day));

/** The uses at `level` or stronger that could be taken on a day, one record after another. */
function usesOn(records, day, level) {
  let uses = 0;
  for (const record of records.filter((each) => covers(each, day)))
    uses = (record.additive ? uses : 0) + (record.level <= level ? record.usesLeft : 0);
  return uses;
}

/** Whether on any of `days` one record of `after` gives more, in level or uses, than all of `before` did. */
export const uncoversMore = (before, after, days) =>
  days.some((day) => {
    const base = after.findLastIndex((record) => !record.additive && covers(record, day));
    return after.some(
      (record, index) =>
        index >= base &&
        covers(record, day) &&
        record.level <= 4 &&
        record.usesLeft > usesOn(before, day, record.level),
    );
  });

/** What is known of one tenant at one machine. */
export class Model {
  records = [];
  paid = 0;
  /** `{ endsAt, cost }` of each use. */
  charges = [];
  /** `{ id, terms, topsUp }` */
  pending = [];
  /** The terms of approved applications that may still be echoed. */
  echoable = [];
  /** `{ code, by, terms, isDead, isUntouched }` */
  invitations = [];
  /** The ids of invitations that were seen in another state than `open`. */
  closedInvitations = new Set();
  /** The ids of records that were granted at level 5 or 6. */
  closures = new Set();
  /** By record id. */
  levelsGivenUp = new Map();
  /** The ids of records whose level 5 is the tenant's own doing. */
  givenUp = new Set();
  /** By creator: `{ id, level, weekdays, hasMachine, window }`. The tenant has a window while they are a member. */
  groups = {};
  /** The level of a revocation or a demotion that only changes to groups have followed. */
  heldAt = 0;
  /** A group ends a record at a moment, which whole days cannot tell from this morning. */
  hasLeftToday = false;
  /** `{ id, from, to, by, isClosure }` of each hold that has not ended. */
  holds = [];

  constructor(rate) {
    this.rate = rate;
  }

  balance(at = Infinity) {
    return this.charges.reduce((left, { endsAt, cost }) => (endsAt <= at ? left - cost : left), this.paid);
  }

  level(day, at) {
    const level = levelOn(this.records, day);
    return level <= 2 || this.rate === 0 || this.balance(at) > 0 ? level : 5;
  }

  #holdAgainst(day) {
    return this.holds.find(({ from, to, by }) => from <= day && day < to && by !== 'tenant');
  }

  /** `level` leaves holds aside, and this does not. A hold can only take access away. */
  #entryLevel(day) {
    return this.level(day) > 2 && this.#holdAgainst(day) ? 5 : this.level(day);
  }

  dropUncoveredReservations() {
    const isCovered = ({ from, to }) =>
      FUTURE.slice(from, to).every((day) => levelOn(this.records, day) <= 4);
    this.holds = this.holds.filter((each) => each.by !== 'tenant' || isCovered(each));
  }

  get passcodes() {
    return ['admin-secret', 'user-secret'].filter((_, index) => this.#entryLevel(0) <= [2, 4][index]);
  }

  verdict(day) {
    const allows = (each) => this.#entryLevel(each) <= 4;
    const top = inForce(this.records, day);
    return {
      allowed: allows(day),
      level: this.#entryLevel(day),
      because: this.#reasons(day, top),
      permissionId: top?.id ?? null,
      turnsOn: FUTURE.map((ahead) => day + ahead).find((each) => allows(each) !== allows(day)),
    };
  }

  #reasons(day, top) {
    if (this.#entryLevel(day) <= 4) return /^record$/;
    if (this.level(day) <= 4) return this.#holdAgainst(day).isClosure ? /^closed$/ : /^reserved$/;
    if (this.records.length === 0) return /^no_record$/;
    if (top?.level <= 4) return top.usesLeft > 0 ? /^no_credit$/ : /^no_uses_left$/;
    const isMoreToCome = FUTURE.some((ahead) => levelOn(this.records, day + ahead) <= 4);
    return isMoreToCome
      ? /^(not_started|outside_schedule|revoked|ended)$/
      : /^(?!record|no_record|no_credit|owner)/;
  }

  /** The record that these terms top up, if they are a top-up. */
  topUpFor({ level, money, ...rest }) {
    const isOnlyMoney = money > 0 && Object.entries(rest).every(([term, value]) => value === OPEN[term]);
    if (this.rate === 0 || !isOnlyMoney) return undefined;
    return this.records.findLast(
      ({ id, level: held }) => held === level || this.levelsGivenUp.get(id) === level,
    )?.id;
  }

  /** Any change by a manager to the records, approvals and echoes aside. */
  noteManagersChange({ isRevocation }) {
    this.echoable = [];
    this.touchInvitations({ isRevocation });
  }

  noteGroupsChange(before, after, name) {
    if (isDeepStrictEqual(before, after)) return;
    if (name === 'joining')
      return this.noteManagersChange({ isRevocation: daysGained(after, before).length > 0 });
    this.hasLeftToday = true;
    this.noteManagersChange({ isRevocation: false });
  }

  touchInvitations({ isRevocation }) {
    for (const invitation of this.invitations) {
      invitation.isUntouched = false;
      invitation.isDead ||= isRevocation;
    }
  }
}
