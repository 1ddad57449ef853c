import { hash } from 'node:crypto';
import type { GetuiSettings } from '../../platform/config/vendors.js';
import { jsonFields, post } from '../../platform/outbox/post.js';
import { log } from '../../platform/telemetry/log.js';
import { MINUTE, SECOND } from '../../platform/values/duration.js';
import { BAD_TOKEN, type GetuiAnswer, judge, type Verdict } from './getui-answers.js';

const TIMEOUT = 10 * SECOND;
/** GeTui allows 100 authentications a minute, so a failed one stands for this long. */
const FAILED_AUTH_STANDS = 0.9 * SECOND;

interface Authentication {
  answer: Promise<GetuiAnswer>;
  renewAt: number;
}

/** GeTui REST v2. Its waits are on the monotonic clock, which never steps back. */
export class GetuiClient {
  /** Shared by all pushes, so that they authenticate once. */
  private authentication: Authentication | undefined;
  private pause: { until: number; verdict: Verdict } | undefined;
  private hasDelivered = false;

  constructor(private readonly settings: GetuiSettings) {}

  async push(message: object): Promise<Verdict> {
    if (this.pause && this.pause.until > performance.now())
      return { ...this.pause.verdict, afterMs: this.pause.until - performance.now() };
    const verdict = await this.send(message, true);
    this.hasDelivered ||= verdict.state === 'delivered';
    // With another app's credentials every phone is unknown, so that counts only once one was known.
    if (verdict.isDeadClient && !this.hasDelivered)
      Object.assign(verdict, { isDeadClient: false, needsOperator: true });
    if (verdict.afterMs) this.pause = { until: performance.now() + verdict.afterMs, verdict };
    if (verdict.needsOperator)
      log.error({ error: verdict.error }, 'GeTui refuses pushes: check the GETUI_ settings and the plan');
    return verdict;
  }

  /** Why GeTui refuses the credentials, if it does. */
  async authenticationError(): Promise<string | undefined> {
    const granted = await this.authenticate().answer;
    return typeof granted.data?.token === 'string' ? undefined : (judge(granted).error ?? 'no token');
  }

  private async send(message: object, mayReauthenticate: boolean): Promise<Verdict> {
    const authentication = this.authenticate();
    const granted = await authentication.answer;
    const token = granted.data?.token;
    if (typeof token !== 'string') {
      // Whatever is wrong, it is not this push.
      const { status, error, afterMs } = judge(granted);
      return {
        state: 'retry',
        status,
        error: `auth: ${error ?? 'no token'}`,
        afterMs,
        needsOperator: granted.status < 500 && granted.code !== 2,
      };
    }
    const answer = await this.call('push/single/cid', message, { token });
    if (answer.code !== BAD_TOKEN || !mayReauthenticate) return judge(answer);
    authentication.renewAt = 0;
    return this.send(message, false);
  }

  private authenticate(): Authentication {
    if (this.authentication && this.authentication.renewAt > performance.now()) return this.authentication;
    const { appKey: appkey, masterSecret } = this.settings;
    const timestamp = String(Date.now());
    const answer = this.call('auth', {
      appkey,
      timestamp,
      sign: hash('sha256', appkey + timestamp + masterSecret),
    });
    const authentication = { answer, renewAt: Infinity };
    const standUntil = (granted?: GetuiAnswer): void => {
      const lifetime = Number(granted?.data?.expire_time) - Date.now() - MINUTE || 0;
      authentication.renewAt = performance.now() + Math.max(lifetime, FAILED_AUTH_STANDS);
    };
    answer.then(standUntil, () => {
      standUntil();
    });
    return (this.authentication = authentication);
  }

  private async call(path: string, body: object, headers: Record<string, string> = {}): Promise<GetuiAnswer> {
    const url = new URL(`${this.settings.baseUrl}/v2/${encodeURIComponent(this.settings.appId)}/${path}`);
    const answer = await post(url, JSON.stringify(body), {
      headers: { ...headers, 'content-type': 'application/json;charset=utf-8' },
      timeoutMs: TIMEOUT,
    });
    return { ...jsonFields<GetuiAnswer>(answer.body), status: answer.status };
  }
}
