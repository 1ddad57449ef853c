import { Injectable } from '@nestjs/common';
import type { User } from '../generated/models.js';
import { Database } from '../platform/database/database.js';
import type { Contact } from '../platform/database/entities/contact.js';
import type { User as UserRow } from '../platform/database/entities/user.js';
import { distinct } from '../platform/values/collections.js';
import { gmtTime } from '../platform/values/format-time.js';
import { Lookup } from '../platform/values/lookup.js';
import type { Instant } from '../platform/values/time-zone.js';
import type { Caller } from './caller.js';
import { isManager } from './in-force.js';
import { machineIds } from './machine-lists.js';
import { WEAKEST_MANAGER } from './standing.js';
import { Standings } from './standings.js';

type Profile = Omit<UserRow, 'emailKey' | 'emailVerified' | 'deletedAt'>;

export const userView = (user: Profile, showsContact: boolean): User => ({
  id: user.id,
  userName: user.name,
  phone: (showsContact ? user.phone : null) ?? '',
  email: (showsContact ? user.email : null) ?? '',
  registerType: user.registerType,
  userMoney: 0,
  create_time: gmtTime(user.createdAt),
  pushToken: '',
  token: null,
  passWord: '',
  verifyCode: '',
  verified: user.verifiedAt !== null,
  passId: user.passId ?? undefined,
});

/** Renders users as the caller may see them, each once. */
@Injectable()
export class UserViews {
  constructor(
    private readonly database: Database,
    private readonly standings: Standings,
  ) {}

  /** Phone and e-mail are shown for users who have shared them with a machine that the caller manages. */
  async lookup(caller: Caller, userIds: number[], now: Instant): Promise<Lookup<User>> {
    const ids = distinct(userIds);
    const inContact = await this.inContact(caller, ids, now);
    return this.load(caller, ids, (id) => inContact.has(id));
  }

  /** Those of these users whose phone and e-mail the caller may see. */
  async inContact(caller: Caller, userIds: number[], now: Instant): Promise<Set<number>> {
    const { database } = this;
    // Without the `+ 0`, MariaDB starts from the caller's machines and reads all of their contacts.
    const candidates = await database.rows<Pick<Contact, 'userId' | 'machineId'>>(
      `SELECT c.userId, c.machineId FROM contacts c WHERE c.userId IN (?) AND EXISTS (
         SELECT 1 FROM permission_records r ${database.dialect.useIndex('permission_records_user')}
         WHERE r.userId = ? AND r.machineId = c.machineId + 0 AND r.level <= ${WEAKEST_MANAGER})`,
      userIds.filter((id) => id !== caller.id),
      caller.id,
    );
    const found = new Set([caller.id]);
    // Judging one machine for each user is nearly always enough, so the others wait for a second round.
    const oneEach = [...new Map(candidates.map((contact) => [contact.userId, contact])).values()];
    for (const round of [oneEach, candidates]) {
      const open = round.filter(({ userId }) => !found.has(userId));
      if (open.length === 0) break;
      const own = await this.standings.atMachines(
        database,
        caller.id,
        distinct(open.map(({ machineId }) => machineId)),
      );
      const managed = new Set(machineIds(own.filter((standing) => isManager(standing, now))));
      for (const { userId, machineId } of open) if (managed.has(machineId)) found.add(userId);
    }
    return found;
  }

  /** For the authors of reports and applications that the caller may read. Making one shares their phone. */
  lookupAuthors(caller: Caller, rows: { userId: number }[]): Promise<Lookup<User>> {
    return this.load(caller, [...new Set(rows.map(({ userId }) => userId))], () => true);
  }

  private async load(
    caller: Caller,
    ids: number[],
    showsContact: (id: number) => boolean,
  ): Promise<Lookup<User>> {
    const sql =
      'SELECT id, name, phone, email, registerType, createdAt, verifiedAt, passId FROM users WHERE id IN (?)';
    const rows = ids.length === 0 ? [] : await this.database.rows<Profile>(sql, ids);
    const views = rows.map((row) => userView(row, showsContact(row.id)));
    const own = views.find(({ id }) => id === caller.id);
    if (own) own.pushToken = caller.pushToken ?? '';
    return Lookup.of(views);
  }
}
