import type { Draft } from '../../access/changes/draft.js';
import type { DoorMemory } from './door-memory.js';
import type { DoorNames } from './door-names.js';
import type { Door, OpenDoor } from './doors.js';
import type { PeopleReport } from './entries.js';
import type { RowInvitations } from './row-invitations.js';

/** One run of a sheet of people, with everything locked. Members and invitations are written as it goes, so it may have to be undone. */
export interface ImportRun {
  draft: Draft;
  names: DoorNames;
  /** Undefined if it was deleted or lost while the import waited for its lock. */
  opened(door: Door): OpenDoor | undefined;
  memory: DoorMemory;
  invitations: RowInvitations;
  report: PeopleReport;
}
