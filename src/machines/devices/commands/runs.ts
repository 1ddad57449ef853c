// A run is the time for which a relay is on after an `on` command.
import { balance, isManager } from '../../../access/in-force.js';
import { type Standing, WEAKEST_WITH_ACCESS, withEdits } from '../../../access/standing.js';
import { firstWeakerThan } from '../../../access/timeline/timeline.js';
import { type DeviceCommand, LONGEST_RUN } from '../../../platform/database/entities/device-command.js';
import type { Reader } from '../../../platform/database/queries.js';
import { HOUR, MINUTE, SECOND } from '../../../platform/values/duration.js';
import type { Instant } from '../../../platform/values/time-zone.js';
import { COMMAND_LIFETIME } from './command-queue.js';

export type Run = DeviceCommand & { userId: number; seconds: number; onUntil: Instant };

export const isRun = (command: DeviceCommand): command is Run => command.action === 'on';

/** How long the relay may go on for this user. It may be 0. */
export function secondsFor(standing: Standing, now: Instant): number {
  const { hourlyRateCents, maxUseMinutes } = standing.machine;
  const isFree = hourlyRateCents === 0 || isManager(standing, now);
  const paidFor = isFree ? Infinity : (balance(standing, now) * HOUR) / hourlyRateCents;
  const allowed = firstWeakerThan(standing, WEAKEST_WITH_ACCESS, now) - now;
  return Math.floor(Math.min(maxUseMinutes * MINUTE, paidFor, allowed, LONGEST_RUN) / SECOND);
}

/** True also for a run that went out and was never answered. */
export function mayBeOn(run: Run, at: Instant): boolean {
  if (run.endedAt !== null || (run.status !== null && run.status !== 'done')) return false;
  return at < (run.sentAt === null ? run.expiresAt : run.onUntil);
}

/** One that was never answered frees the machine. If it is confirmed after all, the next run ends it. */
export const keepsBusy = (run: Run, now: Instant): boolean =>
  mayBeOn(run, now) && (run.status === 'done' || now < run.expiresAt);

/** Oldest first. */
export async function runsAt(db: Reader, deviceId: number, at: Instant): Promise<Run[]> {
  const runs = await db.rows<Run>(
    "SELECT * FROM device_commands WHERE deviceId = ? AND expiresAt > ? AND action = 'on' AND endedAt IS NULL ORDER BY id",
    deviceId,
    at - LONGEST_RUN,
  );
  return runs.filter((run) => mayBeOn(run, at));
}

/** Who has the machine's relay on, or is having it switched on, and until when at the latest. */
export async function runsOnUntil(
  db: Reader,
  machineId: number,
  now: Instant,
): Promise<{ userId: number; until: Instant }[]> {
  const device = await db.row<{ id: number }>('SELECT id FROM devices WHERE machineId = ?', machineId);
  const runs = device ? await runsAt(db, device.id, now) : [];
  return runs
    .filter((run) => keepsBusy(run, now))
    .map(({ userId, expiresAt, seconds, stopAt }) => ({
      userId,
      until: stopAt ?? expiresAt - COMMAND_LIFETIME + seconds * SECOND,
    }));
}

/** When the user's access ends before the relay's timer does, or null. The use that the run has taken still counts for it. */
export function cutOffAt(run: Run, standing: Standing, now: Instant): Instant | null {
  const drawnOn = standing.records.filter(({ id }) => id === run.recordId);
  const withItsUse = withEdits(
    standing,
    drawnOn.map((record) => ({ ...record, maxUses: null })),
  );
  const endsAt = firstWeakerThan(withItsUse, WEAKEST_WITH_ACCESS, now);
  const askedAt = run.expiresAt - COMMAND_LIFETIME;
  return endsAt < askedAt + run.seconds * SECOND ? endsAt : null;
}
