import { Injectable } from '@nestjs/common';
import { In, MoreThan } from 'typeorm';
import type { Caller } from '../../access/caller.js';
import { identityOf } from '../../access/identity.js';
import { userView, UserViews } from '../../access/user-views.js';
import type {
  Answer,
  ServerInfoResponse,
  Session,
  SessionsResponse,
  UserResponse,
} from '../../generated/models.js';
import type {
  CallerRequest,
  EndSessionRequest,
  ServerInfoRequest,
  StartWebSessionRequest,
} from '../../generated/requests.js';
import type { SessionsHandler } from '../../generated/routes/sessions.js';
import type { Call, ChangeCall, OpenCall } from '../../http/call.js';
import { WEB_HEADER } from '../../http/web-cookies.js';
import { Settings } from '../../platform/config/settings.js';
import { Database } from '../../platform/database/database.js';
import { Credential } from '../../platform/database/entities/credential.js';
import { WEB_SESSION_IDLE_LIMIT, WebSession } from '../../platform/database/entities/web-session.js';
import type { Reader } from '../../platform/database/queries.js';
import { refuse } from '../../platform/errors/refuse.js';
import { digest } from '../../platform/secrets/tokens.js';
import { isoBound } from '../../platform/values/format-time.js';
import { Callers } from '../callers.js';
import { endPhoneSession } from './ending.js';
import { Logins } from './logins.js';

const PHONE_SESSION_ID = 0;
const MAX_WEB_SESSIONS = 10;

const liveWebSessions = (db: Reader, userId: number): Promise<WebSession[]> =>
  db.orm.find(WebSession, {
    where: { userId, lastUsedAt: MoreThan(Date.now() - WEB_SESSION_IDLE_LIMIT) },
    order: { id: 'ASC' },
  });

async function sessionsOf(db: Reader, caller: Caller): Promise<Session[]> {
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

@Injectable()
export class SessionsService implements SessionsHandler {
  constructor(
    private readonly settings: Settings,
    private readonly database: Database,
    private readonly callers: Callers,
    private readonly logins: Logins,
    private readonly userViews: UserViews,
  ) {}

  async getServerInfo(_: ServerInfoRequest, { cookie }: OpenCall): Promise<Answer<ServerInfoResponse>> {
    const { registration, registerNeedsCode, sms, mail, passwordMinLength, timeZone, currency, publicUrl } =
      this.settings;
    const caller = cookie.token ? await this.callers.findByWebToken(cookie.token) : undefined;
    const [sendsTexts, sendsEmails] = [sms !== undefined, mail !== undefined];
    return {
      Server: {
        registration,
        registerNeedsCode,
        sendsTexts,
        sendsEmails,
        passwordMinLength,
        timeZone,
        currency,
        publicUrl,
      },
      HasWebSession: caller !== undefined,
    };
  }

  async startWebSession(
    request: StartWebSessionRequest,
    { cookie, address, userAgent }: OpenCall,
  ): Promise<Answer<UserResponse>> {
    if (!cookie.isAllowed) throw refuse.missing(WEB_HEADER);
    const attempt = { identity: identityOf(request), password: request.Password, address };
    const { user, token } = await this.logins.admit(
      attempt,
      async (tx, { user: { id: userId }, tokenDigest }) => {
        // The browser is about to forget that cookie, so nobody could log it out.
        if (cookie.token) await tx.orm.delete(WebSession, { digest: digest(cookie.token) });
        const surplus = (await liveWebSessions(tx, userId)).slice(0, 1 - MAX_WEB_SESSIONS);
        if (surplus.length > 0) await tx.orm.delete(WebSession, { id: In(surplus.map(({ id }) => id)) });
        const now = Date.now();
        await tx.insert(WebSession, {
          userId,
          digest: tokenDigest,
          userAgent,
          createdAt: now,
          lastUsedAt: now,
        });
      },
    );
    cookie.set(token);
    return { User: userView(user, true) };
  }

  async listSessions(_: CallerRequest, { caller }: Call): Promise<Answer<SessionsResponse>> {
    const users = await this.userViews.lookupAuthors(caller, [{ userId: caller.id }]);
    return { User: users.get(caller.id), Sessions: await sessionsOf(this.database, caller) };
  }

  endSession({ SessionId }: EndSessionRequest, call: ChangeCall): Promise<void> {
    return call.commit(async (tx) => {
      const session = (await sessionsOf(tx, call.caller)).find(({ id }) => id === SessionId);
      if (!session) throw refuse.noSession(SessionId);
      if (session.kind === 'phone') await endPhoneSession(tx, call.caller.id);
      else await tx.orm.delete(WebSession, { id: SessionId });
    });
  }
}
