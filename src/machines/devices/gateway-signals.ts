import { type BeforeApplicationShutdown, Injectable, type OnApplicationShutdown } from '@nestjs/common';
import { Database } from '../../platform/database/database.js';
import type { Gateway } from '../../platform/database/entities/gateway.js';
import type { Transaction } from '../../platform/database/queries.js';
import { Recurring } from '../../platform/outbox/recurring.js';

/** How often a process looks for what other processes have changed, while a request waits. */
const POLL_EVERY_MS = 100;

/**
 * Lets a request wait, without a connection, until something changes at a gateway. Redis is optional,
 * so other processes' changes are found in the database, by one small query for all who wait.
 */
@Injectable()
export class GatewaySignals implements BeforeApplicationShutdown, OnApplicationShutdown {
  /** A request that could wait long should answer now. */
  isStopping = false;
  private readonly waiting = new Map<number, Set<() => void>>();
  private revisions = new Map<number, number>();
  private total = 0;
  private polling: Recurring | undefined;

  constructor(private readonly database: Database) {}

  /** Wakes those who wait for this gateway, once the transaction commits. Its owner's lock must be held. */
  async announce(tx: Transaction, gatewayId: number): Promise<void> {
    await tx.run('UPDATE gateways SET revision = revision + 1 WHERE id = ?', gatewayId);
    tx.afterCommit.push(() => this.wake(gatewayId));
  }

  /** Calls `look` now and after each change at the gateway, until it finds something or the time is up. */
  async waitFor<Found>(
    gatewayId: number,
    limitMs: number,
    look: () => Promise<Found | undefined>,
  ): Promise<Found | undefined> {
    const end = performance.now() + limitMs;
    for (;;) {
      // It listens before it looks, so that a change in between is not missed.
      const { hasChanged, stop } = this.listen(gatewayId, end - performance.now());
      try {
        const found = await look();
        if (found !== undefined || !(await hasChanged)) return found;
      } finally {
        stop();
      }
    }
  }

  beforeApplicationShutdown(): void {
    this.isStopping = true;
    for (const gatewayId of this.waiting.keys()) this.wake(gatewayId);
  }

  async onApplicationShutdown(): Promise<void> {
    await this.polling?.stop();
  }

  private listen(gatewayId: number, limitMs: number): { hasChanged: Promise<boolean>; stop: () => void } {
    if (limitMs <= 0) return { hasChanged: Promise.resolve(false), stop: () => undefined };
    if (!this.polling) {
      this.polling = new Recurring('watching gateways', POLL_EVERY_MS, () => this.poll());
      this.polling.start();
    }
    const listeners = this.waiting.get(gatewayId) ?? new Set();
    this.waiting.set(gatewayId, listeners);
    let settle: (hasChanged: boolean) => void;
    const hasChanged = new Promise<boolean>((resolve) => (settle = resolve));
    const listener = (): void => settle(true);
    const timer = setTimeout(() => settle(false), limitMs);
    listeners.add(listener);
    const stop = (): void => {
      clearTimeout(timer);
      listeners.delete(listener);
      if (listeners.size === 0) this.waiting.delete(gatewayId);
    };
    return { hasChanged, stop };
  }

  private wake(gatewayId: number): void {
    for (const listener of this.waiting.get(gatewayId) ?? []) listener();
  }

  /** Revisions only rise, so their sum and their number tell whether any has changed. */
  private async poll(): Promise<void> {
    if (this.waiting.size === 0) return;
    const all = await this.database.row<{ gateways: number; total: number | string | null }>(
      'SELECT COUNT(*) AS gateways, SUM(revision) AS total FROM gateways',
    );
    if (all?.gateways === this.revisions.size && Number(all.total) === this.total) return;
    const rows = await this.database.rows<Pick<Gateway, 'id' | 'revision'>>(
      'SELECT id, revision FROM gateways',
    );
    const before = this.revisions;
    this.revisions = new Map(rows.map(({ id, revision }) => [id, revision]));
    this.total = rows.reduce((sum, { revision }) => sum + revision, 0);
    for (const id of this.waiting.keys()) if (this.revisions.get(id) !== before.get(id)) this.wake(id);
  }
}
