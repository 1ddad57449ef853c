import { MoreThan } from 'typeorm';
import type { Caller } from '../../access/caller.js';
import type { Session } from '../../generated/models.js';
import { Credential } from '../../platform/database/entities/credential.js';
import { WEB_SESSION_IDLE_LIMIT, WebSession } from '../../platform/database/entities/web-session.js';
import type { Reader } from '../../platform/database/queries.js';
import { isoBound } from '../../platform/values/format-time.js';

const PHONE_SESSION_ID = 0;

export const liveWebSessions = (db: Reader, userId: number): Promise<WebSession[]> =>
  db.orm.find(WebSession, {
    where: { userId, lastUsedAt: MoreThan(Date.now() - WEB_SESSION_IDLE_LIMIT) },
    order: { id: 'ASC' },
  });

export async function sessionsOf(db: Reader, caller: Caller): Promise<Session[]> {
  const phone = await db.orm.findOneBy(Credential, { userId: caller.id });
  const onPhone = phone?.tokenDigest
    ? [
        {
          id: PHONE_SESSION_ID,
          digest: phone.tokenDigest,
          createdAt: phone.loggedInAt,
          lastUsedAt: phone.lastUsedAt,
          userAgent: phone.userAgent,
        },
      ]
    : [];
  return [...onPhone, ...(await liveWebSessions(db, caller.id))].map((session) => ({
    id: session.id,
    kind: session.id === PHONE_SESSION_ID ? 'phone' : 'web',
    createdAt: isoBound(session.createdAt),
    lastUsedAt: isoBound(session.lastUsedAt),
    userAgent: session.userAgent ?? '',
    current: session.digest === caller.digest,
  }));
}
