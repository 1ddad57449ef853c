import { hash } from 'node:crypto';
import type { GetuiSettings } from '../../platform/config/push-settings.js';
import { LIFETIMES } from '../../platform/outbox/outbox.js';
import { jsonFields, post } from '../../platform/outbox/post.js';
import { MINUTE } from '../../platform/values/duration.js';
import { alertFor, shortened } from './content.js';
import { BAD_TOKEN, type GetuiAnswer, judge } from './getui-answers.js';
import { LoginCache } from './login-cache.js';
import { type Delivery, PROVIDER_TIMEOUT, type PushClient, type Verdict } from './push-client.js';

const MAX_TRANSMISSION_BYTES = 3072;

/** The body of `/push/single/cid`. GeTui drops a `request_id` that it has seen, which makes a retry safe. */
function messageFor(delivery: Delivery, { androidOptions }: GetuiSettings): object {
  const transmission = shortened(
    delivery.payload,
    (text) => Buffer.byteLength(text) <= MAX_TRANSMISSION_BYTES,
  );
  const alert = alertFor(delivery);
  return {
    request_id: delivery.messageId,
    audience: { cid: [delivery.token] },
    settings: { ttl: LIFETIMES.push },
    push_message: { transmission },
    // A transmission reaches only an app that is running. These reach one that is closed.
    push_channel: {
      android: alert && {
        ups: { notification: { ...alert, click_type: 'startapp' }, options: androidOptions },
      },
      ios: {
        type: 'notify',
        payload: transmission,
        aps: alert ? { alert, sound: 'default', 'content-available': 0 } : { 'content-available': 1 },
      },
    },
  };
}

/** GeTui REST v2. */
export class GetuiClient implements PushClient {
  private readonly logins = new LoginCache(
    () => this.logIn(),
    ({ data }) => Number(data?.expire_time) - Date.now() - MINUTE || 0,
  );
  private pause: { until: number; verdict: Verdict } | undefined;
  private hasDelivered = false;

  constructor(private readonly settings: GetuiSettings) {}

  async send(delivery: Delivery): Promise<Verdict> {
    if (this.pause && this.pause.until > performance.now())
      return { ...this.pause.verdict, afterMs: this.pause.until - performance.now() };
    const verdict = await this.push(messageFor(delivery, this.settings), true);
    this.hasDelivered ||= verdict.state === 'delivered';
    if (verdict.afterMs) this.pause = { until: performance.now() + verdict.afterMs, verdict };
    // With another app's credentials every phone is unknown, so that counts only once one was known.
    return verdict.deadAsOf && !this.hasDelivered
      ? { ...verdict, deadAsOf: undefined, needsOperator: true }
      : verdict;
  }

  async check(): Promise<string> {
    const granted = await this.logins.get();
    if (typeof granted.data?.token !== 'string')
      throw new Error(`The GETUI_ settings are refused: ${judge(granted).error ?? 'no token'}`);
    return "GeTui takes the credentials. Only --push shows that they are the right app's.";
  }

  private async push(message: object, mayLogInAgain: boolean): Promise<Verdict> {
    const login = this.logins.get();
    const granted = await login;
    const token = granted.data?.token;
    if (typeof token !== 'string') {
      // Whatever is wrong, it is not this push.
      const { status, error, afterMs } = judge(granted);
      const needsOperator = granted.status < 500 && granted.code !== 2;
      return { state: 'retry', status, error: `auth: ${error ?? 'no token'}`, afterMs, needsOperator };
    }
    const answer = await this.call('push/single/cid', message, { token });
    if (answer.code !== BAD_TOKEN || !mayLogInAgain) return judge(answer);
    this.logins.discard(login);
    return this.push(message, false);
  }

  private logIn(): Promise<GetuiAnswer> {
    const { appKey: appkey, masterSecret } = this.settings;
    const timestamp = String(Date.now());
    return this.call('auth', { appkey, timestamp, sign: hash('sha256', appkey + timestamp + masterSecret) });
  }

  private async call(path: string, body: object, headers: Record<string, string> = {}): Promise<GetuiAnswer> {
    const url = new URL(`${this.settings.baseUrl}/v2/${encodeURIComponent(this.settings.appId)}/${path}`);
    const answer = await post(url, JSON.stringify(body), {
      headers: { ...headers, 'content-type': 'application/json;charset=utf-8' },
      timeoutMs: PROVIDER_TIMEOUT,
    });
    return { ...jsonFields<GetuiAnswer>(answer.body), status: answer.status };
  }
}
