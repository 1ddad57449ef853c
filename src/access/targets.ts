import { Injectable } from '@nestjs/common';
import { Database } from '../platform/database/database.js';
import type { Transaction } from '../platform/database/queries.js';
import { refusalOf } from '../platform/errors/refusal.js';
import { refuse } from '../platform/errors/refuse.js';
import type { Mac } from '../platform/values/mac.js';
import type { Caller } from './caller.js';
import { type ChangeContext, contextOf } from './changes/context.js';
import { assertManager, assertMayManage } from './grant-rules.js';
import { namedIn, MachineLists } from './machine-lists.js';
import {
  findUserId,
  lockTarget,
  namesPassHolder,
  requireUserId,
  shareContact,
  type UserRef,
} from './people.js';
import { machinesOf, type Standing } from './standing.js';
import { Standings } from './standings.js';

/** A manager about to change something for one user at one machine. */
export interface ManagedUser {
  context: ChangeContext;
  actor: Standing;
  before: Standing;
  /** Such a user may be revoked and credited, and gets nothing else. */
  holdsPass: boolean;
}

@Injectable()
export class Targets {
  constructor(
    private readonly database: Database,
    private readonly lists: MachineLists,
    private readonly standings: Standings,
  ) {}

  /** Locks the machine, and refuses unless the caller may manage the user there. `path` is where `user` stands in the request. */
  async open(
    tx: Transaction,
    caller: Caller,
    mac: Mac,
    user: UserRef,
    path = 'UserList',
  ): Promise<ManagedUser> {
    const actor = await this.lists.lockManaged(tx, caller, mac);
    const context = contextOf(tx, actor);
    const before = await this.standings.of(tx, actor.machine, await lockTarget(tx, user, path));
    assertMayManage(actor, before, context.now);
    const holdsPass = await namesPassHolder(tx, user);
    // A first record, even at level 5, would show the holder's name to this machine's managers.
    if (holdsPass && before.records.length === 0) throw refuse.passHolder(before.userId);
    if (user.Phone !== undefined) await shareContact(tx, before.userId, actor.machine.id);
    return { context, actor, before, holdsPass };
  }

  /** For reading: the caller's own standing, or the named user's if the caller manages the machine. */
  async ownOrManaged(caller: Caller, mac: Mac, user: UserRef | undefined): Promise<Standing> {
    const own = await this.lists.one(caller, mac);
    if (!user || (await findUserId(this.database, user)) === caller.id) return own;
    assertManager(own, Date.now(), mac.text);
    return this.standings.of(
      this.database,
      own.machine,
      await requireUserId(this.database, user, 'UserList'),
    );
  }

  /** Without locks: whether the caller may manage the user on each machine that is named, and on one at least. */
  async mayManage(caller: Caller, list: { Mac: Mac }[], user: UserRef): Promise<boolean> {
    const now = Date.now();
    const actors = await this.lists.managed(caller, list, now);
    const userId = await requireUserId(this.database, user, 'UserList');
    const held = await this.standings.ofHolders(this.database, machinesOf(actors), userId);
    const targets = new Map(held.map((target) => [target.machine.id, target]));
    const refusedAt = actors.filter((actor) => {
      const target = targets.get(actor.machine.id) ?? { userId, machine: actor.machine, records: [] };
      return refusalOf(() => assertMayManage(actor, target, now));
    });
    return (
      refusedAt.length < actors.length && !namedIn(list, actors).some((actor) => refusedAt.includes(actor))
    );
  }
}
