import { Injectable } from '@nestjs/common';
import { Drafts } from '../../access/changes/drafts.js';
import { namesOf } from '../../access/people.js';
import { Standings } from '../../access/standings.js';
import type { Answer, ImportResponse } from '../../generated/models.js';
import type { ImportRequest } from '../../generated/requests.js';
import type { PeopleImportsHandler } from '../../generated/routes/peopleImports.js';
import type { ChangeCall } from '../../http/call.js';
import { ImportReport } from '../../http/import-report.js';
import type { Transaction } from '../../platform/database/queries.js';
import { readSheet } from '../../platform/sheets/sheet.js';
import { distinct } from '../../platform/values/collections.js';
import { flatMapInSlices } from '../../platform/values/slices.js';
import { actorsOf, GroupStore } from '../groups/group-store.js';
import { Roster } from '../groups/roster.js';
import { InvitationWatcher } from '../invitations/invitation-watcher.js';
import { DoorMemory } from './door-memory.js';
import { DoorNames } from './door-names.js';
import { type Door, doorKey, type OpenDoor } from './doors.js';
import { type Entry, type PeopleReport, readEntries } from './entries.js';
import type { ImportRun } from './import-run.js';
import { findSubjects, identityDigest, rememberSubjects, type Subject } from './imported-people.js';
import { PeopleImport } from './people-import.js';
import { PEOPLE_SHEET } from './people-sheet.js';
import { RowInvitations } from './row-invitations.js';
import { warning } from './warnings.js';

async function warnOfOthersGroups(
  tx: Transaction,
  importerId: number,
  entries: Entry[],
  report: PeopleReport,
): Promise<void> {
  const mentions = await flatMapInSlices(entries, ({ asked, doors }) =>
    doors.flatMap(({ door: { group }, header }) =>
      group && group.creatorId !== importerId ? { row: asked.row, group, header } : [],
    ),
  );
  const names = await namesOf(tx, distinct(mentions.map(({ group }) => group.creatorId)));
  for (const { row, group, header } of mentions) {
    const creator = names.get(group.creatorId) || `#${group.creatorId}`;
    report.warn(row, warning.othersGroup(header, group.name, creator));
  }
}

@Injectable()
export class PeopleImportsService implements PeopleImportsHandler {
  constructor(
    private readonly standings: Standings,
    private readonly groups: GroupStore,
    private readonly drafts: Drafts,
    private readonly watcher: InvitationWatcher,
  ) {}

  async importPeople(request: ImportRequest, call: ChangeCall): Promise<Answer<ImportResponse>> {
    const sheet = await readSheet(request.File, PEOPLE_SHEET);
    const importerId = call.caller.id;
    const rooms = sheet.columns.filter(({ field }) => field === 'Room');
    return call.commit(async (tx) => {
      // Reading settles what these columns are, and the transaction may be running again.
      for (const room of rooms) room.field = 'Room';
      const undo = await tx.savepoint();
      const report = new ImportReport(sheet, call.language);
      const names = await this.doorNames(tx, importerId);
      const entries = await readEntries(tx, sheet, names, report);
      await warnOfOthersGroups(tx, importerId, entries, report);
      const found = await findSubjects(
        tx,
        importerId,
        entries.map(({ asked }) => asked.identity),
      );
      const subjects = [...found.values()];
      const subjectOf = ({ asked }: Entry): Subject =>
        found.get(identityDigest(importerId, asked.identity)) ?? { identityDigest: '' };
      // A user's changes run one at a time, so the memory needs no lock of its own.
      const memory = await DoorMemory.load(tx, importerId, found);
      const doors = [
        ...entries.flatMap((entry) => entry.doors.map(({ door }) => door)),
        ...subjects.flatMap((subject) =>
          memory.of(subject).flatMap((row) => (row.gave && names.withIds(row)) || []),
        ),
      ];
      const { draft, opened } = await this.lock(tx, importerId, doors, [
        ...subjects.flatMap(({ userId, holderId }) => userId ?? holderId ?? []),
        ...entries.flatMap(({ otherUserId }) => otherUserId ?? []),
      ]);
      const invitations = await RowInvitations.of(draft, subjects, request.NewCodes ?? false);
      const run = { draft, names, opened, memory, invitations, report };
      await new PeopleImport(run, subjectOf).apply(entries, request.Replace ?? false);
      if (request.DryRun || !report.isAccepted) {
        await undo();
        return report.answer(false);
      }
      await invitations.save(this.watcher);
      await this.drafts.save(draft, 'manager');
      await rememberSubjects(tx, importerId, subjects);
      await memory.save();
      for (const entry of entries)
        report.of(entry.asked.row).code = invitations.codes.get(subjectOf(entry).identityDigest);
      return report.answer(true);
    });
  }

  private async doorNames(tx: Transaction, importerId: number): Promise<DoorNames> {
    const now = Date.now();
    const managed = await this.standings.managedBy(tx, importerId, now);
    return new DoorNames(
      importerId,
      managed.map(({ machine }) => machine),
      await this.groups.visibleTo(tx, importerId, managed, now),
    );
  }

  private async lock(
    tx: Transaction,
    importerId: number,
    doors: Door[],
    userIds: number[],
  ): Promise<Pick<ImportRun, 'draft' | 'opened'>> {
    const groups = await this.groups.lockAll(
      tx,
      importerId,
      distinct(doors.flatMap(({ group }) => group?.id ?? [])),
    );
    const machines = await this.standings.lock(
      tx,
      importerId,
      distinct(doors.flatMap(({ machine }) => machine?.id ?? [])),
    );
    const draft = await this.drafts.start(
      tx,
      importerId,
      [...machines, ...actorsOf(groups)],
      userIds,
      Date.now(),
    );
    const opened = new Map<string, OpenDoor>(
      machines.map(({ machine }) => [doorKey({ machine }), { machine, zone: machine.timeZone }]),
    );
    for (const open of groups.filter(({ isVisible }) => isVisible))
      opened.set(doorKey({ group: open.group }), {
        roster: await Roster.of(draft, open),
        zone: this.groups.zoneOf(open),
      });
    return { draft, opened: (door) => opened.get(doorKey(door)) };
  }
}
