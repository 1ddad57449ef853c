import type { Command } from 'commander';
import { certificateFile, mysqlUrl, parseAs } from '../platform/config/environment.js';
import { loadSecretBox } from '../platform/secrets/secret-key.js';
import { Progress } from '../platform/telemetry/progress.js';
import { printAside } from '../platform/telemetry/print-aside.js';
import { settingsForCommand } from './load-settings.js';
import { print } from './terminal.js';

async function migrate(): Promise<void> {
  const { openStore } = await import('../platform/database/open.js');
  const { applied } = await openStore(settingsForCommand());
  print(applied.map((name) => `Applied ${name}`).join('\n') || 'The database is up to date.');
}

async function importData({
  from,
  caFile,
  dryRun,
}: {
  from: string;
  caFile?: string;
  dryRun?: true;
}): Promise<void> {
  const settings = settingsForCommand();
  const url = parseAs('--from', mysqlUrl, from);
  const ca = caFile === undefined ? undefined : parseAs('--ca-file', certificateFile, caFile);
  const [{ connect }, { importOldServer }] = await Promise.all([
    import('../platform/database/open.js'),
    import('./import/import.js'),
  ]);
  await importOldServer({
    from: { url, ca },
    zone: settings.timeZone,
    openTarget: dryRun ? undefined : () => connect(settings),
    print,
  });
}

async function backup(file: string): Promise<void> {
  const settings = settingsForCommand();
  const [{ assertDatabaseExists, connect, describeDatabase }, { backUp }, { isStandardOutput }] =
    await Promise.all([
      import('../platform/database/open.js'),
      import('./backup/backup.js'),
      import('./backup/destination.js'),
    ]);
  assertDatabaseExists(settings);
  const progress = new Progress();
  await backUp(await connect(settings), file, progress);
  const [say, where] = isStandardOutput(file) ? [printAside, 'standard output'] : [print, file];
  say(
    `Wrote ${progress.total} rows to ${where}, from ${describeDatabase(settings)}. Restoring it needs the same SECRET_KEY.`,
  );
}

async function restoreData(file: string): Promise<void> {
  const settings = settingsForCommand();
  const [{ connect, describeDatabase }, { openBackup, restore }] = await Promise.all([
    import('../platform/database/open.js'),
    import('./backup/restore.js'),
  ]);
  const source = await openBackup(file, loadSecretBox(settings, false));
  const progress = new Progress();
  await restore(await connect(settings), source, progress);
  print(
    `Restored ${progress.total} rows from ${file === '-' ? 'standard input' : file}, into ${describeDatabase(settings)}.`,
  );
}

export function addDataCommands(program: Command): void {
  program
    .command('migrate')
    .description('bring the database up to date, as every start also does')
    .action(migrate);
  program
    .command('import')
    .description("copy the old server's data into an empty database")
    .requiredOption('--from <url>', 'the old database, as mysql://user:password@host/name; it is only read')
    .option('--ca-file <file>', 'use TLS, and trust this certificate authority')
    .option('--dry-run', 'print the report and write nothing')
    .action(importData);
  program
    .command('backup')
    .argument('<file>', '- is standard output')
    .description('write one consistent snapshot; safe while serving')
    .action(backup);
  program
    .command('restore')
    .argument('<file>', '- is standard input')
    .description('load a backup into an empty database of either engine')
    .action(restoreData);
  program
    .command('rotate-key')
    .description('encrypt everything again under NEW_SECRET_KEY; stop every server first')
    .action(async () => (await import('./rotate-key.js')).rotateKey(settingsForCommand()));
}
