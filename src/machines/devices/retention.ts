import type { Database } from '../../platform/database/database.js';
import { prune } from '../../platform/database/prune.js';
import { DAY } from '../../platform/values/duration.js';
import type { Instant } from '../../platform/values/time-zone.js';

const RETENTION = 90 * DAY;

export async function pruneDeviceHistory(database: Database, now: Instant): Promise<void> {
  const cutoff = now - RETENTION;
  await prune(database, 'device_events', 'occurredAt < ?', cutoff);
  await prune(database, 'device_commands', 'expiresAt < ?', cutoff);
  await prune(database, 'pins', 'goneAt < ?', cutoff);
  await prune(
    database,
    'pin_codes',
    'createdAt < ? AND NOT EXISTS (SELECT 1 FROM pins WHERE codeId = pin_codes.id)',
    cutoff,
  );
}
