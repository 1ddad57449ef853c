import { once } from 'node:events';
import { type ClientHttp2Session, connect, type OutgoingHttpHeaders } from 'node:http2';
import { timedOut } from '../../platform/network/exchange.js';
import { jsonFields } from '../../platform/outbox/post.js';
import { log } from '../../platform/telemetry/log.js';
import { MINUTE } from '../../platform/values/duration.js';
import { PROVIDER_TIMEOUT } from './push-client.js';

/** A firewall drops an idle connection without a word, and the next push would wait for its time-out. */
const CLOSE_WHEN_IDLE = 5 * MINUTE;

export interface Http2Answer {
  status: number;
  body: string;
  /** Closes the connection that this came on, once its other requests are answered. */
  closeConnection: () => void;
}

/** One connection that many requests share. It is made anew after a GOAWAY, an error or a silence. */
export class Http2Connection {
  private session: ClientHttp2Session | undefined;

  constructor(private readonly origin: string) {}

  /** Resolves once the server has shown that it speaks HTTP/2. */
  async handshake(): Promise<void> {
    await once(this.open(), 'remoteSettings', { signal: AbortSignal.timeout(PROVIDER_TIMEOUT) });
  }

  post(path: string, headers: OutgoingHttpHeaders, text: string): Promise<Http2Answer> {
    return new Promise((resolve, reject) => {
      const session = this.open();
      const timer = setTimeout(() => session.destroy(timedOut()), PROVIDER_TIMEOUT);
      let status: number | undefined;
      let body = '';
      session
        .request({ ...headers, ':method': 'POST', ':path': path })
        .setEncoding('utf8')
        .on('response', (answered) => (status = answered[':status']))
        .on('data', (chunk: string) => (body += chunk))
        // A stream that never began is only "cancelled". Its cause says why.
        .on('error', (error: Error) => reject(error.cause instanceof Error ? error.cause : error))
        .on('close', () => {
          clearTimeout(timer);
          if (status === undefined) reject(new Error('The connection closed without an answer'));
          else resolve({ status, body, closeConnection: () => session.close() });
        })
        .end(text);
    });
  }

  private open(): ClientHttp2Session {
    if (this.session && !this.session.closed && !this.session.destroyed) return this.session;
    // Apple allows one stream until it has seen a good token. Node closes a session itself on GOAWAY.
    const session = connect(this.origin, { peerMaxConcurrentStreams: 1 });
    session.setTimeout(CLOSE_WHEN_IDLE, () => session.close());
    session.on('goaway', (code: number, _lastStream: number, data?: Buffer) => {
      const { reason } = jsonFields<{ reason: string }>(data?.toString() ?? '');
      log.warn({ host: new URL(this.origin).host, code, reason }, 'the push provider closed the connection');
    });
    // Each of its streams gets the error too.
    return (this.session = session.on('error', () => undefined));
  }
}
