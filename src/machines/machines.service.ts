import { Injectable } from '@nestjs/common';
import { contextOf } from '../access/changes/context.js';
import { isOwner, levelAt } from '../access/in-force.js';
import { machineIds, MachineLists } from '../access/machine-lists.js';
import { isPasscodeDue, MachineViews } from '../access/machine-views.js';
import { machinesWithRecord } from '../access/people.js';
import { Standings } from '../access/standings.js';
import type { Answer, MachineInfoResponse, MachineResponse, MachinesResponse } from '../generated/models.js';
import type {
  AddMachineRequest,
  DeleteMachinesRequest,
  GetMachineRequest,
  ListMachinesRequest,
  UpdateMachineRequest,
} from '../generated/requests.js';
import type { MachinesHandler } from '../generated/routes/machines.js';
import type { Call, ChangeCall } from '../http/call.js';
import { Settings } from '../platform/config/settings.js';
import { Database } from '../platform/database/database.js';
import { pageOf } from '../platform/database/paging.js';
import { refuse } from '../platform/errors/refuse.js';
import { Search } from '../platform/values/search.js';
import { isAll } from '../platform/values/text.js';
import { assertMayUpdate } from './machine-fields.js';
import { countAddedBy } from './machine-quota.js';
import { MachineWriter } from './machine-writer.js';

@Injectable()
export class MachinesService implements MachinesHandler {
  constructor(
    private readonly settings: Settings,
    private readonly database: Database,
    private readonly standings: Standings,
    private readonly lists: MachineLists,
    private readonly views: MachineViews,
    private readonly writer: MachineWriter,
  ) {}

  addMachine({ Machines: sent }: AddMachineRequest, call: ChangeCall): Promise<Answer<MachineResponse>> {
    return call.commit(async (tx) => {
      if (isAll(sent.Mac.key)) throw refuse.invalid('Machines.Mac', 'reservedWord');
      // The unique index sees one key only.
      if (sent.Mac.formerKey && (await this.standings.atMacs(tx, call.caller.id, [sent.Mac])).length > 0)
        throw refuse.machineExists();
      const { machinesPerUser } = this.settings;
      if ((await countAddedBy(tx, call.caller.id)) >= machinesPerUser)
        throw refuse.tooManyMachines(machinesPerUser);
      const owner = await this.writer.add(tx, call.caller.id, sent).catch((error: unknown) => {
        throw this.database.isDuplicate(error) ? refuse.machineExists() : error;
      });
      return { Machine: this.views.of(call.caller, owner, Date.now()) };
    });
  }

  async getMachine(
    { MacList: { Mac } }: GetMachineRequest,
    { caller }: Call,
  ): Promise<Answer<MachineInfoResponse>> {
    const [standing] = await this.standings.atMacs(this.database, caller.id, [Mac]);
    if (!standing) throw refuse.noMachineToLookUp(Mac.text);
    return { MachineInfo: this.views.of(caller, standing, Date.now()) };
  }

  async listMachines(request: ListMachinesRequest, { caller }: Call): Promise<Answer<MachinesResponse>> {
    const { Managed, PasscodeChangeDue } = request;
    const search = request.Search === undefined ? undefined : new Search(request.Search);
    const now = Date.now();
    const all = await machinesWithRecord(this.database, caller.id);
    const asksOfManaged = Managed !== undefined || PasscodeChangeDue !== undefined;
    const managed = new Set(
      asksOfManaged ? machineIds(await this.standings.placesManagedBy(this.database, caller.id, now)) : [],
    );
    const found = all.filter((machine) => {
      if (search && !search.findsMachine(machine)) return false;
      const manages = managed.has(machine.id);
      const isDue = manages && isPasscodeDue(machine, now);
      return manages === (Managed ?? manages) && isDue === (PasscodeChangeDue ?? isDue);
    });
    const { rows: page, NextCursor } = pageOf(found, ({ id }) => id, request);
    const rows = await this.standings.atMachines(
      this.database,
      caller.id,
      page.map(({ id }) => id),
    );
    rows.sort((a, b) => a.machine.id - b.machine.id);
    const Machines = rows.map((standing) =>
      Object.assign(this.views.of(caller, standing, now), {
        level: levelAt(standing, now),
        owned: isOwner(standing),
      }),
    );
    return { Machines, Total: found.length, NextCursor };
  }

  updateMachine(
    { MachineInfo: sent }: UpdateMachineRequest,
    call: ChangeCall,
  ): Promise<Answer<MachineResponse>> {
    return call.commit(async (tx) => {
      const manager = await this.lists.lockManaged(tx, call.caller, sent.Mac);
      const context = contextOf(tx, manager);
      await assertMayUpdate(tx, this.standings, manager, sent);
      await this.writer.update(context, sent);
      return { Machine: this.views.of(call.caller, manager, context.now) };
    });
  }

  deleteMachines({ Machines }: DeleteMachinesRequest, call: ChangeCall): Promise<void> {
    return call.commit(async (tx) => {
      for (const owner of await this.lists.lockOwned(tx, call.caller, Machines))
        await this.writer.delete(contextOf(tx, owner));
    });
  }
}
