import type { ErrorCode } from '../../generated/models.js';
import { refuse } from '../../platform/errors/refuse.js';
import { groupBy } from '../../platform/values/collections.js';
import { isoTime, wallClockBound } from '../../platform/values/format-time.js';
import { inSlices } from '../../platform/values/slices.js';
import { assertForward, changedCells, encodeCells, windowIn } from './cells.js';
import { assertNotRevoked, standingsAt } from './closures.js';
import { type Door, doorKey, idsOf, machinesAt, type OpenDoor } from './doors.js';
import { assertFewPairs, contactHeader, type Entry } from './entries.js';
import type { ImportRun } from './import-run.js';
import { identityDigest, personKey, type Subject } from './imported-people.js';
import type { PersonField } from './people-sheet.js';
import { cellsOf, isOver, type Step } from './plan-key.js';
import { type Mention, type Request, requestOf } from './requests.js';
import { grantMachine, joinGroup, type Outcome } from './row-grants.js';
import { settleUnlisted } from './unlisted-doors.js';
import { warning } from './warnings.js';

/** The cell that a rule's refusal is about. */
const FIELD_AT_FAULT: Partial<Record<ErrorCode, PersonField>> = {
  level_too_strong: 'Permission',
  beyond_own_access: 'EndTime',
  machine_not_found: 'Doors',
  not_manager: 'Doors',
  group_not_found: 'Doors',
  group_too_large: 'Doors',
};

/** A group has its own level, so a new cell that names another would be lost. A stronger one may be for the row's machines. */
function withLevelFor({ roster }: OpenDoor, step: Step): Step {
  const { cells, earlier, last } = step;
  if (!roster || cells.level === undefined) return step;
  const { group } = roster.open;
  if (cells.level < group.level && last.entry.doors.some(({ door }) => door.machine))
    return { ...step, cells: { ...cells, level: undefined } };
  if ((changedCells(cells, cellsOf(earlier)).level ?? group.level) !== group.level)
    throw refuse.invalid(last.entry.asked.row.headerOf('Permission'), 'notGroupsLevel', group.name);
  return step;
}

/** Applies the rows of a sheet of people, and reports what becomes of each. */
export class PeopleImport {
  /** The request that last changed each account's door. */
  private readonly applied = new Map<string, Request>();
  private pairs = 0;

  constructor(
    private readonly run: ImportRun,
    private readonly subjectOf: (entry: Entry) => Subject,
  ) {}

  async apply(entries: Entry[], replaces: boolean): Promise<void> {
    const { report } = this.run;
    // A row that cannot be read may be the one that names a door.
    const isAllRead = report.isAccepted;
    await inSlices(entries, (entry) => this.attempt(entry, () => this.check(entry)));
    const mentions = entries
      .filter(({ asked }) => report.of(asked.row).status !== 'refused')
      .flatMap((entry) => entry.doors.map((named) => ({ ...named, entry })));
    const byPair = groupBy(
      mentions,
      ({ entry, door }) => `${this.subjectOf(entry).identityDigest} ${doorKey(door)}`,
    );
    await inSlices(byPair.values(), (same) => this.give(same));
    const people = groupBy(entries, (entry) => personKey(this.subjectOf(entry)));
    await inSlices(people.values(), async ([first, ...others]) => {
      if (!first || !isAllRead) return;
      await this.attempt(first, () =>
        settleUnlisted(this.run, this.subjectOf(first), [first, ...others], replaces),
      );
    });
    await inSlices(entries, (entry) => this.reportLink(entry));
  }

  private async attempt(
    { asked }: Entry,
    work: () => unknown,
    doorHeader = asked.row.headerOf('Doors'),
  ): Promise<void> {
    const result = this.run.report.of(asked.row);
    if (result.status === 'refused') return;
    await this.run.report.attempt(asked.row, contactHeader(asked), work);
    const field = result.ErrorCode && FIELD_AT_FAULT[result.ErrorCode];
    if (field) result.column = field === 'Doors' ? doorHeader : asked.row.headerOf(field);
  }

  private open(door: Door): OpenDoor {
    const open = this.run.opened(door);
    if (!open) throw refuse.noDoor(door.group ? door.group.name : door.machine.mac);
    return open;
  }

