import type { INestApplicationContext } from '@nestjs/common';
import { textAndMailCouriers } from '../auth/codes/code.courier.js';
import { logPruner } from '../logs/retention.js';
import { LimitCharges } from '../logs/usage/limit-charges.js';
import { CutOffs } from '../machines/devices/commands/cut-offs.js';
import { DeviceWatcher } from '../machines/devices/device-watcher.js';
import { DeviceProblems } from '../machines/devices/problems.js';
import { pruneDeviceHistory } from '../machines/devices/retention.js';
import { HoldWatcher } from '../machines/holds/hold-watcher.js';
import { pruneFormerPasscodes } from '../machines/passcodes/former-passcodes.js';
import { PasscodeWatcher } from '../machines/passcodes/passcode-watcher.js';
import { CalendarRounds } from '../permissions/calendars/calendar-rounds.js';
import { GroupWatcher } from '../permissions/groups/group-watcher.js';
import { forgetPastGuests } from '../permissions/passes/retention.js';
import { Settings } from '../platform/config/settings.js';
import { Database } from '../platform/database/database.js';
import { ACCOUNT_EVENTS_KEPT_FOR } from '../platform/database/entities/account-event.js';
import { WEB_SESSION_IDLE_LIMIT } from '../platform/database/entities/web-session.js';
import { prune } from '../platform/database/prune.js';
import { Outbox, RETENTION } from '../platform/outbox/outbox.js';
import { Recurring } from '../platform/outbox/recurring.js';
import { Relay } from '../platform/outbox/relay.js';
import { Redis } from '../platform/redis/redis.js';
import { SecretBox } from '../platform/secrets/secret-box.js';
import { DAY, HOUR, MINUTE, SECOND } from '../platform/values/duration.js';
import { NoticeMailer } from '../push/notices/notice-mailer.js';
import { clientsFor } from '../push/providers/clients.js';
import { PushCourier } from '../push/push.courier.js';
import { WebhookCourier } from '../push/webhooks/webhook.courier.js';

async function pruneAll(database: Database): Promise<void> {
  const now = Date.now();
  await prune(database, 'outbox', "createdAt < ? AND state <> 'pending'", now - RETENTION);
  await prune(database, 'stored_answers', 'expiresAt < ?', now);
  await prune(database, 'verification_codes', 'createdAt < ?', now - DAY);
  await prune(database, 'api_keys', 'expiresAt < ?', now - RETENTION);
  await prune(database, 'web_sessions', 'lastUsedAt < ?', now - WEB_SESSION_IDLE_LIMIT);
  await prune(database, 'account_events', 'createdAt < ?', now - ACCOUNT_EVENTS_KEPT_FOR);
  await pruneDeviceHistory(database, now);
  await pruneFormerPasscodes(database, now);
  await forgetPastGuests(database, now);
}

async function relaysOf(app: INestApplicationContext, isWorker: boolean): Promise<Relay[]> {
  const redis = app.get(Redis);
  if (!redis.client && !isWorker) return [];
  const bullmq = redis.client && (await import('../platform/outbox/job-queue.js'));
  const couriers = [
    ...clientsFor(app.get(Settings).push).map((entry) => new PushCourier(app.get(Database), ...entry)),
    app.get(WebhookCourier),
    ...textAndMailCouriers(app.get(Settings), app.get(SecretBox)),
  ];
  return couriers.map((courier) => {
    const queue = bullmq && new bullmq.JobQueue(redis, redis.client, courier);
    const relay = new Relay(app.get(Database), courier, queue, isWorker);
    app.get(Outbox).written.on(courier.channel, relay.wake);
    return relay;
  });
}

/** Starts all work that no request waits for. Returns a function that finishes what is in flight. */
export async function startBackground(
  app: INestApplicationContext,
  isWorker: boolean,
): Promise<() => Promise<void>> {
  const chores = [
    new Recurring('watching passcodes', SECOND, () => app.get(PasscodeWatcher).sweep()),
    new Recurring('watching groups', SECOND, () => app.get(GroupWatcher).sweep()),
    new Recurring('watching closures', SECOND, () => app.get(HoldWatcher).sweep()),
    new Recurring('watching running uses', SECOND, () => app.get(LimitCharges).sweep()),
    new Recurring('renewing plans', SECOND, () => app.get(DeviceWatcher).sweep()),
    new Recurring('checking every plan', 6 * HOUR, () => app.get(DeviceWatcher).recheckAll()),
    new Recurring('switching relays off', SECOND, () => app.get(CutOffs).sweep()),
    new Recurring('watching devices', 5 * SECOND, () => app.get(DeviceProblems).sweep()),
    new Recurring('fetching calendars', 2 * SECOND, () => app.get(CalendarRounds).sweep()),
    new Recurring('writing mails', SECOND, () => app.get(NoticeMailer).sweep()),
    new Recurring('pruning', 10 * MINUTE, () => pruneAll(app.get(Database))),
  ];
  const { logRetentionDays } = app.get(Settings);
  if (logRetentionDays)
    chores.push(new Recurring('pruning the log', 6 * HOUR, logPruner(app.get(Database), logRetentionDays)));
  const tasks = [...(await relaysOf(app, isWorker)), ...(isWorker ? chores : [])];
  for (const task of tasks) task.start();
  return async () => {
    await Promise.all(tasks.map((task) => task.stop()));
    await app.get(CalendarRounds).finish();
  };
}
