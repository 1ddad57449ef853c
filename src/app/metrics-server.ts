import { once } from 'node:events';
import { createServer } from 'node:http';
import { collectDefaultMetrics, Gauge, register } from 'prom-client';
import type { Database } from '../platform/database/database.js';
import { type Channel, CHANNELS } from '../platform/database/entities/outbox-message.js';
import { SECOND } from '../platform/values/duration.js';
import { cannotListen } from './cannot-listen.js';

const gauge = (name: string, help: string): Gauge<'channel'> =>
  new Gauge({ name, help, labelNames: ['channel'] });
const depth = gauge('latchkey_outbox_depth', 'Messages that wait to be delivered.');
const oldestAge = gauge('latchkey_outbox_oldest_age_seconds', 'Age of the oldest waiting message.');

async function measureOutbox(database: Database): Promise<void> {
  depth.reset();
  oldestAge.reset();
  const rows = await database.rows<{ channel: Channel; count: number; oldest: number }>(
    "SELECT channel, COUNT(*) AS count, MIN(createdAt) AS oldest FROM outbox WHERE state = 'pending' GROUP BY channel",
  );
  for (const channel of CHANNELS) {
    const row = rows.find((each) => each.channel === channel);
    depth.set({ channel }, row?.count ?? 0);
    oldestAge.set({ channel }, row ? (Date.now() - row.oldest) / SECOND : 0);
  }
}

/** On a port of its own, so that it is never exposed together with the API. */
export async function serveMetrics(database: Database, host: string, port: number): Promise<void> {
  collectDefaultMetrics();
  const server = createServer((_, response) => {
    void measureOutbox(database)
      // Without the database its gauges are absent, and the rest is needed all the more.
      .catch(() => undefined)
      .then(() => register.metrics())
      .then((text) => response.setHeader('content-type', register.contentType).end(text));
  });
  await once(server.listen(port, host), 'listening').catch(cannotListen('METRICS_PORT'));
}
