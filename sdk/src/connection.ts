import { LatchkeyError } from './error.js';
import { type Client, createClient } from './generated/client/index.js';
import { makeRepeatable } from './repeatable.js';
import { retrying } from './retry.js';
import { timed } from './timeout.js';

export interface LatchkeyOptions {
  baseUrl: string;
  /** A session's token or an API key. */
  token?: string | undefined;
  /** Of `Msg` and of error messages; Chinese by default. */
  language?: 'zh' | 'en' | undefined;
  /** How often a call is repeated after a 429, a 503, a time-out or a network failure; 3 by default. */
  retries?: number | undefined;
  /** How long each attempt waits for its answer; 20,000 by default. */
  timeoutMs?: number | undefined;
  /** In a WeChat mini-program, `wxFetch(wx.request)`. */
  fetch?: typeof fetch | undefined;
}

const platformFetch: typeof fetch = (input, init) => {
  if (typeof fetch === 'function') return fetch(input, init);
  throw new TypeError('This platform has no fetch. In a mini-program, pass fetch: wxFetch(wx.request).');
};

/** What every call goes through: its token, its time limit, its retries and its errors. */
export function connect({
  baseUrl,
  token,
  language,
  retries = 3,
  timeoutMs = 20_000,
  fetch: send = platformFetch,
}: LatchkeyOptions): Client {
  if (!(timeoutMs > 0)) throw new RangeError('timeoutMs must be above 0. Infinity waits for ever.');
  const client = createClient({
    baseUrl,
    throwOnError: true,
    auth: () => token,
    // The client always calls it with one Request.
    fetch: retrying(timed(send, timeoutMs), retries) as typeof fetch,
    headers: { 'Accept-Language': language },
  });
  client.interceptors.request.use((request, options) =>
    options.security ? makeRepeatable(request, options) : request,
  );
  client.interceptors.error.use((error, response: Response | undefined) =>
    response ? new LatchkeyError(response, error) : error,
  );
  return client;
}
