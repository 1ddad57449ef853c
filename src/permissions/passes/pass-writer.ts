import { isDeepStrictEqual } from 'node:util';
import { Injectable } from '@nestjs/common';
import type { Occasion } from '../../access/changes/context.js';
import { Journal } from '../../access/changes/journal.js';
import { changesAnything, RecordWriter, USERS_AT_ONCE } from '../../access/changes/record-writer.js';
import { loadDemotions } from '../../access/demotions.js';
import { assertMayChange } from '../../access/grant-rules.js';
import { machineIds } from '../../access/machine-lists.js';
import {
  byMachine,
  machinesOf,
  pairKey,
  type RecordChange,
  type Standing,
  WEAKEST_WITH_ACCESS,
} from '../../access/standing.js';
import { Standings } from '../../access/standings.js';
import { PinPlanner } from '../../machines/devices/pins/pin-planner.js';
import { PinWishes } from '../../machines/devices/pins/pin-wishes.js';
import { Pass } from '../../platform/database/entities/pass.js';
import { User } from '../../platform/database/entities/user.js';
import type { Transaction } from '../../platform/database/queries.js';
import { SecretBox } from '../../platform/secrets/secret-box.js';
import { digest, PASS_CODE_PREFIX, randomHex } from '../../platform/secrets/tokens.js';
import { chunksOf, groupBy } from '../../platform/values/collections.js';
import { flatMapInSlices, inSlices } from '../../platform/values/slices.js';
import type { Instant } from '../../platform/values/time-zone.js';
import { passDoors } from './door-lists.js';
import { following } from './pass-records.js';
import type { PassTerms, StoredPass } from './pass-rows.js';

/** Who changes passes, with their standing at each machine that those passes have or are to have. The machines are locked. */
export interface PassOccasion extends Occasion {
  actorId: number;
  actors: Standing[];
}

export interface NewPass extends PassTerms {
  name: string;
  calendarId: number | null;
  /** The digits that its PIN should have, or ''. */
  pin: string;
}

export interface PassChange {
  before: StoredPass;
  after: StoredPass;
}

const columnsOf = (pass: PassTerms): Partial<Pass> => ({
  startsAt: pass.startsAt,
  endsAt: pass.endsAt,
  schedule: pass.schedule,
  maxUses: pass.maxUses,
  cancelledAt: pass.cancelledAt,
  overAt: Math.min(pass.endsAt, pass.cancelledAt ?? Infinity),
});

/** A manager's cancellation, which no feed undoes. */
export const endedForGood = (pass: StoredPass, now: Instant): PassChange => ({
  before: pass,
  after: { ...pass, cancelledAt: pass.cancelledAt ?? now, endedForGood: 1 },
});

/** Writes passes, and makes their holders' records follow. A pass's row is locked before its machines. */
@Injectable()
export class PassWriter {
  constructor(
    private readonly secrets: SecretBox,
    private readonly standings: Standings,
    private readonly records: RecordWriter,
    private readonly journal: Journal,
    private readonly wishes: PinWishes,
    private readonly planner: PinPlanner,
  ) {}

  async open(tx: Transaction, actorId: number, ids: number[]): Promise<PassOccasion> {
    const actors = await this.standings.lock(tx, actorId, ids);
    return { tx, actorId, actors, now: Date.now() };
  }

  /** Returns their ids. It does not ask whether they are allowed: `assertMayMake` does. */
  async create(occasion: PassOccasion, passes: NewPass[]): Promise<number[]> {
    const { tx, actorId, now } = occasion;
    const made: (PassTerms & Pick<Pass, 'id' | 'userId'>)[] = [];
    await inSlices(passes, async (pass) => {
      const userId = await tx.insert(User, { name: pass.name, registerType: 0, createdAt: now });
      const id = await tx.insert(Pass, {
        ...columnsOf(pass),
        ...this.newCode(),
        userId,
        creatorId: actorId,
        calendarId: pass.calendarId,
        farthestEnd: pass.endsAt,
        createdAt: now,
        endedForGood: false,
        nameErased: false,
      });
      await tx.run('UPDATE users SET passId = ? WHERE id = ?', id, userId);
      await this.wishes.set(tx, userId, pass.pin);
      made.push({ ...pass, id, userId });
    });
    await passDoors.store(tx, made);
    await this.write(occasion, await this.recordChanges(occasion, made));
    return made.map(({ id }) => id);
  }

