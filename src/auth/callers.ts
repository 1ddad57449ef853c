import { Injectable } from '@nestjs/common';
import type { Caller } from '../access/caller.js';
import { batched } from '../platform/database/batched.js';
import { Database } from '../platform/database/database.js';
import { Credential } from '../platform/database/entities/credential.js';
import { WEB_SESSION_IDLE_LIMIT } from '../platform/database/entities/web-session.js';
import { digest } from '../platform/secrets/tokens.js';
import { DAY } from '../platform/values/duration.js';
import { LastUses, type SeenCaller } from './last-uses.js';

/** A pass's page can say what happened for this long after its end. */
const PASS_READABLE_FOR = 30 * DAY;

/** Finds whom a token, a key or a pass's code belongs to. It asks the database every time: a dead one must not work once more. */
@Injectable()
export class Callers {
  private readonly phoneSessionOf = batched(
    (digests: string[]) =>
      this.database.rows<SeenCaller>(
        `SELECT u.id, u.phone, c.pushToken, 'session' AS scope, 'phone' AS kind, c.tokenDigest AS digest, c.lastUsedAt
         FROM credentials c JOIN users u ON u.id = c.userId WHERE c.tokenDigest IN (?)`,
        digests,
      ),
    (caller) => caller.digest,
  );

  constructor(
    private readonly database: Database,
    private readonly lastUses: LastUses,
  ) {}

  /** Lookups that arrive together share one statement. */
  async findByPhoneToken(token: string): Promise<Caller | undefined> {
    return this.noted(await this.phoneSessionOf(digest(token)));
  }

  /** Whether a later login ended the session of this token. */
  wasReplaced(token: string): Promise<boolean> {
    return this.database.orm.existsBy(Credential, { replacedTokenDigest: digest(token) });
  }

  async findByWebToken(token: string): Promise<Caller | undefined> {
    return this.noted(
      await this.database.row<SeenCaller>(
        `SELECT u.id, u.phone, NULL AS pushToken, 'session' AS scope, 'web' AS kind, s.digest, s.lastUsedAt
         FROM web_sessions s JOIN users u ON u.id = s.userId WHERE s.digest = ? AND s.lastUsedAt > ?`,
        digest(token),
        Date.now() - WEB_SESSION_IDLE_LIMIT,
      ),
    );
  }

  async findByKey(key: string): Promise<Caller | undefined> {
    return this.noted(
      await this.database.row<SeenCaller>(
        `SELECT u.id, u.phone, NULL AS pushToken, k.scope, 'key' AS kind, k.digest, k.name AS keyName, k.lastUsedAt
         FROM api_keys k JOIN users u ON u.id = k.userId
         WHERE k.digest = ? AND (k.expiresAt IS NULL OR k.expiresAt > ?)`,
        digest(key),
        Date.now(),
      ),
    );
  }

  findByPassCode(code: string): Promise<Caller | undefined> {
    return this.database.row<Caller>(
      `SELECT userId AS id, NULL AS phone, NULL AS pushToken, 'pass' AS scope, 'pass' AS kind, codeDigest AS digest
       FROM passes WHERE codeDigest = ? AND overAt > ?`,
      digest(code),
      Date.now() - PASS_READABLE_FOR,
    );
  }

  private noted(caller: SeenCaller | undefined): Caller | undefined {
    if (caller) this.lastUses.note(caller);
    return caller;
  }
}
