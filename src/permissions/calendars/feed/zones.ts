import ICAL from 'ical.js';
import { SECOND } from '../../../platform/values/duration.js';
import { InvalidValue } from '../../../platform/values/invalid-value.js';
import { parseTimeZone, toInstant, type WallClock } from '../../../platform/values/time-zone.js';

const wallClockOf = ({ year, month, day, hour, minute, second }: ICAL.Time): WallClock =>
  Date.UTC(year, month - 1, day, hour, minute, second);

/** A zone of the server's own database. */
class KnownZone extends ICAL.Timezone {
  constructor(private readonly name: string) {
    super({ tzid: name });
  }

  override utcOffset(time: ICAL.Time): number {
    const wallClock = wallClockOf(time);
    return (wallClock - toInstant(wallClock, this.name)) / SECOND;
  }
}

/** Some programs put a path before the name, as in `/mozilla.org/20050126_1/Europe/Berlin`. */
function knownZone(tzid: string): KnownZone | undefined {
  const parts = tzid.split('/');
  for (const count of [3, 2, 1]) {
    try {
      return new KnownZone(parseTimeZone(parts.slice(-count).join('/')));
    } catch (error) {
      if (!(error instanceof InvalidValue)) throw error;
    }
  }
  return undefined;
}

/**
 * ical.js knows only the zones that a file defines, and many files define none. This prefers the server's own
 * rules for a name that it knows. A time in a zone that neither knows is read on the door's clock.
 */
export class ZonedCalendar extends ICAL.Component {
  private readonly known = new Map<string, KnownZone | undefined>();

  override getTimeZoneByID(tzid: string): ICAL.Timezone {
    if (!this.known.has(tzid)) this.known.set(tzid, knownZone(tzid));
    return this.known.get(tzid) ?? super.getTimeZoneByID(tzid);
  }
}
