import type { INestApplicationContext } from '@nestjs/common';
import type { Command } from 'commander';
import type { Mac } from '../../platform/values/mac.js';
import { parseId, parseMacArgument } from '../terminal.js';
import type * as Summaries from './summaries.js';
import { printSummary, printRows } from './output.js';

interface Options {
  json: boolean;
}

// Loaded on use, so that --help stays quick.
async function load(): Promise<[typeof Summaries, INestApplicationContext]> {
  const [summaries, { openApp }] = await Promise.all([import('./summaries.js'), import('../open-app.js')]);
  return [summaries, await openApp({ mayMigrate: false })];
}

const showing = (parent: Command, name: string, description: string): Command =>
  parent.command(name).description(description).option('--json', 'print JSON', false);

export function addInspectCommands(program: Command, user: Command, machine: Command): void {
  showing(program, 'status', 'print counts, and what waits in the outbox').action(
    async ({ json }: Options) => {
      const [summaries, app] = await load();
      await printSummary(await summaries.status(app), json);
    },
  );
  showing(user, 'list', 'print all users').action(async ({ json }: Options) => {
    const [summaries, app] = await load();
    await printRows(summaries.users(app), json);
  });
  showing(machine, 'list', 'print all machines')
    .option('--deleted', 'print those that were deleted within 30 days instead', false)
    .action(async ({ json, deleted }: Options & { deleted: boolean }) => {
      const [summaries, app] = await load();
      await printRows(deleted ? summaries.deletedMachines(app) : summaries.machines(app), json);
    });
  showing(user, 'show', 'print an account and its access')
    .argument('<user-id>', 'as `user find` prints it', parseId)
    .action(async (id: number, { json }: Options) => {
      const [summaries, app] = await load();
      await printSummary(await summaries.user(app, id), json);
    });
  showing(machine, 'show', 'print a machine and who has access')
    .argument('<mac>', 'in any spelling', parseMacArgument)
    .action(async (mac: Mac, { json }: Options) => {
      const [summaries, app] = await load();
      await printSummary(await summaries.machine(app, mac), json);
    });
}
