// A device's clock may be minutes or hours out, and a use is charged by the times that it reports.

/** The `Date` header has whole seconds and takes time to arrive, so a smaller difference means nothing. */
const NOISE_MS = 5000;

let offsetMs = 0;

/** `askedAt` is by this device's clock. */
export function noteServerTime({ headers }: Response, askedAt: number): void {
  // A late answer would pass for a clock that is ahead.
  if (Date.now() - askedAt > NOISE_MS / 2) return;
  const offset = Date.parse(headers.get('Date') ?? '') - Date.now();
  if (Math.abs(offset - offsetMs) > NOISE_MS) offsetMs = offset;
}

export const serverNow = (): number => Date.now() + offsetMs;
