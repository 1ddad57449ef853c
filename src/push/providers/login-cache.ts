import { SECOND } from '../../platform/values/duration.js';

/** Providers limit how often one may log in, so even a failed login stands for this long. */
const SHORTEST_LIFETIME = 0.9 * SECOND;

/** One login to a provider, shared by all pushes. It ages on the monotonic clock, which never steps back. */
export class LoginCache<Login> {
  private current: { login: Promise<Login>; renewAt: number } | undefined;

  constructor(
    private readonly logIn: () => Promise<Login>,
    private readonly lifetimeOf: (login: Login) => number,
  ) {}

  get(): Promise<Login> {
    if (this.current && this.current.renewAt > performance.now()) return this.current.login;
    const current = (this.current = { login: this.logIn(), renewAt: Infinity });
    const keepFor = (ms: number): void => {
      current.renewAt = performance.now() + Math.max(ms, SHORTEST_LIFETIME);
    };
    current.login.then(
      (login) => keepFor(this.lifetimeOf(login)),
      () => keepFor(0),
    );
    return current.login;
  }

  /** Many pushes may find the same login refused. It is replaced once. */
  discard(login: Promise<Login>): void {
    if (this.current?.login === login) this.current = undefined;
  }
}
