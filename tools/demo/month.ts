// A month of reports, as the phones would have sent them.
import type { OperationReport } from '../../sdk/src/index.js';
import { DAY, HOUR, MINUTE } from '../../src/platform/values/duration.js';
import { isoTime } from '../../src/platform/values/format-time.js';
import { type Instant, toInstant, toWallClock } from '../../src/platform/values/time-zone.js';

/** The server takes a report that is up to 30 days late. */
const DAYS = 29;

export interface Habit {
  Mac: string;
  hour: number;
  /** How often it happens, from 0 to 1. */
  share: number;
  /** Monday is 1. */
  weekdays?: number[];
  /** After this long it is stopped. */
  minutes?: number;
}

export class Month {
  private seed = 1;

  constructor(private readonly zone: string) {}

  /** An hour on the building's clock, some days from today. */
  at(days: number, hour: number): Instant {
    const today = Math.floor(toWallClock(Date.now(), this.zone) / DAY);
    return toInstant((today + days) * DAY + Math.round(hour * 60) * MINUTE, this.zone);
  }

  time(days: number, hour: number): string {
    return isoTime(this.at(days, hour));
  }

  /** As `2030-08-03`. */
  date(days: number): string {
    return new Date(toWallClock(this.at(days, 12), this.zone)).toISOString().slice(0, 10);
  }

  reports(habits: Habit[]): OperationReport[] {
    const reports: OperationReport[] = [];
    for (let day = -DAYS; day <= 0; day++) {
      const weekday = new Date(toWallClock(this.at(day, 12), this.zone)).getUTCDay() || 7;
      for (const { Mac, hour, share, weekdays, minutes } of habits) {
        const start = this.at(day, hour + this.random());
        const end = start + (minutes ?? 0) * MINUTE;
        if (this.random() > share || weekdays?.includes(weekday) === false || end > Date.now() - 2 * HOUR)
          continue;
        reports.push({ Mac, Action: 'Use', OccurredAt: isoTime(start) });
        if (minutes) reports.push({ Mac, Action: 'Stop', OccurredAt: isoTime(end) });
      }
    }
    return reports;
  }

  /** The same on every run, so that the pictures change only with the console. */
  private random(): number {
    this.seed = (this.seed * 48_271) % 2_147_483_647;
    return this.seed / 2_147_483_647;
  }
}

/** Day by day, since the log is paged in order of arrival. */
export async function sendInOrder(
  phones: { reports: OperationReport[]; send: (reports: OperationReport[]) => Promise<unknown> }[],
): Promise<void> {
  const dayOf = ({ OccurredAt = '' }: OperationReport): string => OccurredAt.slice(0, 10);
  for (const day of [...new Set(phones.flatMap(({ reports }) => reports.map(dayOf)))].sort()) {
    for (const { reports, send } of phones) {
      const ofDay = reports.filter((report) => dayOf(report) === day);
      if (ofDay.length > 0) await send(ofDay);
    }
  }
}
