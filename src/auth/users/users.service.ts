import { Injectable } from '@nestjs/common';
import type { Caller } from '../../access/caller.js';
import { isManager } from '../../access/in-force.js';
import { findUserId, machinesInvolving } from '../../access/people.js';
import { Standings } from '../../access/standings.js';
import { UserViews } from '../../access/user-views.js';
import type { Answer, UserInfoResponse } from '../../generated/models.js';
import type { GetUserRequest } from '../../generated/requests.js';
import type { UsersHandler } from '../../generated/routes/users.js';
import type { Call } from '../../http/call.js';
import { Database } from '../../platform/database/database.js';
import { refuse } from '../../platform/errors/refuse.js';

@Injectable()
export class UsersService implements UsersHandler {
  constructor(
    private readonly database: Database,
    private readonly standings: Standings,
    private readonly users: UserViews,
  ) {}

  async getUser(
    { UserList: { Phone, UserId, Email } }: GetUserRequest,
    { caller }: Call,
  ): Promise<Answer<UserInfoResponse>> {
    const sought = UserId ?? Phone ?? Email;
    if (sought === undefined) throw refuse.missingEither('UserList.Phone', 'UserList.UserId');
    const byPhone = await findUserId(this.database, { Phone });
    const id =
      byPhone ?? (await findUserId(this.database, Phone === undefined ? { UserId, Email } : { UserId }));
    if (id === undefined) throw refuse.noUser(sought);
    const user = (await this.users.lookup(caller, [id], Date.now())).get(id);
    if (user.passId !== undefined && !(await this.managesDoorOf(caller, id))) throw refuse.noUser(sought);
    return { UserInfo: Phone !== undefined && byPhone !== undefined ? { ...user, phone: Phone } : user };
  }

  private async managesDoorOf(caller: Caller, userId: number): Promise<boolean> {
    const machineIds = await machinesInvolving(this.database, userId);
    const own = await this.standings.atMachines(this.database, caller.id, machineIds);
    return own.some((standing) => isManager(standing, Date.now()));
  }
}
