// Records are never deleted, so a door gathers past guests for years. What concerns today must not pay for them.
import { isDeepStrictEqual } from 'node:util';
import { NO_ACCESS } from '../../src/access/standing.js';
import type {
  MachinePermissionsResponse,
  PeopleResponse,
  TimelineResponse,
} from '../../src/generated/models.js';
import type { Store } from '../../src/platform/database/open.js';
import type { Transaction } from '../../src/platform/database/queries.js';
import { DAY } from '../../src/platform/values/duration.js';
import { fill, macOf, phoneOf, tokenOf } from './seed.js';
import { median, type Target } from './target.js';

const WARM_UP_CALLS = 5;
const CALLS = 41;
const OWNER_LEVEL = 1;
const GUEST_LEVEL = 4;
const HISTORY = 5 * 365 * DAY;
const STAY = 3 * DAY;

interface Door {
  id: number;
  ownerId: number;
  pastGuests: number;
  /** The past guests' user ids follow this one. */
  idBeforeGuests: number;
}

// The owners and the current guests are users from seed.ts. The other ids lie above all that it uses.
const FEW: Door = { id: 200_001, ownerId: 7001, pastGuests: 2000, idBeforeGuests: 200_000 };
const MANY: Door = { id: 200_002, ownerId: 7002, pastGuests: 20_000, idBeforeGuests: 300_000 };
/** Their ids and records are older than every past guest's, so reading from the newest does not find them early. */
const CURRENT_GUESTS = Array.from({ length: 20 }, (_, index) => 7100 + index);

interface Stay {
  userId: number;
  startsAt: number;
  /** When the window ends, or when the guest was revoked. */
  until: number;
  isRevoked: boolean;
}

function pastStays({ pastGuests, idBeforeGuests }: Door, now: number): Stay[] {
  return Array.from({ length: pastGuests }, (_, index) => {
    const until = now - DAY - Math.floor((HISTORY * (pastGuests - index)) / pastGuests);
    return { userId: idBeforeGuests + index + 1, startsAt: until - STAY, until, isRevoked: index % 10 === 9 };
  });
}

/** The door's passcode has never been changed, so every past guest still holds it and a change is overdue. */
async function seedDoor(tx: Transaction, { secrets }: Store, door: Door, now: number): Promise<void> {
  const { id: machineId, ownerId } = door;
  const past = pastStays(door, now);
  const current = CURRENT_GUESTS.map((userId) => ({
    userId,
    startsAt: now - DAY,
    until: now + 30 * DAY,
    isRevoked: false,
  }));
  const stays = [...current, ...past];
  await tx.insertRows(
    'users',
    ['id', 'name', 'phone', 'registerType', 'createdAt'],
    past.map(({ userId, startsAt }) => [userId, `房客${userId}`, phoneOf(userId), 0, startsAt]),
  );
  await fill(tx, 'machines', 1, () => ({
    id: machineId,
    mac: macOf(machineId),
    macKey: macOf(machineId),
    name: '前门',
    type: 0,
    moneyCents: 0,
    ownerId,
    adminPass: secrets.seal('480213'),
    userPass: secrets.seal('771904'),
    passcodeDueAt: past[0]?.until ?? null,
  }));
  await tx.insertRows(
    'permission_records',
    ['userId', 'machineId', 'level', 'moneyCents', 'startsAt', 'endsAt'],
    [
      [ownerId, machineId, OWNER_LEVEL, 0, null, null],
      ...stays.map(({ userId, startsAt, until, isRevoked }) =>
        isRevoked
          ? [userId, machineId, NO_ACCESS, 0, startsAt, null]
          : [userId, machineId, GUEST_LEVEL, 0, startsAt, until],
      ),
    ],
  );
  await tx.insertRows(
    'contacts',
    ['userId', 'machineId'],
    [[ownerId, machineId], ...stays.map(({ userId }) => [userId, machineId])],
  );
  await tx.insertRows(
    'passcode_holders',
    ['machineId', 'userId', 'passcode', 'opensAt', 'dueAt'],
    [
      ...['adminPass', 'userPass'].map((passcode) => [machineId, ownerId, passcode, 0, null]),
      ...stays.map(({ userId, startsAt, until }) => [machineId, userId, 'userPass', startsAt, until]),
    ],
  );
}

