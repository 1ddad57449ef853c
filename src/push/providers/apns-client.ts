import { SignJWT } from 'jose/jwt/sign';
import type { ApnsSettings } from '../../platform/config/push-settings.js';
import { MINUTE } from '../../platform/values/duration.js';
import { EXPIRED_JWT, failureOf, judge, TOO_MANY_JWTS } from './apns-answers.js';
import { applePush } from './apple-push.js';
import { alertFor, payloadFor } from './content.js';
import { type Http2Answer, Http2Connection } from './http2-connection.js';
import { LoginCache } from './login-cache.js';
import type { Delivery, PushClient, Verdict } from './push-client.js';

// Apple takes a JWT for an hour, and a new one every 20 minutes at most.
const JWT_LIFETIME = 40 * MINUTE;
const MIN_JWT_LIFETIME = 20 * MINUTE;

const asUuid = (hex: string): string => hex.replace(/^(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-');

/** Apple's push service, with a token-based connection. */
export class ApnsClient implements PushClient {
  private readonly connection: Http2Connection;
  private readonly jwts = new LoginCache(
    () => this.signJwt(),
    () => JWT_LIFETIME,
  );
  /** Where a new JWT is called expired too, this host's clock is wrong, and more of them would not help. */
  private mayReplaceJwtAt = 0;

  constructor(private readonly settings: ApnsSettings) {
    this.connection = new Http2Connection(settings.url);
  }

  async send(delivery: Delivery): Promise<Verdict> {
    const sentAt = Date.now();
    const jwt = this.jwts.get();
    let answer = await this.post(delivery, await jwt);
    if (failureOf(answer).reason === EXPIRED_JWT) {
      if (performance.now() >= this.mayReplaceJwtAt) {
        this.mayReplaceJwtAt = performance.now() + MIN_JWT_LIFETIME;
        this.jwts.discard(jwt);
      }
      const next = this.jwts.get();
      if (next !== jwt) answer = await this.post(delivery, await next);
    }
    if (answer.status === 200) this.mayReplaceJwtAt = 0;
    // Apple goes on refusing for as long as that connection lasts.
    if (failureOf(answer).reason === TOO_MANY_JWTS) answer.closeConnection();
    return judge(answer, sentAt);
  }

  async check(): Promise<string> {
    await this.connection.handshake();
    return `${new URL(this.settings.url).host} can be reached. Only --push tries the key and the topic.`;
  }

  private post(delivery: Delivery, jwt: string): Promise<Http2Answer> {
    const push = applePush(delivery, alertFor(delivery));
    const headers = {
      ...push.headers,
      authorization: `bearer ${jwt}`,
      'apns-topic': this.settings.topic,
      'apns-id': asUuid(delivery.messageId),
    };
    const body = { aps: push.aps, payload: payloadFor(delivery) };
    return this.connection.post(
      `/3/device/${encodeURIComponent(delivery.token)}`,
      headers,
      JSON.stringify(body),
    );
  }

  private signJwt(): Promise<string> {
    const { key, keyId, teamId } = this.settings;
    return new SignJWT({ iss: teamId })
      .setIssuedAt()
      .setProtectedHeader({ alg: 'ES256', kid: keyId })
      .sign(key);
  }
}
