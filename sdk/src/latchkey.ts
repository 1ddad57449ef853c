import { LatchkeyError } from './error.js';
import { createClient } from './generated/client/index.js';
import { Operations } from './generated/sdk.gen.js';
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

/** One method for each operation of the contract. A failure throws a `LatchkeyError`. */
export class Latchkey extends Operations {
  /** Sent with every call that needs it. Set it after `login`. */
  token: string | null | undefined;
  /** `baseUrl`, without a final slash. */
  readonly serverUrl: string;

  constructor({
    baseUrl,
    token,
    language,
    retries = 3,
    timeoutMs = 20_000,
    fetch: send = platformFetch,
  }: LatchkeyOptions) {
    if (!(timeoutMs > 0)) throw new RangeError('timeoutMs must be above 0. Infinity waits for ever.');
    const client = createClient({
      baseUrl,
      throwOnError: true,
      // The client always calls it with one Request.
      fetch: retrying(timed(send, timeoutMs), retries) as typeof fetch,
      headers: { 'Accept-Language': language },
    });
    super({ client });
    this.token = token;
    this.serverUrl = client.getConfig().baseUrl ?? '';
    client.setConfig({ auth: () => this.token ?? undefined });
    client.interceptors.request.use((request, options) =>
      options.security ? makeRepeatable(request, options) : request,
    );
    client.interceptors.error.use((error, response: Response | undefined) =>
      response ? new LatchkeyError(response, error) : error,
    );
  }
}
