import type { Value } from '../../src/platform/database/engine.js';
import type { Store } from '../../src/platform/database/open.js';
import type { Transaction } from '../../src/platform/database/queries.js';
import { hashPassword } from '../../src/platform/secrets/password-hash.js';
import { digest } from '../../src/platform/secrets/tokens.js';
import { DAY, HOUR } from '../../src/platform/values/duration.js';

export const PASSWORD = 'correct horse';
/** Owns the first 500 machines. */
export const MANAGER = 1;
const MANAGED_MACHINES = 500;
/** Owns the 2,000 machines from `BUILDING` on. Every other machine is owned by the user with its id. */
export const LANDLORD = 2;
export const BUILDING = 3500;
/** Holds a tenth of all log entries. */
export const LONG_LOG = 501;
/** Has a rate, and a tenant whose history grows with the data. */
export const RATED = 502;

export const phoneOf = (userId: number): string => String(13_000_000_000 + userId);
export const tokenOf = (userId: number): string => `token-${userId}`;
export const macOf = (machineId: number): string => `door-${machineId}`;
function ownerOf(machineId: number): number {
  if (machineId >= BUILDING && machineId < BUILDING + 2000) return LANDLORD;
  return machineId <= MANAGED_MACHINES ? MANAGER : machineId;
}

export const tenantOf = (machineId: number): number => (machineId <= 1000 ? machineId + 1000 : machineId - 1);

type Row = Record<string, Value>;

/** `make` gets the numbers from 1 to `count`. */
export async function fill(
  tx: Transaction,
  table: string,
  count: number,
  make: (n: number) => Row,
): Promise<void> {
  for (let done = 0; done < count; done += 5000) {
    const rows = Array.from({ length: Math.min(5000, count - done) }, (_, index) => make(done + index + 1));
    await tx.insertRows(
      table,
      Object.keys(rows[0] ?? {}),
      rows.map((row) => Object.values(row)),
    );
  }
}

export const pushRow = (userId: number, state: string, now: number): Row => ({
  channel: 'push',
  messageId: digest(`${state} ${userId}`).slice(0, 32),
  lane: `user:${userId}`,
  userId,
  payload: JSON.stringify({ Action: 'passcodeChanged', Mac: macOf(userId), MessageId: '0' }),
  state,
  attempts: 0,
  dueAt: now,
  createdAt: now,
  expiresAt: now + HOUR,
});

/** `size` users and machines, ten times as many log entries, and the other tables in proportion. */
export async function seed({ database, secrets }: Store, size: number): Promise<void> {
  const now = Date.now();
  const passwordHash = await hashPassword(PASSWORD);
  const scattered = (n: number): number => ((n * 7919) % size) + 1;
  const tenancy = (machineId: number): Row => ({ userId: tenantOf(machineId), machineId });
  const uses = size / 20;
  const useStart = (n: number): number => now - 20 * DAY + n * 4000;
  await database.write(async (tx) => {
    await fill(tx, 'users', size, (id) => ({
      id,
      name: `用户${id}`,
      phone: phoneOf(id),
      registerType: 0,
      createdAt: now,
    }));
    await fill(tx, 'credentials', size, (userId) => ({
      userId,
      passwordHash,
      passwordVersion: 0,
      tokenDigest: digest(tokenOf(userId)),
      pushToken: `cid-${userId}`,
      lastUsedAt: now,
    }));
    await fill(tx, 'machines', size, (id) => ({
      ...{
        id,
        mac: macOf(id),
        macKey: macOf(id),
        name: '前门',
        type: 0,
        moneyCents: 0,
        ownerId: ownerOf(id),
      },
      ...{
        adminPass: secrets.seal('480213'),
        userPass: secrets.seal('771904'),
        hourlyRateCents: id === RATED ? 3600 : 0,
      },
    }));
    await fill(tx, 'permission_records', size, (machineId) => ({
      userId: ownerOf(machineId),
      machineId,
      level: 1,
      moneyCents: 0,
    }));
    await fill(tx, 'permission_records', size, (id) => ({
      ...tenancy(id),
      level: 3,
      moneyCents: 1e8,
      startsAt: now - 30 * DAY,
      endsAt: now + 30 * DAY,
    }));
    await tx.run(
      'INSERT INTO contacts (userId, machineId) SELECT DISTINCT userId, machineId FROM permission_records',
    );
    await tx.run("INSERT INTO passcode_holders SELECT machineId, userId, 'userPass', 0, NULL FROM contacts");
    await fill(tx, 'log_entries', 2 * uses, (id) => ({
      id,
      ...tenancy(RATED),
      action: 1 - (id % 2),
      occurredAt: useStart(id / 2),
      authorized: 1,
      rateCents: 3600,
    }));
    await fill(tx, 'metered_uses', uses, (n) => ({
      ...{ id: 2 * n - 1, ...tenancy(RATED), startedAt: useStart(n - 0.5), endsAt: useStart(n) },
      ...{ stopped: 1, rated: 1, rateCents: 3600, costCents: 2, corrected: 0, pairedAt: now },
    }));
    await fill(tx, 'credit_accounts', 1, () => ({ ...tenancy(RATED), chargedCents: 2 * uses }));
    await fill(tx, 'log_entries', 10 * size - 2 * uses, (n) => ({
      ...tenancy(n % 10 ? scattered(n + Math.floor(n / size)) : LONG_LOG),
      action: 1,
      occurredAt: now - 25 * DAY + n,
      authorized: 1,
    }));
    await fill(tx, 'applications', size, (n) => ({
      ...tenancy(scattered(n)),
      level: 3,
      moneyCents: 0,
      reason: '借用',
      status: 0,
      createdAt: now,
    }));
    await fill(tx, 'audit_entries', 3 * size, (n) => ({
      ...tenancy(scattered(n)),
      actorId: ownerOf(scattered(n)),
      action: 'permission.granted',
      createdAt: now,
      stateAfter: '{"Permission":3}',
    }));
    await fill(tx, 'invitations', size, (n) => ({
      ...{
        machineId: scattered(n),
        creatorId: ownerOf(scattered(n)),
        codeDigest: digest(`code-${scattered(n)}`),
        level: 4,
        moneyCents: 0,
      },
      ...{ maxAccepts: 1, accepts: 0, createdAt: now, expiresAt: now + DAY },
    }));
    await fill(tx, 'outbox', size, (userId) => pushRow(userId, 'delivered', now));
  });
}
