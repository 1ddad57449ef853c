import { readFileSync } from 'node:fs';
import { setDefaultAutoSelectFamilyAttemptTimeout } from 'node:net';
import { setFlagsFromString } from 'node:v8';
import { Command, CommanderError } from 'commander';
import { releaseHangups } from '../app/hangups.js';
import { OperatorError, UsageError } from '../platform/errors/operator-error.js';
import { Refusal } from '../platform/errors/refusal.js';
import { CONNECT_TIMEOUT } from '../platform/values/addresses.js';
import { addDataCommands } from './data-commands.js';
import type { Recipients } from './doctor/doctor.js';
import { addInspectCommands } from './inspect/inspect-commands.js';
import { loadSettings, readSettingsFile } from './load-settings.js';
import { addRepairCommands } from './repair-commands.js';
import { parseId } from './terminal.js';

const FAILED = 1;
const MISUSED = 2;
/** The commands that outlive a SIGHUP. */
const SERVERS = ['serve', 'worker'];

async function serve(roles: { api: boolean; worker: boolean }): Promise<void> {
  const settings = loadSettings();
  await (await import('../app/run.js')).run(settings, roles);
}

function createProgram(): Command {
  const { version } = JSON.parse(readFileSync(new URL('../../package.json', import.meta.url), 'utf8')) as {
    version: string;
  };
  const program = new Command('latchkey')
    .description('A server for sharing Bluetooth locks and machines. Settings come from the environment.')
    .version(version)
    .option('--settings <file>', 'also read settings from this file of NAME=value lines')
    .hook('preAction', (command, action) => {
      if (!SERVERS.includes(action.name())) releaseHangups();
      const { settings } = command.opts<{ settings?: string }>();
      if (settings !== undefined) readSettingsFile(settings);
    })
    .addHelpText('after', '\nExit codes: 0 done, 1 failed, 2 a wrong argument or setting.')
    .exitOverride();
  program
    .command('serve')
    .description('serve the API and deliver messages')
    .option('--no-worker', 'leave delivery to `latchkey worker`')
    .action(({ worker }: { worker: boolean }) => serve({ api: true, worker }));
  program
    .command('worker')
    .description('deliver messages, watch passcodes and prune, without the API')
    .action(() => serve({ api: false, worker: true }));
  program
    .command('doctor')
    .description('check the settings, database, Redis, certificate and providers')
    .option('--push <user-id>', 'send a test push to this user', parseId)
    .option('--text <phone>', 'send a test text, which costs money')
    .option('--mail <address>', 'send a test mail')
    .action(async (recipients: Recipients) =>
      (await import('./doctor/doctor.js')).doctor(loadSettings(), recipients),
    );
  addDataCommands(program);
  const user = program.command('user').description('look at, make or repair an account');
  const machine = program.command('machine').description('look at or repair a machine');
  addInspectCommands(program, user, machine);
  addRepairCommands(program, user, machine);
  return program;
}

function exitCodeFor(error: unknown): number {
  // Commander has printed its own message.
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : MISUSED;
  const isMisuse = error instanceof UsageError || error instanceof Refusal;
  // An error with a code comes from the system or the database, and its message says it all.
  const isExplained =
    isMisuse || error instanceof OperatorError || (error instanceof Error && 'code' in error);
  const text = error instanceof Error ? (isExplained ? error.message : error.stack) : String(error);
  process.stderr.write(`latchkey: ${text ?? ''}\n`);
  return isMisuse ? MISUSED : FAILED;
}

/** Runs the command that the arguments name, and returns its exit code. */
export function runProgram(): Promise<number> {
  // On a large host V8 lets garbage grow to four times the live heap, which doubles the resident size.
  setFlagsFromString('--heap-growing-percent=25');
  // With many requests in flight V8 may take one of their objects for long-lived, which costs a third of the throughput.
  setFlagsFromString('--no-allocation-site-pretenuring');
  setDefaultAutoSelectFamilyAttemptTimeout(CONNECT_TIMEOUT);
  // As with `latchkey messages list | head`.
  process.stdout.on('error', () => undefined);
  return createProgram()
    .parseAsync()
    .then(() => 0, exitCodeFor);
}
