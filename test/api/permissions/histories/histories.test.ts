// Random histories through the API. docs/contributors/architecture.md says how to run more of them.
import fc from 'fast-check';
import { sharedServer } from '../../../support/server';
import { COMMANDS, COMMANDS_WITH_GROUPS, JOIN, LET_IN, REPORT } from './commands';
import { ADDS_UP, HOLD_COMMANDS, NO_OVERLAP, share, SLOT_TAKEN } from './holds';
import { Model } from './model';
import { partWithMachine } from './records';
import { DIFFERS, newBuilding, SAME_FILE, SHEET_COMMANDS } from './sheets';
import { reached } from './step';
import { BY_HAND, COMES_BACK, newTwins, OPEN_STATE, REMOVAL, TWIN_COMMANDS } from './twin-doors';
import { newWorld, RATE } from './world';

const server = sharedServer();
const seed = Number(process.env.HISTORY_SEED ?? 1);
const numRuns = Number(process.env.HISTORY_RUNS ?? 80);

function play(opening, commands, runs, prepare) {
  const history = fc.asyncProperty(
    fc.tuple(...opening),
    fc.commands(commands, { maxCommands: 30, size: 'max' }),
    fc.constantFrom('delete', 'transfer'),
    async (first, drawn, ending) => {
      const [model, real] = [new Model(RATE), await newWorld(server, RATE)];
      await prepare?.(real, server);
      await fc.asyncModelRun(() => ({ model, real }), [...first, ...drawn]);
      await partWithMachine(ending, model, real);
    },
  );
  return fc.assert(history, { seed, numRuns: runs, unbiased: true });
}

const byBoth = (...names) =>
  expect.arrayContaining(names.flatMap((name) => [`${name} by owner`, `${name} by admin`]));

test(
  'the nine rules hold after every step of any history, and checkAccess and the passcodes follow the model',
  async () => {
    await play([], COMMANDS, numRuns);

    const rules = [...reached].flatMap((name) => /^\d/.exec(name) ?? []);
    expect([...new Set(rules)].sort().join('')).toBe('123456789');
    expect([...reached]).toEqual(
      byBoth('grant', 'edit', 'approval', 'top-up', 'echo', 'acceptance', 'adjustment', 'revocation'),
    );
  },
  numRuns * 3000,
);

test(
  'no change to a group undoes a revocation or a demotion, or gives more than its caller could grant',
  async () => {
    await play([JOIN], COMMANDS_WITH_GROUPS, numRuns / 2);
    expect([...reached]).toEqual(byBoth('joining', 'leaving', 'group edit', 'demotion'));
  },
  numRuns * 3000,
);

test(
  'no reservations overlap, a hold gives no access and changes no record, and every statement adds up',
  async () => {
    await play([LET_IN], [...COMMANDS, ...HOLD_COMMANDS, REPORT, REPORT], numRuns / 2, share);
    expect([...reached]).toEqual(byBoth('closure', 'end of a hold'));
    expect([...reached]).toEqual(
      expect.arrayContaining([
        ...[
          'reservation by tenant',
          'reservation by neighbour',
          'correction by tenant',
          'correction by owner',
        ],
        ...[NO_OVERLAP, SLOT_TAKEN, ADDS_UP],
      ]),
    );
  },
  numRuns * 3000,
);

test(
  'a door that leaves a group and comes back gives what its twin gives, which stayed',
  async () => {
    const history = fc.asyncProperty(
      fc.commands(TWIN_COMMANDS, { maxCommands: 30, size: 'max' }),
      async (drawn) => {
        const twins = await newTwins(server);
        await fc.asyncModelRun(() => twins, drawn);
      },
    );
    await fc.assert(history, { seed, numRuns: numRuns / 2, unbiased: true });
    expect([...reached]).toEqual(expect.arrayContaining([COMES_BACK, BY_HAND, REMOVAL, OPEN_STATE]));
  },
  numRuns * 3000,
);

test(
  'the same file changes nothing after any history',
  async () => {
    const history = fc.asyncProperty(
      fc.commands(SHEET_COMMANDS, { maxCommands: 20, size: 'max' }),
      async (drawn) => {
        const building = await newBuilding(server);
        await fc.asyncModelRun(() => building, drawn);
      },
    );
    await fc.assert(history, { seed, numRuns: numRuns / 2, unbiased: true });
    expect([...reached]).toEqual(expect.arrayContaining([SAME_FILE, DIFFERS]));
  },
  numRuns * 3000,
);
