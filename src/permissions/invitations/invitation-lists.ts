import { Injectable } from '@nestjs/common';
import type { Caller } from '../../access/caller.js';
import { machineIds, MachineLists } from '../../access/machine-lists.js';
import { machinesOf, type Standing } from '../../access/standing.js';
import { Standings } from '../../access/standings.js';
import { UserViews } from '../../access/user-views.js';
import type * as models from '../../generated/models.js';
import type { ListInvitationsRequest } from '../../generated/requests.js';
import { Database } from '../../platform/database/database.js';
import type { InvitationAcceptance } from '../../platform/database/entities/invitation-acceptance.js';
import { pageOf } from '../../platform/database/paging.js';
import { chunksOf, distinct, groupBy } from '../../platform/values/collections.js';
import { Lookup } from '../../platform/values/lookup.js';
import { Search } from '../../platform/values/search.js';
import { flatMapInSlices } from '../../platform/values/slices.js';
import type { Instant } from '../../platform/values/time-zone.js';
import { invitationView } from './invitation-views.js';
import { stateOf } from './lifetime.js';
import { firstGroupsOf, invitationIdsAt, invitationsById, listedAt, offersOf } from './offers.js';

const SEARCHED_AT_ONCE = 500;

/** The invitations at a manager's machines. */
@Injectable()
export class InvitationLists {
  constructor(
    private readonly database: Database,
    private readonly standings: Standings,
    private readonly lists: MachineLists,
    private readonly userViews: UserViews,
  ) {}

  async page(
    caller: Caller,
    request: ListInvitationsRequest,
  ): Promise<models.Answer<models.InvitationsResponse>> {
    const { Limit, Cursor = Infinity } = request;
    const now = Date.now();
    const managed = await this.lists.managed(caller, request.MacList, now);
    const ids = await invitationIdsAt(this.database, machineIds(managed));
    const newestFirst = ids.filter((id) => id < Cursor).sort((a, b) => b - a);
    const found: models.Invitation[] = [];
    for (const some of chunksOf(
      newestFirst,
      (request.State ?? request.Search) ? SEARCHED_AT_ONCE : Limit + 1,
    )) {
      found.push(...(await this.matches(caller, managed, some, request, now)));
      // One more than a page tells whether there is another.
      if (found.length > Limit) break;
    }
    const { rows, NextCursor } = pageOf(found, ({ id }) => id, request);
    return { Invitations: rows, NextCursor };
  }

  private async matches(
    caller: Caller,
    managed: Standing[],
    ids: number[],
    { State, Search: sought }: ListInvitationsRequest,
    now: Instant,
  ): Promise<models.Invitation[]> {
    const { database } = this;
    const candidates = await invitationsById(database, ids);
    const offers = await offersOf(database, candidates, now);
    const own = new Set(machineIds(managed));
    const otherIds = new Set<number>();
    const invitations = await flatMapInSlices(candidates, (invitation) => {
      const offered = offers.get(invitation.id);
      const at = listedAt(invitation, offered);
      const isInState = State === undefined || stateOf(invitation, now, offered) === State;
      if (!isInState || !at.some((id) => own.has(id))) return [];
      for (const id of at) if (!own.has(id)) otherIds.add(id);
      return [invitation];
    });
    if (invitations.length === 0) return [];

    const listedIds = invitations.map(({ id }) => id);
    const others = await this.standings.atMachines(database, caller.id, [...otherIds]);
    const machines = Lookup.of(machinesOf([...managed, ...others]));
    const groups = await firstGroupsOf(database, listedIds);
    const acceptances = await database.rows<InvitationAcceptance>(
      'SELECT * FROM invitation_acceptances WHERE invitationId IN (?) ORDER BY recordId',
      listedIds,
    );
    const acceptancesOf = groupBy(acceptances, ({ invitationId }) => invitationId);
    const users = await this.userViews.lookup(caller, distinct(acceptances.map(({ userId }) => userId)), now);
    const search = sought === undefined ? undefined : new Search(sought);
    return flatMapInSlices(invitations, (invitation) => {
      const { id, label } = invitation;
      const group = groups.get(id);
      const AcceptedBy = (acceptancesOf.get(id) ?? []).map(({ userId }) => users.get(userId));
      const isFound =
        !search ||
        [label, group?.name ?? null].some((text) => search.findsText(text)) ||
        offers.get(id).some(({ machineId }) => search.findsMachine(machines.get(machineId))) ||
        AcceptedBy.some((user) => search.findsText(user.userName) || search.findsPhone(user.phone));
      return isFound
        ? [{ ...invitationView(invitation, offers.get(id), machines, group, now), AcceptedBy }]
        : [];
    });
  }
}
