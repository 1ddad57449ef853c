// What the operator is shown. No passcode, token or key is among it.
import type { INestApplicationContext } from '@nestjs/common';
import { type DemotionsOf, loadDemotions } from '../../access/demotions.js';
import { balance, levelAt } from '../../access/in-force.js';
import { machineIds } from '../../access/machine-lists.js';
import { namesOf } from '../../access/people.js';
import { NOBODY, type Standing } from '../../access/standing.js';
import { Standings } from '../../access/standings.js';
import { verdictAt } from '../../access/verdict.js';
import { hasSecondFactor } from '../../auth/two-factor/second-factors.js';
import { Settings } from '../../platform/config/settings.js';
import { Database } from '../../platform/database/database.js';
import { PENDING } from '../../platform/database/entities/application.js';
import type { Credential } from '../../platform/database/entities/credential.js';
import { type Machine, RESTORABLE_DAYS } from '../../platform/database/entities/machine.js';
import type { User } from '../../platform/database/entities/user.js';
import { WEB_SESSION_IDLE_LIMIT } from '../../platform/database/entities/web-session.js';
import { describeDatabase } from '../../platform/database/open.js';
import { everyRow } from '../../platform/database/paging.js';
import { OperatorError } from '../../platform/errors/operator-error.js';
import { DAY } from '../../platform/values/duration.js';
import { isoBound, isoTime } from '../../platform/values/format-time.js';
import type { Mac } from '../../platform/values/mac.js';
import { toYuan } from '../../platform/values/money.js';
import type { Cell } from '../terminal.js';
import type { Row } from './output.js';

type Summary = Record<string, Cell | Row[]>;
type UserRow = Omit<User, 'emailVerified'> & Pick<Credential, 'blockedAt' | 'tokenDigest' | 'pushToken'>;

const USERS = `SELECT t.*, c.blockedAt, c.tokenDigest, c.pushToken FROM users t
  JOIN credentials c ON c.userId = t.id WHERE t.deletedAt IS NULL`;

const COUNTED = {
  users: 'users WHERE deletedAt IS NULL AND passId IS NULL',
  blockedUsers: 'credentials WHERE blockedAt IS NOT NULL',
  machines: 'machines WHERE deletedAt IS NULL',
  records: 'permission_records',
  pendingApplications: `applications a JOIN machines m ON m.id = a.machineId WHERE m.deletedAt IS NULL AND a.status = ${PENDING}`,
  logEntries: 'log_entries',
  webhooks: 'webhooks WHERE enabled = 1',
};

const countOf = async (database: Database, rows: string, ...values: number[]): Promise<number> =>
  (await database.row<{ count: number }>(`SELECT COUNT(*) AS count FROM ${rows}`, ...values))?.count ?? 0;

export async function status(app: INestApplicationContext): Promise<Summary> {
  const database = app.get(Database);
  const summary: Summary = { database: describeDatabase(app.get(Settings)) };
  for (const [name, rows] of Object.entries(COUNTED)) summary[name] = await countOf(database, rows);
  const outbox = await database.rows<{ channel: string; state: string; count: number; oldest: number }>(
    `SELECT channel, state, COUNT(*) AS count, MIN(createdAt) AS oldest FROM outbox
     WHERE state IN ('pending', 'failed') GROUP BY channel, state ORDER BY channel, state`,
  );
  return { ...summary, outbox: outbox.map((group) => ({ ...group, oldest: isoTime(group.oldest) })) };
}

const userRow = (user: UserRow): Row => ({
  id: user.id,
  name: user.name,
  phone: user.phone,
  email: user.email,
  createdAt: isoTime(user.createdAt),
  blockedAt: isoBound(user.blockedAt),
});

const machineRow = ({
  id,
  mac,
  name,
  ownerId,
  passcodeDueAt,
}: Pick<Machine, 'id' | 'mac' | 'name' | 'ownerId' | 'passcodeDueAt'>): Row => ({
  id,
  mac,
  name,
  ownerId,
  passcodeChangeDue: passcodeDueAt !== null && passcodeDueAt <= Date.now(),
});

const accessRow = (standing: Standing, demotions: DemotionsOf, now = Date.now()): Row => ({
  level: levelAt(standing, now),
  because: verdictAt(standing, now, demotions).because,
  balance: toYuan(balance(standing, now)),
});

export async function* users(app: INestApplicationContext): AsyncGenerator<Row> {
  for await (const user of everyRow<UserRow>(app.get(Database), USERS)) yield userRow(user);
}

export async function* machines(app: INestApplicationContext): AsyncGenerator<Row> {
  for await (const machine of everyRow<Machine>(
    app.get(Database),
    'SELECT * FROM machines t WHERE deletedAt IS NULL',
  ))
    yield machineRow(machine);
}

export async function* deletedMachines(app: INestApplicationContext): AsyncGenerator<Row> {
  const select = `SELECT * FROM machines t WHERE deletedAt >= ${Date.now() - RESTORABLE_DAYS * DAY}`;
  for await (const { id, mac, name, ownerId, deletedAt } of everyRow<Machine>(app.get(Database), select))
    yield { id, mac, name, ownerId, deletedAt: isoBound(deletedAt) };
}

export async function user(app: INestApplicationContext, userId: number): Promise<Summary> {
  const database = app.get(Database);
  const found = await database.row<UserRow>(`${USERS} AND t.id = ?`, userId);
  if (!found) throw new OperatorError(`There is no user ${userId}.`);
  const standings = await app.get(Standings).ofUser(database, userId);
  const demotions = await loadDemotions(database, machineIds(standings), [userId]);
  return {
    ...userRow(found),
    verified: found.verifiedAt !== null,
    twoFactor: await hasSecondFactor(database, userId),
    loggedIn: found.tokenDigest !== null,
    getsPushes: found.pushToken !== null,
    webSessions: await countOf(
      database,
      'web_sessions WHERE userId = ? AND lastUsedAt > ?',
      userId,
      Date.now() - WEB_SESSION_IDLE_LIMIT,
    ),
    apiKeys: await countOf(database, 'api_keys WHERE userId = ?', userId),
    webhooks: await countOf(database, 'webhooks WHERE userId = ?', userId),
    machines: standings.map((standing) => ({
      mac: standing.machine.mac,
      name: standing.machine.name,
      ...accessRow(standing, demotions),
    })),
  };
}

export async function machine(app: INestApplicationContext, mac: Mac): Promise<Summary> {
  const database = app.get(Database);
  const standings = app.get(Standings);
  const found = (await standings.atMacs(database, NOBODY, [mac]))[0]?.machine;
  if (!found) throw new OperatorError(`There is no machine ${mac.text}.`);
  const holders = await standings.ofHolders(database, [found]);
  const demotions = await loadDemotions(
    database,
    [found.id],
    holders.map(({ userId }) => userId),
  );
  const names = await namesOf(
    database,
    holders.map(({ userId }) => userId),
  );
  return {
    ...machineRow(found),
    timeZone: found.timeZone,
    hourlyRate: toYuan(found.hourlyRateCents),
    logEntries: await countOf(database, 'log_entries WHERE machineId = ?', found.id),
    users: holders.map((holder) => ({
      id: holder.userId,
      name: names.get(holder.userId) ?? '',
      ...accessRow(holder, demotions),
    })),
  };
}
