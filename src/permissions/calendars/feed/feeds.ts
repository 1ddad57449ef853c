import { setMaxListeners } from 'node:events';
import { Injectable, type OnApplicationShutdown } from '@nestjs/common';
import { KeyedQueue } from '../../../http/keyed-queue.js';
import { Settings } from '../../../platform/config/settings.js';
import { exchange } from '../../../platform/network/exchange.js';
import { guardedConnection, NotPublic } from '../../../platform/network/public-address.js';
import { SECOND } from '../../../platform/values/duration.js';
import { FeedReader } from './feed-reader.js';
import type { Feed, FeedFailure } from './feed.js';

const MAX_BYTES = 2 * 1024 * 1024;
const TIME_LIMIT = 20 * SECOND;
const MAX_REDIRECTS = 5;
const REDIRECTS = [301, 302, 303, 307, 308];
const HEADERS = { accept: 'text/calendar, */*;q=0.5', 'user-agent': 'Latchkey', 'cache-control': 'no-cache' };
/** How many of one user's feeds the worker fetches at once. It bounds the memory that they take. */
export const FETCHES_AT_ONCE = 32;

export const withoutWebcal = (url: string): string => url.replace(/^webcals?:/i, 'https:');

/** Fetches and reads feeds. Never call it inside a transaction. No error that leaves here holds the address. */
@Injectable()
export class Feeds implements OnApplicationShutdown {
  private readonly reader = new FeedReader();
  /** Twice the worker's share, so that a round of slow feeds leaves room for a manager who is waiting. */
  private readonly fetches = new KeyedQueue<number>(2 * FETCHES_AT_ONCE);
  private readonly stopping = new AbortController();

  constructor(private readonly settings: Settings) {
    setMaxListeners(0, this.stopping.signal);
  }

  /** After `stop`, a failure says nothing about the feed. */
  get isStopped(): boolean {
    return this.stopping.signal.aborted;
  }

  fetch(userId: number, url: string): Promise<Feed | FeedFailure> {
    return this.fetches.run(userId, async () => {
      const bytes = await this.download(url).catch((error: unknown) =>
        error instanceof NotPublic ? 'not_public' : 'unreachable',
      );
      return typeof bytes === 'string' ? bytes : this.reader.read(userId, bytes, this.stopping.signal);
    });
  }

  /** Ends every fetch at once, so that a slow feed does not delay a stop. */
  stop(): void {
    this.stopping.abort();
  }

  async onApplicationShutdown(): Promise<void> {
    await this.reader.close();
  }

  private async download(address: string): Promise<Buffer | FeedFailure> {
    if (!URL.canParse(address)) return 'not_public';
    const deadline = performance.now() + TIME_LIMIT;
    let url = new URL(address);
    for (let redirects = 0; redirects <= MAX_REDIRECTS; redirects++) {
      const { status, headers, body } = await exchange(url, {
        ...(await guardedConnection(url, this.settings.calendarAllowPrivate)),
        headers: HEADERS,
        signal: this.stopping.signal,
        timeoutMs: Math.max(1, deadline - performance.now()),
        maxBytes: MAX_BYTES,
      });
      if (status === 200) return body.length > MAX_BYTES ? 'too_large' : body;
      if (!REDIRECTS.includes(status) || headers.location === undefined) break;
      url = new URL(withoutWebcal(headers.location), url);
    }
    return 'unreachable';
  }
}
