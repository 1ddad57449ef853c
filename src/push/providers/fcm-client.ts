import { SignJWT } from 'jose/jwt/sign';
import type { FcmSettings } from '../../platform/config/push-settings.js';
import { LIFETIMES } from '../../platform/outbox/outbox.js';
import { jsonFields, post } from '../../platform/outbox/post.js';
import { MINUTE, SECOND } from '../../platform/values/duration.js';
import { applePush } from './apple-push.js';
import { type Alert, alertFor, payloadFor, wakesApp } from './content.js';
import { isBadAccessToken, judge } from './fcm-answers.js';
import { LoginCache } from './login-cache.js';
import { type Delivery, PROVIDER_TIMEOUT, type PushClient, type Verdict } from './push-client.js';

const SCOPE = 'https://www.googleapis.com/auth/firebase.messaging';
const GRANT_TYPE = 'urn:ietf:params:oauth:grant-type:jwt-bearer';

interface Grant {
  status: number;
  access_token?: string;
  expires_in?: number;
  error?: string;
}

const whyRefused = ({ status, error }: Grant): string =>
  typeof error === 'string' ? error : `HTTP ${status}`;

function messageFor(delivery: Delivery, alert: Alert | undefined): object {
  const { headers, aps } = applePush(delivery, alert);
  return {
    token: delivery.token,
    notification: alert,
    data: { payload: payloadFor(delivery) },
    android: {
      // Android slows down an app whose urgent messages show the user nothing.
      priority: alertFor(delivery) ? 'HIGH' : 'NORMAL',
      ttl: `${LIFETIMES.push / SECOND}s`,
      // With a tag, a push that arrives twice shows once.
      notification: alert && { tag: delivery.messageId, sound: 'default' },
    },
    apns: { headers, payload: { aps } },
  };
}

/** FCM HTTP v1. */
export class FcmClient implements PushClient {
  private readonly logins = new LoginCache(
    () => this.logIn(),
    ({ expires_in }) => Number(expires_in) * SECOND - MINUTE || 0,
  );

  constructor(private readonly settings: FcmSettings) {}

  async send(delivery: Delivery): Promise<Verdict> {
    const alert = alertFor(delivery);
    // An alert does not reach an app in the background, and an offline phone gets only the last. Data alone has neither fault.
    if (alert && wakesApp(delivery)) {
      const verdict = await this.post(delivery, undefined);
      if (verdict.state !== 'delivered') return verdict;
    }
    return this.post(delivery, alert);
  }

  private async post(delivery: Delivery, alert: Alert | undefined, mayLogInAgain = true): Promise<Verdict> {
    const sentAt = Date.now();
    const login = this.logins.get();
    const grant = await login;
    const { status, access_token } = grant;
    if (access_token === undefined)
      return {
        state: 'retry',
        status,
        error: `auth: ${whyRefused(grant)}`,
        needsOperator: status < 500 && status !== 429,
      };

    const { baseUrl, projectId } = this.settings;
    const url = new URL(`${baseUrl}/v1/projects/${encodeURIComponent(projectId)}/messages:send`);
    const answer = await post(url, JSON.stringify({ message: messageFor(delivery, alert) }), {
      headers: { authorization: `Bearer ${access_token}`, 'content-type': 'application/json; charset=utf-8' },
      timeoutMs: PROVIDER_TIMEOUT,
    });
    if (!isBadAccessToken(answer) || !mayLogInAgain) return judge(answer, delivery.attemptsBefore, sentAt);
    this.logins.discard(login);
    return this.post(delivery, alert, false);
  }

  async check(): Promise<string> {
    const grant = await this.logins.get();
    if (grant.access_token === undefined)
      throw new Error(`FCM_SERVICE_ACCOUNT_FILE is refused: ${whyRefused(grant)}`);
    return "Google takes the service account. Only --push shows that it is the right project's.";
  }

  private async logIn(): Promise<Grant> {
    const { clientEmail, privateKey, privateKeyId, tokenUri } = this.settings;
    const now = Math.floor(Date.now() / SECOND);
    const assertion = await new SignJWT({
      iss: clientEmail,
      scope: SCOPE,
      aud: tokenUri,
      iat: now,
      exp: now + 3600,
    })
      .setProtectedHeader({ alg: 'RS256', typ: 'JWT', kid: privateKeyId })
      .sign(privateKey);
    const { status, body } = await post(
      new URL(tokenUri),
      String(new URLSearchParams({ grant_type: GRANT_TYPE, assertion })),
      {
        headers: { 'content-type': 'application/x-www-form-urlencoded' },
        timeoutMs: PROVIDER_TIMEOUT,
      },
    );
    return { ...jsonFields<Grant>(body), status };
  }
}
