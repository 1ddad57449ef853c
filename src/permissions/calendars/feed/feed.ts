import type { FeedProblem } from '../../../platform/database/entities/calendar.js';

/** A day (`2027-01-02`), a time on the door's clock (`2027-01-02T15:00:00`) or an instant (`2027-01-02T07:00:00Z`). */
export type FeedTime = string;

export interface FeedBooking {
  /** Its `UID`, with the occurrence if it repeats. No two of a feed share one. */
  key: string;
  summary: string;
  /** The last four digits of the guest's phone, or ''. */
  phone: string;
  dtstart: FeedTime;
  dtend: FeedTime;
}

export interface Feed {
  bookings: FeedBooking[];
  /** The keys of those that say `STATUS:CANCELLED`. */
  cancelled: string[];
}

/** Why a fetch gave no feed. A calendar stores `not_public` as `unreachable`. */
export type FeedFailure = FeedProblem | 'not_public';
