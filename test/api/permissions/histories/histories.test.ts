// Random histories through the API. To search further: HISTORY_SEED=7 HISTORY_RUNS=2000 npx jest histories
import fc from 'fast-check';
import { sharedServer } from '../../../support/server';
import { COMMANDS } from './commands';
import { Model } from './model';
import { partWithMachine } from './records';
import { reached } from './step';
import { newWorld, RATE } from './world';

const server = sharedServer();
const seed = Number(process.env.HISTORY_SEED ?? 1);
const numRuns = Number(process.env.HISTORY_RUNS ?? 80);

test(
  'the nine rules hold after every step of any history, and checkAccess and the passcodes follow the model',
  async () => {
    const history = fc.asyncProperty(
      fc.commands(COMMANDS, { maxCommands: 30, size: 'max' }),
      fc.constantFrom('delete', 'transfer'),
      async (commands, ending) => {
        const [model, real] = [new Model(RATE), await newWorld(server, RATE)];
        await fc.asyncModelRun(() => ({ model, real }), commands);
        await partWithMachine(ending, model, real);
      },
    );
    await fc.assert(history, { seed, numRuns, unbiased: true });

    const rules = [...reached].flatMap((name) => /^\d/.exec(name) ?? []);
    expect([...new Set(rules)].sort().join('')).toBe('123456789');
    for (const name of [
      'grant',
      'edit',
      'approval',
      'top-up',
      'echo',
      'acceptance',
      'adjustment',
      'revocation',
    ])
      expect([...reached]).toEqual(expect.arrayContaining([`${name} by owner`, `${name} by admin`]));
  },
  numRuns * 3000,
);
