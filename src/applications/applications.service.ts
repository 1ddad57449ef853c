import { Injectable } from '@nestjs/common';
import type { Caller } from '../access/caller.js';
import { contextOf } from '../access/changes/context.js';
import { isManager } from '../access/in-force.js';
import { machineIds, MachineLists } from '../access/machine-lists.js';
import { MachineViews } from '../access/machine-views.js';
import type { Standing } from '../access/standing.js';
import { Standings } from '../access/standings.js';
import { UserViews } from '../access/user-views.js';
import type {
  Answer,
  ApplyResponse,
  MyApplicationsResponse,
  PendingApplicationsResponse,
} from '../generated/models.js';
import type { ApplyRequest, DecideRequest, PageRequest, WithdrawRequest } from '../generated/requests.js';
import type { ApplicationsHandler } from '../generated/routes/applications.js';
import type { Call, ChangeCall } from '../http/call.js';
import { Database } from '../platform/database/database.js';
import { Application, APPROVED, PENDING } from '../platform/database/entities/application.js';
import { newestPage } from '../platform/database/paging.js';
import type { Plain, Transaction } from '../platform/database/queries.js';
import { refuse } from '../platform/errors/refuse.js';
import { Lookup } from '../platform/values/lookup.js';
import { applicationView } from './application-views.js';
import { Decisions } from './decisions.js';
import { Submissions } from './submissions.js';

const OF_LIVE_MACHINE =
  'EXISTS (SELECT 1 FROM machines m WHERE m.id = applications.machineId AND m.deletedAt IS NULL)';

@Injectable()
export class ApplicationsService implements ApplicationsHandler {
  constructor(
    private readonly database: Database,
    private readonly standings: Standings,
    private readonly lists: MachineLists,
    private readonly machineViews: MachineViews,
    private readonly userViews: UserViews,
    private readonly submissions: Submissions,
    private readonly decisions: Decisions,
  ) {}

  applyForPermission({ ApplyDetail: sent }: ApplyRequest, call: ChangeCall): Promise<Answer<ApplyResponse>> {
    return call.commit(async (tx) => {
      const applicant = await this.lists.lockOne(tx, call.caller, sent.Mac);
      const application = await this.submissions.submit(contextOf(tx, applicant), applicant, sent);
      return { ApplyDetail: applicationView(application, applicant.machine.timeZone) };
    });
  }

  async listMyApplications(request: PageRequest, { caller }: Call): Promise<Answer<MyApplicationsResponse>> {
    const source = {
      index: 'applications_user',
      where: `userId = ? AND ${OF_LIVE_MACHINE}`,
      parameters: [caller.id],
    };
    const { rows, NextCursor } = await newestPage<Plain<Application>>(
      this.database,
      'applications',
      '*',
      [source],
      request,
    );
    const standings = await this.standings.atMachines(this.database, caller.id, [
      ...new Set(rows.map(({ machineId }) => machineId)),
    ]);
    const machines = Lookup.of(standings.map(({ machine }) => machine));
    const stillThere = new Set(machineIds(standings));
    const Applyings = rows
      .filter(({ machineId }) => stillThere.has(machineId))
      .map((application) => {
        const { mac, name, timeZone } = machines.get(application.machineId);
        return { ...applicationView(application, timeZone), mac, machineName: name, timeZone };
      });
    return { Applyings, NextCursor };
  }

  async listPendingApplications(
    request: PageRequest,
    { caller }: Call,
  ): Promise<Answer<PendingApplicationsResponse>> {
    const now = Date.now();
    const managed = await this.standings.managedBy(this.database, caller.id, now);
    const source = {
      index: 'applications_machine',
      where: `machineId IN (?) AND status = ${PENDING}`,
      parameters: [machineIds(managed)],
    };
    const { rows, NextCursor } = await newestPage<Plain<Application>>(
      this.database,
      'applications',
      '*',
      [source],
      request,
    );
    const users = await this.userViews.lookupAuthors(caller, rows);
    const machines = this.machineViews.lookup(caller, managed, now);
    const Request = rows.map((application) => {
      const Machine = machines.get(application.machineId);
      return {
        ...applicationView(application, Machine.timeZone),
        Machine,
        User: users.get(application.userId),
      };
    });
    const counted = await this.database.row<{ total: number }>(
      `SELECT COUNT(*) AS total FROM applications WHERE ${source.where}`,
      ...source.parameters,
    );
    return { Request, Total: counted?.total ?? 0, NextCursor };
  }

  decideApplication({ ShenQingId: id, Status }: DecideRequest, call: ChangeCall): Promise<void> {
    return call.commit(async (tx) => {
      const { application, standing: manager } = await this.lock(tx, call.caller, id);
      // Others are not told that it exists.
      if (!isManager(manager, Date.now())) throw refuse.noApplication(id);
      if (![PENDING, Status].includes(application.status)) throw refuse.alreadyDecided(id);
      const context = contextOf(tx, manager);
      if (Status === APPROVED) await this.decisions.approve(context, manager, application);
      else if (application.status === PENDING) await this.decisions.reject(context, application);
    });
  }

  withdrawApplication({ ShenQingId: id }: WithdrawRequest, call: ChangeCall): Promise<void> {
    return call.commit(async (tx) => {
      const { application, standing } = await this.lock(tx, call.caller, id);
      if (application.userId !== call.caller.id) throw refuse.noApplication(id);
      if (application.withdrawn) return;
      if (application.status !== PENDING) throw refuse.alreadyDecided(id);
      await this.decisions.withdraw(contextOf(tx, standing), application);
    });
  }

  /** The application as it is once its machine is locked, and the caller's standing there. */
  private async lock(
    tx: Transaction,
    caller: Caller,
    id: number,
  ): Promise<{ application: Application; standing: Standing }> {
    const found = await tx.orm.findOneBy(Application, { id });
    const [standing] = found ? await this.standings.lock(tx, caller.id, [found.machineId]) : [];
    const application = standing && (await tx.orm.findOneBy(Application, { id }));
    if (!standing || !application) throw refuse.noApplication(id);
    return { application, standing };
  }
}
