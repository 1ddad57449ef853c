// Inputs whose cost could grow with something other than their size.
import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Store } from '../../src/platform/database/open.js';
import { DAY, MINUTE, SECOND } from '../../src/platform/values/duration.js';
import { fill, macOf, phoneOf, tokenOf } from './seed.js';
import { median, type Target } from './target.js';

const BACKLOG = 50_000;

/** How many minutes ago each `Use` of a batch of 500 was, on a machine whose uses last an hour. */
export const BATCHES: Record<string, (index: number) => number> = {
  'oldest first': (index) => 40 * (500 - index),
  'newest first': (index) => 40 * (index + 1),
  'inside one running use': (index) => index / 100,
};

/** The median of five, each on a new machine. */
export async function batchTime(target: Target, name: string): Promise<number> {
  const [owner, guest, times] = [6000, 6001, [] as number[]];
  for (let round = 0; round < 5; round++) {
    const Mac = `${name} ${round}`;
    await target.call('addMachine', {
      Token: tokenOf(owner),
      Machines: { Mac, MachineName: Mac, HourlyRate: 1, MaxUseMinutes: 60 },
    });
    await target.call('grantPermission', {
      Token: tokenOf(owner),
      UserList: { Mac, Phone: phoneOf(guest), Permission: 3, Money: 100 },
    });
    const Operations = Array.from({ length: 500 }, (_, index) => ({
      Mac,
      Action: 'Use',
      OccurredAt: new Date(Date.now() - (BATCHES[name]?.(index) ?? 0) * MINUTE).toISOString(),
    }));
    times.push((await target.call('reportOperations', { Token: tokenOf(guest), Operations })).ms);
  }
  return median(times);
}

/** The median time from a report to its webhook, before and after 50,000 events pile up behind another that hangs. */
export async function webhookDelays(
  target: Target,
  { database }: Store,
): Promise<[alone: number, beside: number]> {
  const receiver = createServer((request, response) => {
    if (request.url !== '/healthy') return;
    response.end();
    receiver.emit('event');
  });
  await once(receiver.listen(0, '127.0.0.1'), 'listening');
  const add = async (userId: number, path: string): Promise<number> => {
    const Url = `http://127.0.0.1:${(receiver.address() as AddressInfo).port}${path}`;
    const { body } = await target.call('addWebhook', { Token: tokenOf(userId), Url });
    return (JSON.parse(body) as { Webhook: { id: number } }).Webhook.id;
  };
  const measure = async (): Promise<number> => {
    const delays: number[] = [];
    for (let count = 0; count < 101; count++) {
      await sleep(20);
      const [start, arrival] = [
        performance.now(),
        once(receiver, 'event', { signal: AbortSignal.timeout(MINUTE) }),
      ];
      await Promise.all([target.call('reportUse', { Token: tokenOf(6002), Mac: macOf(6002) }), arrival]);
      delays.push(performance.now() - start);
    }
    return median(delays);
  };

  await add(6002, '/healthy');
  await measure();
  const [alone, webhookId, now] = [await measure(), await add(6003, '/hanging'), Date.now()];
  const event = {
    channel: 'webhook',
    lane: `webhook:${webhookId}:0`,
    webhookId,
    payload: '{}',
    state: 'pending',
    attempts: 0,
  };
  await database.write((tx) =>
    fill(tx, 'outbox', BACKLOG, (n) => ({
      ...event,
      messageId: n,
      dueAt: now,
      createdAt: now,
      expiresAt: now + DAY,
    })),
  );
  // A real pile grows an event at a time. This one is met all at once.
  await sleep(10 * SECOND);
  const beside = await measure();
  await target.call('deleteWebhook', { Token: tokenOf(6003), WebhookId: webhookId });
  receiver.close().closeAllConnections();
  return [alone, beside];
}