  /** Anyone can accept a code, so whoever has the row's phone or address now is judged in its place. */
  private usersOf(entry: Entry): number[] {
    const { userId, holderId } = this.subjectOf(entry);
    return (userId === undefined ? [holderId, entry.otherUserId] : [userId]).filter((id) => id !== undefined);
  }

  /** What refuses a row whether or not it has changed. */
  private check(entry: Entry): void {
    const { draft, report } = this.run;
    const { asked } = entry;
    const subject = this.subjectOf(entry);
    const doors = entry.doors.map(({ door }) => this.open(door));
    assertFewPairs((this.pairs += doors.reduce((sum, door) => sum + machinesAt(door).length, 0)));
    const zone = doors[0]?.zone ?? 'UTC';
    const window = windowIn(asked, zone);
    assertForward(asked, window, zone);
    const { values } = report.of(asked.row);
    values.StartTime = wallClockBound(window.startsAt, zone) ?? undefined;
    values.EndTime = wallClockBound(window.endsAt, zone) ?? undefined;
    if (isOver(window, draft.now))
      report.warn(asked.row, warning.alreadyEnded(asked.row.headerOf('EndTime')));
    if (subject.isDeleted) throw refuse.accountDeleted();
    for (const userId of this.usersOf(entry))
      for (const door of doors) assertNotRevoked(draft, standingsAt(draft, door, userId));
    if (asked.otherIdentity) subject.emailDigest = identityDigest(draft.actorId, asked.otherIdentity);
  }

  /** For all the rows that name one person and one door. */
  private async give(mentions: Mention[]): Promise<void> {
    const { draft, memory, report } = this.run;
    const door = mentions[0] && this.open(mentions[0].door);
    const request = door && requestOf(mentions, door, report, draft.now);
    if (!door || !request) return;
    const { first, last } = request;
    const subject = this.subjectOf(last.entry);
    const ids = idsOf(last.door);
    const step = { ...request, earlier: memory.earlier(subject, ids), zone: door.zone, now: draft.now };
    const work = async (): Promise<void> => {
      const { effect, kept, gives } = await this.outcomeOf(subject, withLevelFor(door, step), door);
      if (effect !== 'unchanged') this.assertMayChange(subject, request);
      memory.remember(subject, ids, step.cells, gives);
      for (const { entry } of [first, last]) report.raise(entry.asked.row, effect);
      for (const cell of kept) {
        const { entry, header } = cell === 'StartTime' ? first : last;
        report.keep(entry.asked.row, cell === 'Doors' ? header : entry.asked.row.headerOf(cell));
      }
    };
    await this.attempt(last.entry, work, last.header);
  }

  private async outcomeOf(subject: Subject, step: Step, door: OpenDoor): Promise<Outcome> {
    const { draft, invitations } = this.run;
    const { userId, isNamedByPhone = false } = subject;
    if (userId === undefined) {
      const holders = this.usersOf(step.last.entry).flatMap((id) => standingsAt(draft, door, id));
      return invitations.offer(subject, step, door, holders);
    }
    if (door.roster) return joinGroup(draft, door.roster, userId, step, isNamedByPhone);
    const target = draft.of(door.machine.id, userId);
    const outcome = grantMachine(draft, target, step);
    if (outcome.effect !== 'unchanged' && isNamedByPhone) draft.share(target);
    return outcome;
  }

  private assertMayChange(subject: Subject, request: Request): void {
    // The number may be a new tenant's by now.
    if (subject.hasMoved) throw refuse.identityMoved();
    // A phone and an address can mean one account. The later row must not overrule the other in silence.
    const key = `${personKey(subject)} ${doorKey(request.last.door)}`;
    const rival = this.applied.get(key);
    if (rival && encodeCells(rival.cells) !== encodeCells(request.cells))
      throw refuse.invalid(request.last.header, 'conflictsWithRow', rival.last.entry.asked.row.number);
    this.applied.set(key, request);
  }

  private reportLink(entry: Entry): void {
    const { invitations, report } = this.run;
    const { row } = entry.asked;
    const subject = this.subjectOf(entry);
    const expiresAt = invitations.expiryFor(subject);
    if (report.of(row).status === 'refused' || expiresAt === undefined || !invitations.offers(subject))
      return;
    report.of(row).expiresAt = isoTime(expiresAt);
    if (invitations.codes.has(subject.identityDigest)) report.raise(row, 'invited');
    else report.warn(row, warning.notAccepted(contactHeader(entry.asked)));
  }
}
