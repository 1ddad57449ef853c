import { Injectable } from '@nestjs/common';
import type { Caller } from '../access/caller.js';
import { Database } from '../platform/database/database.js';
import { log } from '../platform/telemetry/log.js';
import { MINUTE } from '../platform/values/duration.js';
import type { Instant } from '../platform/values/time-zone.js';

export type SeenCaller = Caller & { kind: Exclude<Caller['kind'], 'pass'>; lastUsedAt: Instant | null };

const KINDS: Record<SeenCaller['kind'], { accuracy: number; update: string }> = {
  key: { accuracy: MINUTE, update: 'UPDATE api_keys SET lastUsedAt = ? WHERE userId = ? AND digest = ?' },
  web: {
    accuracy: 10 * MINUTE,
    update: 'UPDATE web_sessions SET lastUsedAt = ? WHERE userId = ? AND digest = ?',
  },
  phone: {
    accuracy: 10 * MINUTE,
    update: 'UPDATE credentials SET lastUsedAt = ? WHERE userId = ? AND tokenDigest = ?',
  },
};

/** Past this, a phone's use goes unnoted until the next, so that a morning's rush cannot take the connections. */
const MAX_WRITES = 2;

/** Notes when a session or a key was used. No request waits for that: a passcode must not queue behind an import. */
@Injectable()
export class LastUses {
  private readonly writing = new Set<string>();

  constructor(private readonly database: Database) {}

  note({ id, kind, digest, lastUsedAt }: SeenCaller): void {
    const { accuracy, update } = KINDS[kind];
    const now = Date.now();
    if (Math.abs(now - (lastUsedAt ?? 0)) <= accuracy) return;
    if (this.writing.has(digest) || (kind === 'phone' && this.writing.size >= MAX_WRITES)) return;
    this.writing.add(digest);
    this.database
      .writeOne(update, now, id, digest)
      .catch((err: unknown) => {
        if (!this.database.isUnavailable(err)) log.error({ err }, 'noting a use failed');
      })
      .finally(() => this.writing.delete(digest));
  }
}
