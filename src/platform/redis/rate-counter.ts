import {
  type RateLimiterAbstract,
  RateLimiterMemory,
  RateLimiterRedis,
  RateLimiterRes,
} from 'rate-limiter-flexible';
import { SECOND } from '../values/duration.js';
import type { Redis } from './redis.js';

/** Counts events by key over a fixed period: in Redis, and in memory while Redis is away. */
export class RateCounter {
  private readonly limiter: RateLimiterAbstract;

  constructor(
    { client, prefix }: Redis,
    name: string,
    private readonly limit: number,
    periodMs: number,
  ) {
    const options = { keyPrefix: `${prefix}:${name}`, points: limit, duration: periodMs / SECOND };
    const memory = new RateLimiterMemory(options);
    this.limiter = client
      ? new RateLimiterRedis({
          ...options,
          storeClient: client,
          insuranceLimiter: memory,
          rejectIfRedisNotReady: true,
        })
      : memory;
  }

  /** Counts one. Returns how long to wait if that was over the limit. */
  async take(key: string): Promise<number | undefined> {
    try {
      await this.limiter.consume(key);
      return undefined;
    } catch (refusal) {
      if (refusal instanceof RateLimiterRes) return refusal.msBeforeNext;
      throw refusal;
    }
  }

  async giveBack(key: string): Promise<void> {
    await this.limiter.reward(key);
  }

  /** How long to wait, if the limit is reached. */
  async blockedFor(key: string): Promise<number | undefined> {
    const state = await this.limiter.get(key);
    return state && state.consumedPoints >= this.limit ? state.msBeforeNext : undefined;
  }
}
