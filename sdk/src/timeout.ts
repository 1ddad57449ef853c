import { hasType } from './answer.js';
import { AbortController, Request } from './platform.js';

export type Send = (request: Request) => Promise<Response>;

/** Beyond this, setTimeout fires at once. */
export const LONGEST_TIMER_MS = 2 ** 31 - 1;

/** In Node, a request's signal stops following the one that it was given once the request is collected. */
const KEPT_ALIVE = new WeakMap<object, Request>();

async function receive(answer: Promise<Response>): Promise<Response> {
  const response = await answer;
  // A connection can also stall or break halfway through. A download may be long, so it is left unread.
  if (!hasType(response, 'text/csv')) await response.clone().text();
  return response;
}

/** Gives one attempt `timeoutMs` for its answer, even if `send` ignores the signal. */
export function timed(send: typeof fetch, timeoutMs: number): Send {
  return (request) =>
    new Promise((resolve, reject) => {
      const attempt = new AbortController();
      const abort = (): void => attempt.abort(request.signal.reason);
      if (request.signal.aborted) abort();
      request.signal.addEventListener('abort', abort);
      const timer = setTimeout(
        () => {
          reject(Object.assign(new Error(`No answer within ${timeoutMs} ms.`), { name: 'TimeoutError' }));
          attempt.abort();
        },
        Math.min(timeoutMs, LONGEST_TIMER_MS),
      );
      // Also in the request, for a `fetch` that takes one argument.
      const init = { signal: attempt.signal };
      const start = async (): Promise<Response> => {
        const sent = new Request(request.clone(), init);
        KEPT_ALIVE.set(attempt, sent);
        return send(sent, init);
      };
      void receive(start())
        .then(resolve, reject)
        .then(() => clearTimeout(timer));
    });
}
