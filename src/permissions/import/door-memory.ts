import { ImportedDoor } from '../../platform/database/entities/imported-door.js';
import type { Transaction } from '../../platform/database/queries.js';
import { chunksOf, groupBy } from '../../platform/values/collections.js';
import { inSlices } from '../../platform/values/slices.js';
import { type Cells, encodeCells, overlaid } from './cells.js';
import { type DoorIds, keyOfIds } from './doors.js';
import { otherIdentities, personKey, type Subject } from './imported-people.js';
import { cellsOf, type Earlier } from './plan-key.js';

const AT_ONCE = 500;

/** One that has no id is not stored yet. */
export type Remembered = Omit<ImportedDoor, 'id' | 'importerId'> & { id?: number };

const earlierIn = (row: Remembered | undefined): Earlier =>
  row ? (row.cells === null ? 'unknown' : (JSON.parse(row.cells) as Cells)) : 'new';

/** What one manager's imports last said about the people of a file, door by door. */
export class DoorMemory {
  /** By `personKey`, and then by door. A door has several rows if sheets name the person in several ways. */
  private readonly people = new Map<string, Map<string, Remembered[]>>();
  private readonly staleIds: number[] = [];

  private constructor(
    private readonly tx: Transaction,
    private readonly importerId: number,
    private readonly subjects: Map<string, Subject>,
  ) {}

  /** An account keeps its memory when a later sheet names it by another phone or address. */
  static async load(
    tx: Transaction,
    importerId: number,
    subjects: Map<string, Subject>,
  ): Promise<DoorMemory> {
    const memory = new DoorMemory(tx, importerId, subjects);
    const named = [...subjects.values()];
    const all = new Map(
      [...(await otherIdentities(tx, importerId, named)), ...named].map((each) => [
        each.identityDigest,
        each,
      ]),
    );
    await inSlices(chunksOf([...all.keys()], AT_ONCE), async (digests) => {
      const rows = await tx.rows<ImportedDoor>(
        'SELECT * FROM imported_doors WHERE importerId = ? AND identityDigest IN (?) ORDER BY id',
        importerId,
        digests,
      );
      for (const [digest, some] of groupBy(rows, ({ identityDigest }) => identityDigest)) {
        const doors = memory.doorsOf(all.get(digest) ?? { identityDigest: digest });
        for (const row of some)
          doors.set(keyOfIds(row), [...(doors.get(keyOfIds(row)) ?? []), { ...row, gave: row.gave === 1 }]);
      }
    });
    return memory;
  }

  /** Every door that is remembered for this person. */
  of(subject: Subject): Remembered[] {
    return [...this.doorsOf(subject).values()].flat();
  }

  earlier(subject: Subject, door: DoorIds): Earlier {
    const rows = this.doorsOf(subject).get(keyOfIds(door)) ?? [];
    return earlierIn(
      rows.find(({ identityDigest }) => identityDigest === subject.identityDigest) ?? rows.at(-1),
    );
  }

  remember(subject: Subject, door: DoorIds, said: Cells, gives: boolean): void {
    const { identityDigest } = subject;
    const earlier = this.earlier(subject, door);
    const rows = this.doorsOf(subject).get(keyOfIds(door)) ?? [];
    const cells = encodeCells(overlaid(cellsOf(earlier), said));
    const gave = gives || earlier === 'unknown' || rows.some((row) => row.gave);
    const isCurrent = (row: Remembered): boolean =>
      row.identityDigest === identityDigest && row.cells === cells && row.gave === gave;
    // Another row of this file may mean the same account, and has its own memory.
    const stays = (row: Remembered): boolean =>
      isCurrent(row) || (row.identityDigest !== identityDigest && this.subjects.has(row.identityDigest));
    const next = rows.some(isCurrent) ? [] : [{ ...door, identityDigest, cells, gave }];
    this.keep(subject, door, [...rows.filter(stays), ...next]);
  }

  forget(subject: Subject, door: DoorIds): void {
    this.keep(subject, door, []);
  }

  /** Call it once the people have their invitations. A row that made none binds its phone to nothing, and is not stored. */
  async save(): Promise<void> {
    const { tx, importerId } = this;
    const isBound = ({ identityDigest }: Remembered): boolean => {
      const { userId, invitation, formerInvitation } = this.subjects.get(identityDigest) ?? {};
      return (userId ?? invitation ?? formerInvitation) !== undefined;
    };
    const added = [...this.people.values()]
      .flatMap((doors) => [...doors.values()].flat())
      .filter((row) => row.id === undefined && isBound(row));
    await inSlices(chunksOf(this.staleIds, AT_ONCE), (ids) =>
      tx.run('DELETE FROM imported_doors WHERE id IN (?)', ids),
    );
    await inSlices(chunksOf(added, AT_ONCE), (some) =>
      tx.insertAll(
        ImportedDoor,
        some.map((row) => ({ ...row, importerId })),
      ),
    );
  }

  private keep(subject: Subject, door: DoorIds, rows: Remembered[]): void {
    const doors = this.doorsOf(subject);
    for (const row of doors.get(keyOfIds(door)) ?? [])
      if (row.id !== undefined && !rows.includes(row)) this.staleIds.push(row.id);
    doors.set(keyOfIds(door), rows);
  }

  private doorsOf(subject: Subject): Map<string, Remembered[]> {
    const doors = this.people.get(personKey(subject)) ?? new Map<string, Remembered[]>();
    this.people.set(personKey(subject), doors);
    return doors;
  }
}
