import { Injectable } from '@nestjs/common';
import type {
  Answer,
  DuePasscodesResponse,
  TimelineResponse,
  UserAccessResponse,
} from '../../generated/models.js';
import type { DuePasscodesRequest, TimelineRequest, UserAccessRequest } from '../../generated/requests.js';
import type { OverviewsHandler } from '../../generated/routes/overviews.js';
import type { Call } from '../../http/call.js';
import { DuePasscodes } from './due-passcodes.js';
import { Timelines } from './timelines.js';
import { UserAccessLists } from './user-access-lists.js';

@Injectable()
export class OverviewsService implements OverviewsHandler {
  constructor(
    private readonly accessLists: UserAccessLists,
    private readonly timelines: Timelines,
    private readonly duePasscodes: DuePasscodes,
  ) {}

  listUserAccess(request: UserAccessRequest, { caller }: Call): Promise<Answer<UserAccessResponse>> {
    return this.accessLists.page(caller, request);
  }

  getTimeline(request: TimelineRequest, { caller }: Call): Promise<Answer<TimelineResponse>> {
    return this.timelines.page(caller, request);
  }

  listDuePasscodes(request: DuePasscodesRequest, { caller }: Call): Promise<Answer<DuePasscodesResponse>> {
    return this.duePasscodes.page(caller, request);
  }
}
