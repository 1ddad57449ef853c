import { connect, type LatchkeyOptions } from './connection.js';
import { Operations } from './generated/sdk.gen.js';

export type { LatchkeyOptions };

/** One method for each operation of the contract. A failure throws a `LatchkeyError`. */
export class Latchkey extends Operations {
  /** Sent with every call that needs it. Set it after `login`. */
  token: string | null | undefined;
  /** `baseUrl`, without a final slash. */
  readonly serverUrl: string;

  constructor(options: LatchkeyOptions) {
    const client = connect(options);
    super({ client });
    this.token = options.token;
    this.serverUrl = client.getConfig().baseUrl ?? '';
    client.setConfig({ auth: () => this.token ?? undefined });
  }
}
