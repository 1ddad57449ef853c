import { macOf, tenantOf, tokenOf } from '../seed.js';
import type { Target } from '../target.js';

const LOOKUP_EVERY = 10;
const REVOCATION_EVERY = 100;
/** The owners of these seeded machines take turns, so that none waits for a change of their own. */
const [FIRST_MACHINE, MACHINES] = [6000, 3000];

const percentile99 = (times: number[]): number =>
  times.toSorted((a, b) => a - b)[Math.ceil(0.99 * times.length) - 1] ?? NaN;

function failed(error: unknown): number {
  console.error(String(error));
  return Infinity;
}

/** Other accounts, which look a passcode up and revoke someone on a timer, whether or not the last call was answered. */
export class Bystanders {
  private turn = 0;

  constructor(private readonly target: Target) {}

  /** The 99th percentile of each while `work` runs, in milliseconds. */
  async during(work: () => Promise<unknown>): Promise<{ lookup: number; revocation: number }> {
    const [lookups, revocations]: [Promise<number>[], Promise<number>[]] = [[], []];
    const timers = [
      setInterval(() => lookups.push(this.lookUp().catch(failed)), LOOKUP_EVERY),
      setInterval(() => revocations.push(this.revoke().catch(failed)), REVOCATION_EVERY),
    ];
    await work().finally(() => timers.forEach(clearInterval));
    return {
      lookup: percentile99(await Promise.all(lookups)),
      revocation: percentile99(await Promise.all(revocations)),
    };
  }

  private async lookUp(): Promise<number> {
    const machine = FIRST_MACHINE - 1;
    const body = { Token: tokenOf(tenantOf(machine)), MacList: { Mac: macOf(machine) } };
    const answer = await this.target.call('getMachine', body);
    if (!answer.body.includes('771904')) throw new Error(`No passcode in ${answer.body}`);
    return answer.ms;
  }

  /** The tenant is then let in again, so that their next revocation has work to do. */
  private async revoke(): Promise<number> {
    const machine = FIRST_MACHINE + (this.turn++ % MACHINES);
    const [Token, Mac, UserId] = [tokenOf(machine), macOf(machine), tenantOf(machine)];
    const { ms } = await this.target.call('revokeAccess', {
      Token,
      MacList: [{ Mac }],
      UserList: { UserId },
    });
    await this.target.call('grantPermission', { Token, UserList: { Mac, UserId, Permission: 3 } });
    return ms;
  }
}