  /** Refuses unless the actor could make each change to the holder's records by a grant of their own. */
  async assertMayChange(occasion: PassOccasion, pass: StoredPass): Promise<void> {
    const actorAt = byMachine(occasion.actors);
    for (const { before, after } of await this.recordChanges(occasion, [pass]))
      assertMayChange(actorAt.get(after.machine.id), before, after, WEAKEST_WITH_ACCESS, occasion.now);
  }

  /** It does not ask whether the changes are allowed. */
  async save(occasion: PassOccasion, changes: PassChange[]): Promise<void> {
    const { tx } = occasion;
    const real = changes.filter(({ before, after }) => !isDeepStrictEqual(before, after));
    await inSlices(real, ({ after }) =>
      tx.orm.update(
        Pass,
        { id: after.id },
        {
          ...columnsOf(after),
          farthestEnd: Math.max(after.farthestEnd, after.endsAt),
          endedForGood: after.endedForGood === 1,
        },
      ),
    );
    const moved = real.filter(({ before, after }) => !isDeepStrictEqual(before.machineIds, after.machineIds));
    await passDoors.store(
      tx,
      moved.map(({ after }) => after),
    );
    await this.write(
      occasion,
      await this.recordChanges(
        occasion,
        real.map(({ after }) => after),
      ),
    );
  }

  async rename(tx: Transaction, { id, userId }: StoredPass, name: string): Promise<void> {
    await tx.orm.update(Pass, { id }, { nameErased: false });
    await tx.orm.update(User, { id: userId }, { name });
  }

  /** Gives the pass a new code and new PINs. */
  async renew(occasion: PassOccasion, pass: StoredPass): Promise<void> {
    const { tx, now } = occasion;
    await tx.orm.update(Pass, { id: pass.id }, this.newCode());
    await this.planner.changeWish(tx, pass.userId, '', now);
    const entry = { action: 'pass.renewed', userId: pass.userId, after: { PassId: pass.id } } as const;
    await this.journal.note(
      occasion,
      pass.machineIds.map((machineId) => ({ ...entry, machineId })),
    );
  }

  private newCode(): Pick<Pass, 'code' | 'codeDigest'> {
    const code = PASS_CODE_PREFIX + randomHex(16);
    return { code: this.secrets.seal(code), codeDigest: digest(code) };
  }

  private async recordChanges(
    { tx, actors, now }: PassOccasion,
    passes: (PassTerms & Pick<Pass, 'userId'>)[],
  ): Promise<RecordChange[]> {
    if (passes.length === 0) return [];
    const userIds = passes.map(({ userId }) => userId);
    const machines = machinesOf(actors);
    const holders = await this.standings.ofUsersAt(tx, machines, userIds);
    const holderAt = new Map(holders.map((holder) => [pairKey(holder.machine.id, holder.userId), holder]));
    const demotionsOf = await loadDemotions(tx, machineIds(actors), userIds);
    return flatMapInSlices(passes, (pass) =>
      machines
        .map(
          (machine) =>
            holderAt.get(pairKey(machine.id, pass.userId)) ?? { userId: pass.userId, machine, records: [] },
        )
        .map((before) => ({ before, after: following(before, pass, demotionsOf, now) }))
        .filter(changesAnything),
    );
  }

  private write({ tx, actorId, actors, now }: PassOccasion, changes: RecordChange[]): Promise<void> {
    const actorAt = byMachine(actors);
    return inSlices(
      groupBy(changes, ({ after }) => after.machine.id),
      ([machineId, there]) =>
        inSlices(chunksOf(there, USERS_AT_ONCE), (some) =>
          this.records.writeAll(
            { tx, machine: actorAt.get(machineId).machine, actorId, now },
            some,
            'manager',
          ),
        ),
    );
  }
}
