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
  private readonly memory: RateLimiterMemory;
  private readonly shared: RateLimiterRedis | undefined;

  constructor(
    private readonly redis: Redis,
    name: string,
    private readonly limit: number,
    periodMs: number,
  ) {
    const options = { keyPrefix: `${redis.prefix}:${name}`, points: limit, duration: periodMs / SECOND };
    this.memory = new RateLimiterMemory(options);
    this.shared = redis.client && new RateLimiterRedis({ ...options, storeClient: redis.client });
  }

  /** Counts one. Returns how long to wait if that was over the limit. */
  async take(key: string): Promise<number | undefined> {
    try {
      await this.ask((limiter) => limiter.consume(key));
      return undefined;
    } catch (refusal) {
      if (refusal instanceof RateLimiterRes) return refusal.msBeforeNext;
      throw refusal;
    }
  }

  async giveBack(key: string): Promise<void> {
    await this.ask((limiter) => limiter.reward(key));
  }

  /** How long to wait, if the limit is reached. */
  async blockedFor(key: string): Promise<number | undefined> {
    const state = await this.ask((limiter) => limiter.get(key));
    return state && state.consumedPoints >= this.limit ? state.msBeforeNext : undefined;
  }

  private async ask<T>(question: (limiter: RateLimiterAbstract) => Promise<T>): Promise<T> {
    try {
      if (this.shared && this.redis.isUsable) return await question(this.shared);
    } catch (error) {
      // The library refuses by throwing its answer.
      if (!(error instanceof Error)) throw error;
      this.redis.report(error);
    }
    return question(this.memory);
  }
}
