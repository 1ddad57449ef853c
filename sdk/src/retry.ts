import { retryAfterSeconds } from './error.js';
import { isRepeatable } from './repeatable.js';
import type { Send } from './timeout.js';

const FIRST_WAIT_MS = 250;
/** A longer Retry-After, such as a blocked login's, is the caller's to handle. */
const MAX_WAIT_MS = 30_000;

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

/** Sends the same request, and so the same key or `EventId`, again after a 429, a 503 or no answer. */
export function retrying(send: Send, retries: number): Send {
  return async (request) => {
    for (let attempt = 0; ; attempt++) {
      let waitMs = Math.min(FIRST_WAIT_MS * 2 ** attempt * (1 + Math.random()), MAX_WAIT_MS);
      try {
        const response = await send(request);
        waitMs = Math.max(waitMs, (retryAfterSeconds(response) ?? 0) * 1000);
        if (![429, 503].includes(response.status) || attempt >= retries || waitMs > MAX_WAIT_MS)
          return response;
      } catch (error) {
        if (!isRepeatable(request) || attempt >= retries || request.signal.aborted) throw error;
      }
      await pause(waitMs, request.signal);
    }
  };
}
