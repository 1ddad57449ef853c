import { Injectable } from '@nestjs/common';
import { In } from 'typeorm';
import { identityOf } from '../../access/identity.js';
import { userView } from '../../access/user-views.js';
import type { Answer, ServerInfoResponse, SessionsResponse, UserResponse } from '../../generated/models.js';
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
import { WebSession } from '../../platform/database/entities/web-session.js';
import { refuse } from '../../platform/errors/refuse.js';
import { digest } from '../../platform/secrets/tokens.js';
import { ownProfile } from '../accounts/own-profile.js';
import { Callers } from '../callers.js';
import { endPhoneSession } from './ending.js';
import { Logins } from './logins.js';
import { liveWebSessions, sessionsOf } from './session-list.js';

const MAX_WEB_SESSIONS = 10;

@Injectable()
export class SessionsService implements SessionsHandler {
  constructor(
    private readonly settings: Settings,
    private readonly database: Database,
    private readonly callers: Callers,
    private readonly logins: Logins,
  ) {}

  async getServerInfo(_: ServerInfoRequest, { cookie }: OpenCall): Promise<Answer<ServerInfoResponse>> {
    const { settings } = this;
    const caller = cookie.token ? await this.callers.findByWebToken(cookie.token) : undefined;
    return {
      Server: {
        registration: settings.registration,
        registerNeedsCode: settings.registerNeedsCode,
        sendsTexts: settings.sms !== undefined,
        sendsEmails: settings.mail !== undefined,
        sendsNotices: settings.sendsNotices,
        passwordMinLength: settings.passwordMinLength,
        timeZone: settings.timeZone,
        currency: settings.currency,
        publicUrl: settings.publicUrl,
      },
      HasWebSession: caller !== undefined,
    };
  }

  async startWebSession(request: StartWebSessionRequest, call: OpenCall): Promise<Answer<UserResponse>> {
    const { cookie, userAgent, language } = call;
    if (!cookie.isAllowed) throw refuse.missing(WEB_HEADER);
    const proven = await this.logins.prove(identityOf(request), request, call, 'web');
    const userId = proven.user.id;
    const token = await this.logins.startSession(proven, async (tx, { tokenDigest }) => {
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
      await tx.orm.update(Credential, { userId }, { mailLanguage: language });
    });
    cookie.set(token);
    return { User: userView(proven.user, true) };
  }

  async listSessions(_: CallerRequest, { caller }: Call): Promise<Answer<SessionsResponse>> {
    return {
      User: await ownProfile(this.database, caller),
      Sessions: await sessionsOf(this.database, caller),
    };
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
