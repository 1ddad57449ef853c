import { Injectable } from '@nestjs/common';
import type { Draft } from '../../access/changes/draft.js';
import { Drafts } from '../../access/changes/drafts.js';
import { findUserIds } from '../../access/people.js';
import { Standings } from '../../access/standings.js';
import type { Answer, ErrorCode, ImportResponse } from '../../generated/models.js';
import type { ImportRequest } from '../../generated/requests.js';
import type { PeopleImportsHandler } from '../../generated/routes/peopleImports.js';
import type { ChangeCall } from '../../http/call.js';
import { ImportReport } from '../../http/import-report.js';
import type { Transaction } from '../../platform/database/queries.js';
import { refuse } from '../../platform/errors/refuse.js';
import { codeIn } from '../../platform/sheets/cell-values.js';
import { readSheet, type Sheet } from '../../platform/sheets/sheet.js';
import { chunksOf, distinct } from '../../platform/values/collections.js';
import { isoTime } from '../../platform/values/format-time.js';
import { inSlices } from '../../platform/values/slices.js';
import { actorsOf, GroupStore } from '../groups/group-store.js';
import { Roster } from '../groups/roster.js';
import { InvitationWatcher } from '../invitations/invitation-watcher.js';
import { type Door, doorKey, Doors, type OpenDoor } from './doors.js';
import { findSubjects, identityDigest, rememberSubjects, type Subject } from './imported-people.js';
import { assertFewPairs, type Entry, PeopleImport } from './people-import.js';
import { PEOPLE_SHEET, type PersonField, readPersonRow } from './person-rows.js';
import { RowInvitations } from './row-invitations.js';

/** The cell that a rule's refusal is about. */
const FIELD_AT_FAULT: Partial<Record<ErrorCode, PersonField>> = {
  level_too_strong: 'Permission',
  beyond_own_access: 'EndTime',
  machine_not_found: 'Doors',
  not_manager: 'Doors',
  group_not_found: 'Doors',
  group_too_large: 'Doors',
};

@Injectable()
export class PeopleImportsService implements PeopleImportsHandler {
  constructor(
    private readonly standings: Standings,
    private readonly groups: GroupStore,
    private readonly drafts: Drafts,
    private readonly watcher: InvitationWatcher,
  ) {}

  async importPeople({ File, DryRun }: ImportRequest, call: ChangeCall): Promise<Answer<ImportResponse>> {
    const sheet = await readSheet(File, PEOPLE_SHEET);
    const importerId = call.caller.id;
    return call.commit(async (tx) => {
      const undo = await tx.savepoint();
      const report = new ImportReport(sheet, call.language);
      const entries = await this.readEntries(tx, importerId, sheet, report);
      const subjects = await findSubjects(
        tx,
        importerId,
        entries.map(({ asked }) => asked.identity),
      );
      const subjectOf = ({ asked }: Entry): Subject =>
        subjects.get(identityDigest(importerId, asked.identity)) ?? { identityDigest: '' };
      const { draft, openDoor } = await this.lock(tx, importerId, entries, [...subjects.values()]);
      const invitations = await RowInvitations.of(draft, [...subjects.values()]);
      const run = new PeopleImport(draft, openDoor, invitations);
      await inSlices(entries, async (entry) => {
        const { row, identity } = entry.asked;
        const result = report.of(row);
        await report.attempt(row, row.headerOf(identity.kind === 'phone' ? 'Phone' : 'Email'), () =>
          run.apply(entry, subjectOf(entry), result),
        );
        const field = result.ErrorCode && FIELD_AT_FAULT[result.ErrorCode];
        if (field) result.column = row.headerOf(field);
      });
      for (const entry of entries) {
        const result = report.of(entry.asked.row);
        const expiresAt = result.status === 'refused' ? undefined : invitations.expiryFor(subjectOf(entry));
        if (expiresAt !== undefined) result.expiresAt = isoTime(expiresAt);
      }
      if (DryRun || !report.isAccepted) {
        await undo();
        return report.answer(false);
      }
      await this.watcher.review(draft, await invitations.save());
      await this.drafts.save(draft, 'manager');
      await rememberSubjects(tx, importerId, [...subjects.values()]);
      for (const entry of entries)
        report.of(entry.asked.row).code = invitations.codes.get(subjectOf(entry).identityDigest);
      return report.answer(true);
    });
  }

  private async readEntries(
    tx: Transaction,
    importerId: number,
    sheet: Sheet<PersonField>,
    report: ImportReport<PersonField>,
  ): Promise<Entry[]> {
    const now = Date.now();
    const managed = await this.standings.managedBy(tx, importerId, now);
    const known = new Doors(
      importerId,
      managed.map(({ machine }) => machine),
      await this.groups.visibleTo(tx, importerId, managed, now),
    );
    const entries: Entry[] = [];
    let named = 0;
    await inSlices(sheet.rows, (row) =>
      report.attempt(row, row.headerOf('Doors'), () => {
        const { values } = report.of(row);
        const readDoors = (): Entry['doors'] => {
          const found = row
            .readAll('Doors', (cell, header) => known.namedBy(codeIn(cell, Infinity), header))
            .flat();
          // The doors of a refused row count too, since the answer shows them.
          assertFewPairs((named += found.length));
          if (found.length === 0) throw refuse.missing(row.headerOf('Doors'));
          values.Groups = found.flatMap(({ group }) => group?.name ?? []);
          values.Macs = found.flatMap(({ machine }) => machine?.mac ?? []);
          return found;
        };
        const [asked, doors] = row.gather(() => readPersonRow(row, values), readDoors);
        entries.push({ asked, doors });
      }),
    );
    await inSlices(
      chunksOf(
        entries.filter(({ asked }) => asked.otherEmail),
        250,
      ),
      async (some) => {
        const ids = await findUserIds(
          tx,
          some.map(({ asked }) => ({ Email: asked.otherEmail })),
        );
        for (const [index, entry] of some.entries()) entry.otherUserId = ids[index];
      },
    );
    return entries;
  }

  private async lock(
    tx: Transaction,
    importerId: number,
    entries: Entry[],
    subjects: Subject[],
  ): Promise<{ draft: Draft; openDoor: (door: Door) => OpenDoor }> {
    const doors = entries.flatMap((entry) => entry.doors);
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
    const actors = [...machines, ...actorsOf(groups)];
    const draft = await this.drafts.start(
      tx,
      importerId,
      actors,
      [
        ...subjects.flatMap(({ userId, holderId }) => userId ?? holderId ?? []),
        ...entries.flatMap(({ otherUserId }) => otherUserId ?? []),
      ],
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
    const openDoor = (door: Door): OpenDoor => {
      const open = opened.get(doorKey(door));
      // It was deleted or lost while this import waited for its lock.
      if (!open) throw refuse.noDoor(door.group ? door.group.name : door.machine.mac);
      return open;
    };
    return { draft, openDoor };
  }
}
