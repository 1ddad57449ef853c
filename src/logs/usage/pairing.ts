// Pairs one user's reports for one machine into uses, and prices them. No I/O and no clock.
import { HOUR, MINUTE, SECOND } from '../../platform/values/duration.js';
import type { Cents } from '../../platform/values/money.js';
import type { Instant } from '../../platform/values/time-zone.js';

export interface Reading {
  id: number;
  isStop: boolean;
  at: Instant;
  /** The rate and the maximum of the moment it arrived. Only a use's first reading counts. */
  rateCents: Cents;
  maxUseMinutes: number;
  /** As a log entry has it. */
  relaySeconds?: number | null;
  isFromPhone?: boolean;
}

export interface PairedUse {
  /** Of the reading that started it. */
  id: number;
  startedAt: Instant;
  /** Its stop, or else its limit, which may lie ahead. */
  endsAt: Instant;
  stopped: boolean;
  rateCents: Cents;
  costCents: Cents;
}

/** Rounds half up. BigInt, because milliseconds times cents can pass 2^53. */
export const price = (ms: number, hourlyRate: Cents): Cents =>
  Number((BigInt(ms) * BigInt(hourlyRate) + BigInt(HOUR / 2)) / BigInt(HOUR));

const inOrder = (a: Reading, b: Reading): number =>
  a.at - b.at || Number(a.isStop) - Number(b.isStop) || a.id - b.id;

/** The result depends on the set of readings and not on their order. */
export function pairReadings(readings: Reading[]): PairedUse[] {
  const uses: Omit<PairedUse, 'costCents'>[] = [];
  let isRelayUse = false;
  for (const reading of readings.toSorted(inOrder)) {
    const { id, isStop, at, rateCents, maxUseMinutes, relaySeconds } = reading;
    // A phone neither starts nor ends the use of a relay.
    if (relaySeconds === 0 || (isStop && isRelayUse && reading.isFromPhone)) continue;
    const last = uses.at(-1);
    const open = last && !last.stopped && at <= last.endsAt ? last : undefined;
    const isUnderWay = open !== undefined && at < open.endsAt;
    // A relay that goes on starts a use, whatever was said to be running.
    if (open && (isStop || (isUnderWay && relaySeconds))) Object.assign(open, { endsAt: at, stopped: true });
    if (isStop || (isUnderWay && !relaySeconds)) continue;
    isRelayUse = Boolean(relaySeconds);
    const limit = relaySeconds ? relaySeconds * SECOND : maxUseMinutes * MINUTE;
    uses.push({ id, startedAt: at, endsAt: at + limit, stopped: false, rateCents });
  }
  return uses.map((use) => ({ ...use, costCents: price(use.endsAt - use.startedAt, use.rateCents) }));
}

/** A running use is not charged yet. */
export const isRunning = (
  { stopped, endsAt }: Pick<PairedUse, 'stopped' | 'endsAt'>,
  now: Instant,
): boolean => !stopped && endsAt > now;

/** What a running use would cost if it stopped now. A phone's clock may have put its start a little ahead. */
export const costSoFar = (
  { startedAt, rateCents }: Pick<PairedUse, 'startedAt' | 'rateCents'>,
  now: Instant,
): Cents => price(Math.max(0, now - startedAt), rateCents);
