const LENGTH = 16;

// Not randomUUID, which browsers offer only on HTTPS pages. Phones may have no `crypto` at all.
// An id need only differ from its user's others, so Math.random will do there.
const randomBytes = (): ArrayLike<number> =>
  typeof crypto === 'object' && typeof crypto.getRandomValues === 'function'
    ? crypto.getRandomValues(new Uint8Array(LENGTH))
    : Array.from({ length: LENGTH }, () => Math.floor(Math.random() * 256));

/** It starts with the time, in case an engine seeds Math.random alike at each start. */
export const uniqueId = (): string =>
  Date.now().toString(16) + Array.from(randomBytes(), (byte) => byte.toString(16).padStart(2, '0')).join('');
