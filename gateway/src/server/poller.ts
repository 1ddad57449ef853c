import { setTimeout as sleep } from 'node:timers/promises';
import type { KnownPlan, Latchkey, PlanResponse } from 'latchkey-sdk';
import { backoff, SECOND } from '../duration.js';
import { Trouble } from '../log.js';
import type { Settings } from '../settings.js';
import { clientFor, describeFailure } from './client.js';

const WAIT_SECONDS = 25;
/** Short, since a revocation may be waiting for the gateway. */
const LONGEST_PAUSE = 4 * SECOND;
/** The server takes no longer list. */
const MAX_KNOWN = 500;

export interface PlanFollower {
  known(): KnownPlan[];
  /** `isAfterGap` for the first answer since the start or a failure. */
  follow(answer: PlanResponse, roundTripMs: number, isAfterGap: boolean): void;
}

/** Waits at the server for plans and commands, for as long as the gateway runs. */
export class Poller {
  /** The plans are the server's present ones, as far as the gateway can tell. */
  isInTouch = false;
  private readonly api: Latchkey;
  private readonly trouble = new Trouble('The server answers again.');

  constructor(
    settings: Settings,
    private readonly follower: PlanFollower,
  ) {
    this.api = clientFor(settings, (WAIT_SECONDS + 10) * SECOND);
  }

  async run(): Promise<never> {
    for (let failures = 0; ;) {
      const start = performance.now();
      const answer = await this.ask();
      const isAfterGap = !this.isInTouch;
      const roundTripMs = performance.now() - start;
      this.isInTouch = answer !== undefined;
      if (!answer) {
        await sleep(backoff(++failures, SECOND / 4, LONGEST_PAUSE));
        continue;
      }
      failures = 0;
      this.follower.follow(answer, roundTripMs, isAfterGap);
      // A server that is stopping answers at once, and with nothing.
      const isEmpty = answer.Devices.length + answer.Commands.length === 0;
      if (isEmpty && !isAfterGap && roundTripMs < SECOND) await sleep(SECOND / 4);
    }
  }

  private async ask(): Promise<PlanResponse | undefined> {
    const body = {
      Known: this.follower.known().slice(0, MAX_KNOWN),
      WaitSeconds: this.isInTouch ? WAIT_SECONDS : 0,
    };
    try {
      const answer = await this.api.getPlan({ body });
      this.trouble.end();
      return answer;
    } catch (error) {
      this.trouble.begin(
        `${describeFailure(error)} Until it answers, the last plans hold and no revocation arrives.`,
      );
      return undefined;
    }
  }
}
