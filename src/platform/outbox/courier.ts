import { codeOf } from '../database/engine.js';
import type { Channel, OutboxMessage } from '../database/entities/outbox-message.js';
import { MINUTE, SECOND } from '../values/duration.js';

export interface Outcome {
  /** `postponed` is a `retry` for which nothing was tried. */
  state: 'delivered' | 'skipped' | 'failed' | 'retry' | 'postponed';
  /** The HTTP or SMTP status. */
  status?: number;
  /** Stored and logged, so it must not name the recipient. */
  error?: string;
  /** For `retry`: how long to wait, if not the usual back-off. */
  afterMs?: number;
  /** For `retry`: the lane to wait in, so that its present one moves on. */
  lane?: string;
  /** For `postponed`: the channel that is to carry it instead. */
  channel?: Channel;
}

/** Carries the messages of one channel. If `deliver` throws, the message is tried again. */
export interface Courier {
  readonly channel: Channel;
  /** How many jobs one process runs at once. */
  readonly concurrency: number;
  /** How many messages one job sends side by side. */
  readonly batchSize: number;
  deliver(message: OutboxMessage): Promise<Outcome>;
}

/** 1 s, 2 s, 4 s… up to a minute. */
export const backOff = (attemptsBefore: number): number => Math.min(SECOND * 2 ** attemptsBefore, MINUTE);

export const causeOf = (error: unknown): string =>
  codeOf(error) || (error instanceof Error ? error.message : 'unknown error');
