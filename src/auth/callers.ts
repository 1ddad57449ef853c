import { Injectable } from '@nestjs/common';
import type { Caller } from '../access/caller.js';
import { batched } from '../platform/database/batched.js';
import { Database } from '../platform/database/database.js';
import type { ApiKey } from '../platform/database/entities/api-key.js';
import { API_KEY_PREFIX, digest } from '../platform/secrets/tokens.js';
import { MINUTE } from '../platform/values/duration.js';

type KeyRow = Pick<ApiKey, 'id' | 'userId' | 'scope' | 'lastUsedAt'> & Pick<Caller, 'phone'>;

/** Finds whom a token or key belongs to. It asks the database every time: a dead one must not work once more. */
@Injectable()
export class Callers {
  private readonly findBySession = batched(
    (digests: string[]) =>
      this.database.rows<Caller>(
        `SELECT u.id, u.phone, c.pushToken, 'session' AS scope, c.tokenDigest AS digest
         FROM credentials c JOIN users u ON u.id = c.userId WHERE c.tokenDigest IN (?)`,
        digests,
      ),
    (caller) => caller.digest,
  );

  constructor(private readonly database: Database) {}

  find(secret: string): Promise<Caller | undefined> {
    return secret.startsWith(API_KEY_PREFIX)
      ? this.findByKey(digest(secret))
      : this.findBySession(digest(secret));
  }

  private async findByKey(keyDigest: string): Promise<Caller | undefined> {
    const now = Date.now();
    const key = await this.database.row<KeyRow>(
      `SELECT k.id, k.userId, k.scope, k.lastUsedAt, u.phone FROM api_keys k JOIN users u ON u.id = k.userId
       WHERE k.digest = ? AND (k.expiresAt IS NULL OR k.expiresAt > ?)`,
      keyDigest,
      now,
    );
    if (!key) return undefined;
    if (Math.abs(now - (key.lastUsedAt ?? 0)) > MINUTE) await this.noteUse(key.id, now);
    return { id: key.userId, phone: key.phone, pushToken: null, scope: key.scope, digest: keyDigest };
  }

  /** A read goes on although nothing can be written. */
  private async noteUse(keyId: number, now: number): Promise<void> {
    try {
      await this.database.writeOne('UPDATE api_keys SET lastUsedAt = ? WHERE id = ?', now, keyId);
    } catch (error) {
      if (!this.database.isUnavailable(error)) throw error;
    }
  }
}
