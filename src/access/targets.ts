import { Injectable } from '@nestjs/common';
import type { Transaction } from '../platform/database/session.js';
import type { Mac } from '../platform/values/mac.js';
import type { Caller } from './caller.js';
import { type ChangeContext, contextOf } from './changes/context.js';
import { assertMayManage } from './grant-rules.js';
import { MachineLists } from './machine-lists.js';
import { lockTarget, shareContact, type UserRef } from './people.js';
import type { Standing } from './standing.js';
import { Standings } from './standings.js';

/** A manager about to change something for one user at one machine. */
export interface Opening {
  context: ChangeContext;
  actor: Standing;
  before: Standing;
}

@Injectable()
export class Targets {
  constructor(
    private readonly lists: MachineLists,
    private readonly standings: Standings,
  ) {}

  /** Locks the machine, and refuses unless the caller may manage the user there. `path` is where `user` stands in the request. */
  async open(tx: Transaction, caller: Caller, mac: Mac, user: UserRef, path = 'UserList'): Promise<Opening> {
    const actor = await this.lists.lockManaged(tx, caller, mac);
    const context = contextOf(tx, actor);
    const before = await this.standings.of(tx, actor.machine, await lockTarget(tx, user, path));
    assertMayManage(actor, before, context.now);
    if (user.Phone !== undefined) await shareContact(tx, before.userId, actor.machine.id);
    return { context, actor, before };
  }
}
