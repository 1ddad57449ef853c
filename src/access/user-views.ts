import { Injectable } from '@nestjs/common';
import type { User } from '../generated/models.js';
import { Database } from '../platform/database/database.js';
import type { User as UserRow } from '../platform/database/entities/user.js';
import { gmtTime } from '../platform/values/format-time.js';
import { Lookup } from '../platform/values/lookup.js';
import type { Instant } from '../platform/values/time-zone.js';
import type { Caller } from './caller.js';
import { machineIds } from './machine-lists.js';
import { contactsOf } from './people.js';
import { Standings } from './standings.js';

type Profile = Omit<UserRow, 'emailKey' | 'deletedAt'>;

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
});

/** Renders users as the caller may see them, each once. */
@Injectable()
export class UserViews {
  constructor(
    private readonly database: Database,
    private readonly standings: Standings,
  ) {}

  /** Any users. Phone and e-mail are shown for those in contact with a machine that the caller manages. */
  async lookup(caller: Caller, userIds: number[], now: Instant): Promise<Lookup<User>> {
    const ids = [...new Set(userIds)];
    const managed = new Set(machineIds(await this.standings.managedBy(this.database, caller.id, now)));
    const contacts = (await contactsOf(this.database, ids)).filter(({ machineId }) => managed.has(machineId));
    const inContact = new Set(contacts.map(({ userId }) => userId));
    return this.load(caller, ids, (id) => id === caller.id || inContact.has(id));
  }

  /** The authors of reports and applications that the caller may read, who are in contact by that very act. */
  lookupAuthors(caller: Caller, rows: { userId: number }[]): Promise<Lookup<User>> {
    return this.load(caller, [...new Set(rows.map(({ userId }) => userId))], () => true);
  }

  private async load(
    caller: Caller,
    ids: number[],
    showsContact: (id: number) => boolean,
  ): Promise<Lookup<User>> {
    const sql =
      'SELECT id, name, phone, email, registerType, createdAt, verifiedAt FROM users WHERE id IN (?)';
    const rows = ids.length === 0 ? [] : await this.database.rows<Profile>(sql, ids);
    const views = rows.map((row) => userView(row, showsContact(row.id)));
    const own = views.find(({ id }) => id === caller.id);
    if (own) own.pushToken = caller.pushToken ?? '';
    return Lookup.of(views);
  }
}
