// One account with as much as the limits allow, and very much of what has no limit.
import type { Value } from '../../../src/platform/database/engine.js';
import type { Store } from '../../../src/platform/database/open.js';
import type { Transaction } from '../../../src/platform/database/queries.js';
import { digest } from '../../../src/platform/secrets/tokens.js';
import { DAY, HOUR, MINUTE } from '../../../src/platform/values/duration.js';
import { encodeSchedule, type WeeklyRange } from '../../../src/platform/values/schedule.js';
import { fill, macOf, pushRow } from '../seed.js';

/** The seeded user who is given all this. */
export const HEAVY_USER = 3000;
/** Has a record on each of the heavy user's machines. */
export const ROAMER = 3001;
/** Owns the machines at which the heavy user is a guest. */
export const HOST = 3002;
/** Has no record. */
export const NEWCOMER = 3003;
export const MACHINES = 5000;
const TENANTS_EACH = 8;
const ENTRIES = 1_000_000;
const USES = 100_000;

/** The heavy user's machines are 0 to 4,999. Machine 0 has 2,000 tenants with the longest schedule. */
const idOf = (machine: number): number => 1_000_000 + machine;
export const heavyMac = (machine: number): string => macOf(idOf(machine));
export const tenant = (n: number): number => 3 + (n % 2000);

const clock = (minutes: number): string => new Date(minutes * MINUTE).toISOString().slice(11, 16);
const longestSchedule = (fromMinute: number): WeeklyRange[] =>
  Array.from({ length: 28 }, (_, index) => ({
    Days: [1, 2, 3, 4, 5, 6, 7],
    From: clock(fromMinute + 50 * index),
    To: clock(fromMinute + 50 * index + 30),
  }));
export const LONGEST_SCHEDULE = longestSchedule(0);

type Row = Record<string, Value>;
const PLAIN = { level: 3, moneyCents: 100, startsAt: null, endsAt: null, schedule: null, additive: 0 };
const SCHEDULED = { ...PLAIN, schedule: encodeSchedule(LONGEST_SCHEDULE) };
const during = (start: number, length: number): Row => ({
  startsAt: Date.now() + start,
  endsAt: Date.now() + start + length,
});

/** The kinds of one user's records for one machine that are hardest to judge. Each leaves room for one more. */
const TANGLES: [count: number, record: (n: number) => Row][] = [
  [5000, (n) => ({ ...PLAIN, ...during(n * 2 * DAY, DAY) })],
  [5000, (n) => ({ ...PLAIN, ...during(n * HOUR, (10_001 - 2 * n) * HOUR) })],
  [100, (n) => (n === 1 ? SCHEDULED : { ...PLAIN, ...during(n * 80 * DAY, DAY) })],
  [100, (n) => ({ ...PLAIN, schedule: encodeSchedule(longestSchedule(n)) })],
  [5000, (n) => ({ ...PLAIN, additive: 1, ...during(n * HOUR, (10_001 - 2 * n) * HOUR) })],
  // A scan samples the schedule at both ends of each of these 200 stretches, and it hides all the others.
  [
    100,
    (n) =>
      n === 100 ? SCHEDULED : { ...PLAIN, additive: 1, ...during(n * 30 * DAY, (199 - 2 * n) * 30 * DAY) },
  ],
];
/** The roamer has such records at these machines of the heavy user's, and the heavy user at those of the host's. */
export const TANGLED_OWN = TANGLES.map((_, index) => heavyMac(MACHINES - 1 - index));
export const TANGLED_HOSTS = TANGLES.map((_, index) => heavyMac(MACHINES + index));

