import type { Command } from 'commander';
import type { Mac } from '../platform/values/mac.js';
import type * as RepairActions from './repair-actions.js';
import { parseId, parseMacArgument, print } from './terminal.js';

// Loaded on use, so that --help stays quick.
const actions = (): Promise<typeof RepairActions> => import('./repair-actions.js');

function addUserCommands(user: Command): void {
  const forUser = (name: string, description: string): Command =>
    user.command(name).description(description).argument('<user-id>', 'as `user find` prints it', parseId);
  user
    .command('find')
    .description("print an account's id")
    .argument('<phone-or-email>')
    .action(async (text: string) => (await actions()).findUser(text));
  user
    .command('create')
    .description('make an account with a password from standard input, and print its id')
    .argument('<phone-or-email>')
    .requiredOption('--name <name>', 'what others see')
    .option('--json', 'print JSON')
    .action(async (text: string, { name, json }: { name: string; json?: true }) => {
      const id = await (await actions()).createUser(text, name);
      print(json ? JSON.stringify({ id }) : String(id));
    });
  forUser('block', 'shut an account out, and revoke it on every machine that it does not own')
    .option('--delete-machines', 'also delete the machines that it owns, which frees their MACs')
    .action(async (id: number, options: { deleteMachines?: true }) =>
      (await actions()).blockUser(id, options.deleteMachines ?? false),
    );
  forUser('unblock', 'let an account log in again').action(async (id: number) =>
    (await actions()).unblockUser(id),
  );
  for (const kind of ['phone', 'email'] as const)
    forUser(`set-${kind}`, `give an account another ${kind}`)
      .argument(`<${kind}>`)
      .action(async (id: number, text: string) => (await actions()).setUserIdentity(id, kind, text));
  forUser(
    'set-password',
    "set a password from standard input, end the account's sessions, keys, webhooks and invitations, replace its PINs, and make its passcodes due",
  ).action(async (id: number) => (await actions()).setUserPassword(id));
  forUser('clear-two-factor', "remove an account's second factor").action(async (id: number) =>
    (await actions()).clearTwoFactor(id),
  );
  forUser('export', 'print all that is stored about a user, as JSON').action(async (id: number) =>
    (await actions()).exportUser(id),
  );
  forUser('delete', 'delete an account for good, as its user could').action(async (id: number) =>
    (await actions()).deleteUser(id),
  );
}

function addMachineCommands(machine: Command): void {
  const forUser = (name: string, description: string): Command =>
    machine
      .command(name)
      .description(description)
      .argument('<mac>', 'in any spelling', parseMacArgument)
      .argument('<user-id>', 'as `user find` prints it', parseId);
  forUser('grant-manufacturer', 'give a user level 0').action(async (mac: Mac, id: number) =>
    (await actions()).giveLevelZero(mac, id),
  );
  forUser(
    'reassign',
    'give a machine to its rightful owner; everyone else drops to level 5, and its price, limits and balances are reset',
  )
    .option('--keep-users', 'drop only the old owner, and reset nothing')
    .action(async (mac: Mac, id: number, options: { keepUsers?: true }) =>
      (await actions()).reassignMachine(mac, id, options.keepUsers ?? false),
    );
  machine
    .command('set-mac')
    .description('give a machine another MAC')
    .argument('<machine-id>', "as the import's report names it", parseId)
    .argument('<mac>', 'the new MAC', parseMacArgument)
    .action(async (id: number, mac: Mac) => (await actions()).setMachineMac(id, mac));
  machine
    .command('restore')
    .description('bring back a machine that was deleted within 30 days, for its owner alone')
    .argument('<machine-id>', 'as `machine list --deleted` prints it', parseId)
    .action(async (id: number) => (await actions()).restoreDeletedMachine(id));
}

export function addRepairCommands(program: Command, user: Command, machine: Command): void {
  addUserCommands(user);
  addMachineCommands(machine);
  const messages = program.command('messages').description('list or retry undelivered messages');
  messages
    .command('list')
    .description('print those that wait or were given up, as tab-separated lines')
    .action(async () => (await actions()).listMessages());
  messages
    .command('retry')
    .description('send pushes and webhooks again now')
    .argument('[ids...]', 'as `messages list` prints them', (text: string, ids?: number[]) => [
      ...(ids ?? []),
      parseId(text),
    ])
    .option('--all', 'every undelivered one')
    .action(async (ids: number[], options: { all?: true }) =>
      (await actions()).retry(ids, options.all ?? false),
    );
}
