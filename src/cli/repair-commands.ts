import type { Command } from 'commander';
import type { Mac } from '../platform/values/mac.js';
import type * as RepairActions from './repair-actions.js';
import { parseId, parseMacArgument, print } from './terminal.js';

// Loaded on use, so that --help stays quick.
const actions = (): Promise<typeof RepairActions> => import('./repair-actions.js');

export function addRepairCommands(program: Command, user: Command, machine: Command): void {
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
  user
    .command('block')
    .description('shut an account out, and revoke it on every machine that it does not own')
    .argument('<user-id>', 'as `user find` prints it', parseId)
    .action(async (id: number) => (await actions()).blockUser(id));
  user
    .command('unblock')
    .description('let an account log in again')
    .argument('<user-id>', 'as `user find` prints it', parseId)
    .action(async (id: number) => (await actions()).unblockUser(id));
  for (const kind of ['phone', 'email'] as const) {
    user
      .command(`set-${kind}`)
      .description(`give an account another ${kind}`)
      .argument('<user-id>', 'as `user find` prints it', parseId)
      .argument(`<${kind}>`)
      .action(async (id: number, text: string) => (await actions()).setUserIdentity(id, kind, text));
  }
  user
    .command('set-password')
    .description(
      "set a password from standard input, replace the account's PINs, and end its session, keys, gateway keys, webhooks and invitations",
    )
    .argument('<user-id>', 'as `user find` prints it', parseId)
    .action(async (id: number) => (await actions()).setUserPassword(id));

  const forUser = (name: string, description: string): Command =>
    machine
      .command(name)
      .description(description)
      .argument('<mac>', 'in any spelling', parseMacArgument)
      .argument('<user-id>', 'as `user find` prints it', parseId);
  forUser('grant-manufacturer', 'give a user level 0').action(async (mac: Mac, id: number) =>
    (await actions()).giveLevelZero(mac, id),
  );
  forUser('reassign', 'give a machine to its rightful owner; everyone else drops to level 5')
    .option('--keep-users', 'drop only the old owner')
    .action(async (mac: Mac, id: number, options: { keepUsers?: true }) =>
      (await actions()).reassignMachine(mac, id, options.keepUsers ?? false),
    );
  machine
    .command('set-mac')
    .description('give a machine another MAC')
    .argument('<machine-id>', "as the import's report names it", parseId)
    .argument('<mac>', 'the new MAC', parseMacArgument)
    .action(async (id: number, mac: Mac) => (await actions()).setMachineMac(id, mac));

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