async function seedMachines(tx: Transaction, sealed: string): Promise<void> {
  const count = MACHINES + TANGLES.length;
  const ownerOf = (n: number): number => (n > MACHINES ? HOST : HEAVY_USER);
  await fill(tx, 'machines', count, (n) => ({
    ...{ id: idOf(n - 1), mac: heavyMac(n - 1), macKey: heavyMac(n - 1), name: '门'.repeat(100), type: 0 },
    ...{ moneyCents: 0, ownerId: ownerOf(n), adminPass: sealed, userPass: sealed, timeZone: 'Europe/Berlin' },
    ...{ hourlyRateCents: n === 1 ? 1 : 0, passcodeDueAt: 0 },
  }));
  const records = (many: number, make: (n: number) => [number, number, Row]): Promise<void> =>
    fill(tx, 'permission_records', many, (n) => {
      const [userId, machine, terms] = make(n);
      return { userId, machineId: idOf(machine), ...terms };
    });
  await records(count, (n) => [ownerOf(n), n - 1, { ...PLAIN, level: 1 }]);
  await records(2000, (n) => [tenant(n), 0, SCHEDULED]);
  await records(MACHINES - TANGLES.length, (n) => [ROAMER, n - 1, SCHEDULED]);
  await records(TENANTS_EACH * MACHINES, (n) => [tenant(n >> 1), Math.floor((n - 1) / TENANTS_EACH), PLAIN]);
  for (const [index, [many, record]] of TANGLES.entries()) {
    await records(many, (n) => [ROAMER, MACHINES - 1 - index, record(n)]);
    await records(many, (n) => [HEAVY_USER, MACHINES + index, record(n)]);
  }
  const holders = `SELECT DISTINCT machineId, userId FROM permission_records WHERE machineId >= ${idOf(0)}`;
  await tx.run(`INSERT INTO contacts (machineId, userId) ${holders}`);
  await tx.run(
    `INSERT INTO passcode_holders SELECT machineId, userId, 'userPass', 0, CASE WHEN userId = ${ROAMER} THEN 0 END FROM (${holders}) h`,
  );
}

async function seedHistory(tx: Transaction): Promise<void> {
  const now = Date.now();
  const inYear = (n: number, of: number): number => now - Math.floor(365 * DAY * (1 - n / of));
  const visit = (n: number): Row => ({
    userId: n % 10 ? ROAMER : tenant(n / 10),
    machineId: idOf(n % 10 ? (n * 7919) % MACHINES : 0),
  });
  await fill(tx, 'log_entries', ENTRIES, (n) => ({
    ...{ ...visit(n), action: 0, occurredAt: inYear(n, ENTRIES), authorized: Number(n % 3 > 0) },
  }));
  await fill(tx, 'metered_uses', USES, (n) => ({
    ...{ id: 2 ** 30 + n, ...visit(n), startedAt: inYear(n, USES), endsAt: inYear(n, USES) + 1 },
    ...{ stopped: 1, rated: 1, rateCents: 1, costCents: 0, corrected: 0, pairedAt: now },
  }));
  await fill(tx, 'audit_entries', USES, (n) => ({
    ...{ ...visit(n), actorId: HEAVY_USER, action: 'permission.granted', createdAt: inYear(n, USES) },
    stateAfter: JSON.stringify({ Permission: 3, Schedule: LONGEST_SCHEDULE }),
  }));
  await fill(tx, 'applications', 2000, (n) => ({
    ...{ userId: n % 2 ? HEAVY_USER : ROAMER, machineId: idOf(n), level: 3, moneyCents: 0 },
    ...{ schedule: SCHEDULED.schedule, reason: '借'.repeat(200), status: 0, createdAt: now },
  }));
  await fill(tx, 'outbox', USES, (n) => ({ ...pushRow(HEAVY_USER, 'delivered', now), messageId: n }));
}

/** Groups 1 to 190 have 200 machines each, and group 1 has 1,000 invitations. */
async function seedGroups(tx: Transaction): Promise<void> {
  const now = Date.now();
  await fill(tx, 'access_groups', 190, (id) => ({
    id,
    creatorId: HEAVY_USER,
    name: `Group ${id}`,
    level: 3,
  }));
  await fill(tx, 'group_machines', 190 * 200, (n) => ({
    ...{ groupId: Math.ceil(n / 200), machineId: idOf((n - 1) % 4000), place: n, lastInvitationId: 0 },
  }));
  await fill(tx, 'invitations', 1000, (n) => ({
    ...{ id: idOf(n), machineId: idOf(0), creatorId: HEAVY_USER, codeDigest: digest(`heavy-${n}`), level: 3 },
    ...{ moneyCents: 0, maxAccepts: 1, accepts: 0, createdAt: now, expiresAt: now + DAY, hasParts: 1 },
  }));
  await fill(tx, 'invitation_parts', 1000, (n) => ({ invitationId: idOf(n), groupId: 1 }));
}

export async function seedHeavyUser({ database, secrets }: Store): Promise<void> {
  await database.write(async (tx) => {
    await seedMachines(tx, secrets.seal('771904'));
    await seedHistory(tx);
    await seedGroups(tx);
  });
  await database.engine.checkpoint();
}
