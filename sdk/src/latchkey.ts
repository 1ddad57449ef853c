import { LatchkeyError } from './error.js';
import { createClient } from './generated/client/index.js';
import { Operations } from './generated/sdk.gen.js';
import { IDEMPOTENCY_KEY, newKey, retrying } from './retry.js';

export interface LatchkeyOptions {
  baseUrl: string;
  /** A session's token or an API key. */
  token?: string;
  /** Of `Msg` and of error messages; Chinese by default. */
  language?: 'zh' | 'en';
  /** How often a call is repeated after a 429, a 503 or a network failure; 3 by default. */
  retries?: number;
  fetch?: typeof fetch;
}

/** One method for each operation of the contract. A failure throws a `LatchkeyError`. */
export class Latchkey extends Operations {
  /** Sent with every call that needs it. Set it after `login`. */
  token: string | null | undefined;

  constructor({
    baseUrl,
    token,
    language,
    retries = 3,
    fetch: send = (input, init) => fetch(input, init),
  }: LatchkeyOptions) {
    const client = createClient({
      baseUrl,
      throwOnError: true,
      fetch: retrying(send, retries),
      headers: { 'Accept-Language': language },
    });
    super({ client });
    this.token = token;
    client.setConfig({ auth: () => this.token ?? undefined });
    client.interceptors.request.use((request, { security }) => {
      if (security && !request.headers.has(IDEMPOTENCY_KEY)) request.headers.set(IDEMPOTENCY_KEY, newKey());
      return request;
    });
    client.interceptors.error.use((error, response: Response | undefined) =>
      response ? new LatchkeyError(response, error) : error,
    );
  }
}
