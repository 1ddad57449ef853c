import { retryAfterSeconds } from './error.js';

export const IDEMPOTENCY_KEY = 'Idempotency-Key';

const FIRST_WAIT_MS = 250;
/** A longer Retry-After, such as a blocked login's, is the caller's to handle. */
const MAX_WAIT_MS = 30_000;

// Not randomUUID, which browsers offer only on HTTPS pages.
export const newKey = (): string =>
  Array.from(crypto.getRandomValues(new Uint8Array(16)), (byte) => byte.toString(16).padStart(2, '0')).join(
    '',
  );

function pause(ms: number, signal: AbortSignal): Promise<void> {
  return new Promise((resolve) => {
    const end = (): void => {
      clearTimeout(timer);
      signal.removeEventListener('abort', end);
      resolve();
    };
    const timer = setTimeout(end, ms);
    signal.addEventListener('abort', end);
  });
}

/** Sends the same request, and so the same key, again after a 429, a 503 or a lost connection. */
export function retrying(send: typeof fetch, retries: number): typeof fetch {
  return async (input, init) => {
    const request = new Request(input, init);
    // Registering or sending a code has no key, so it must not be repeated blindly.
    const isSafeToRepeat = request.method === 'GET' || request.headers.has(IDEMPOTENCY_KEY);
    for (let attempt = 0; ; attempt++) {
      let waitMs = Math.min(FIRST_WAIT_MS * 2 ** attempt * (1 + Math.random()), MAX_WAIT_MS);
      try {
        const response = await send(request.clone());
        // A connection can also break halfway through the answer.
        if (response.headers.get('Content-Type')?.includes('json')) await response.clone().arrayBuffer();
        waitMs = Math.max(waitMs, (retryAfterSeconds(response) ?? 0) * 1000);
        if (![429, 503].includes(response.status) || attempt >= retries || waitMs > MAX_WAIT_MS)
          return response;
      } catch (error) {
        if (!isSafeToRepeat || attempt >= retries || request.signal.aborted) throw error;
      }
      await pause(waitMs, request.signal);
    }
  };
}