interface Question {
  operationId: string;
  body: (door: Door, call: number) => object;
  /** The users whom the answer names, or whom the change has reached. */
  usersIn: (answer: string, door: Door) => number[] | Promise<number[]>;
}

const idsOf = (rows: { User: { id: number } }[]): number[] => rows.map(({ User }) => User.id);

/** The change comes last: its first call drops the past guests as holders, and the reads should meet those rows. */
const questionsAt = ({ database }: Store, now: number): Question[] => [
  {
    operationId: 'listMachinePermissions',
    body: ({ id }) => ({ MacList: [{ Mac: macOf(id) }], Current: true }),
    usersIn: (answer) => idsOf((JSON.parse(answer) as MachinePermissionsResponse).PermissionDetail),
  },
  {
    operationId: 'getTimeline',
    body: ({ id }) => ({
      Mac: macOf(id),
      From: new Date(now).toISOString(),
      To: new Date(now + 7 * DAY).toISOString(),
    }),
    usersIn: (answer) => idsOf((JSON.parse(answer) as TimelineResponse).People),
  },
  {
    operationId: 'listPeople',
    body: ({ id }) => ({ MacList: [{ Mac: macOf(id) }], Current: true, Limit: 50 }),
    usersIn: (answer) => idsOf((JSON.parse(answer) as PeopleResponse).People),
  },
  {
    operationId: 'updateMachine',
    body: ({ id }, call) => ({ MachineInfo: { Mac: macOf(id), UserPass: String(100_000 + call) } }),
    // Its answer names nobody. The holders of the new passcode are those who are told of it.
    usersIn: async (_, { id }) => {
      const sql = "SELECT userId FROM passcode_holders WHERE machineId = ? AND passcode = 'userPass'";
      return (await database.rows<{ userId: number }>(sql, id)).map(({ userId }) => userId);
    },
  },
];

const areCurrentGuests = (userIds: number[], { ownerId }: Door): boolean =>
  isDeepStrictEqual(
    userIds.filter((id) => id !== ownerId).toSorted((a, b) => a - b),
    CURRENT_GUESTS,
  );

export interface GuestTime {
  label: string;
  /** The median at the door with 2,000 past guests. */
  fewMs: number;
  /** The median at the door with 20,000. */
  manyMs: number;
  /** Every answer held all current guests and no past one, so it was not quick for the wrong reason. */
  isRight: boolean;
}

/** The doors take turns, so that a noisy minute weighs on both. */
async function timeQuestion(target: Target, { operationId, body, usersIn }: Question): Promise<GuestTime> {
  const few: number[] = [];
  const many: number[] = [];
  let isRight = true;
  for (let call = 0; call < WARM_UP_CALLS + CALLS; call++) {
    for (const door of [FEW, MANY]) {
      const answer = await target.call(operationId, { ...body(door, call), Token: tokenOf(door.ownerId) });
      if (call >= WARM_UP_CALLS) (door === FEW ? few : many).push(answer.ms);
      if (!areCurrentGuests(await usersIn(answer.body, door), door)) isRight = false;
    }
  }
  return { label: operationId, fewMs: median(few), manyMs: median(many), isRight };
}

export async function* guestTimes(target: Target, store: Store): AsyncGenerator<GuestTime> {
  const now = Date.now();
  for (const door of [FEW, MANY]) await store.database.write((tx) => seedDoor(tx, store, door, now));
  for (const question of questionsAt(store, now)) yield await timeQuestion(target, question);
}
