import { NO_ACCESS, WEAKEST_MANAGER } from '../../access/standing.js';
import { bulkLoad } from '../../platform/database/bulk-load.js';
import type { MysqlAddress } from '../../platform/database/mysql-options.js';
import type { Store } from '../../platform/database/open.js';
import type { Transaction } from '../../platform/database/queries.js';
import { SecretBox } from '../../platform/secrets/secret-box.js';
import { Progress } from '../../platform/telemetry/progress.js';
import { Copier } from './copier.js';
import { copyApplications, copyLog, copyRecords } from './copy-history.js';
import { copyMachines } from './copy-machines.js';
import { copyUsers } from './copy-users.js';
import { OLD_TABLES, OldDatabase } from './old-database.js';
import { Parents } from './parents.js';

const holdersOf = (passcode: string, where: string): string =>
  `INSERT INTO passcode_holders (machineId, userId, passcode, opensAt)
   SELECT machineId, userId, '${passcode}', MIN(COALESCE(startsAt, 0)) FROM permission_records WHERE ${where} GROUP BY machineId, userId`;

/** What Latchkey keeps as it goes, and the old server did not. */
const DERIVED = [
  // The old times are all alike, so only a report from someone with no record at all can be judged.
  `UPDATE log_entries SET authorized = 0 WHERE NOT EXISTS
   (SELECT 1 FROM permission_records r WHERE r.userId = log_entries.userId AND r.machineId = log_entries.machineId)`,
  `INSERT INTO contacts (userId, machineId) SELECT userId, machineId FROM permission_records
   UNION SELECT userId, machineId FROM applications UNION SELECT DISTINCT userId, machineId FROM log_entries`,
  holdersOf('adminPass', `level <= ${WEAKEST_MANAGER}`),
  // Even at level 5: they were revoked from something.
  holdersOf('userPass', 'TRUE'),
  // A level 5 or 6 that no grant has followed is a revocation, which groups and sheets must not undo.
  `UPDATE permission_records SET demotes = 1 WHERE id IN (SELECT id FROM (
     SELECT DISTINCT r.id FROM permission_records r LEFT JOIN permission_records newer
       ON newer.userId = r.userId AND newer.machineId = r.machineId AND newer.id > r.id AND newer.level < ${NO_ACCESS}
     WHERE r.level >= ${NO_ACCESS} AND newer.id IS NULL) closures)`,
];

export interface ImportJob {
  from: MysqlAddress;
  zone: string;
  /** Absent for a dry run. It is opened only once the source is known to be good. */
  openTarget?: () => Promise<Store>;
  print(line: string): void;
}

/** Prints each finding as it is met, since there may be more than memory holds, and then the totals. */
export async function importOldServer(job: ImportJob): Promise<void> {
  const source = await OldDatabase.open(job.from);
  try {
    const ignored = await source.survey();
    const target = await job.openTarget?.();
    const progress = new Progress();
    let totals = { findings: 0, repairedValues: 0 };
    const fill = async (tx?: Transaction): Promise<void> => {
      const copier = new Copier(source, tx, progress, (line) => {
        job.print(line);
      });
      const parents = await Parents.after(source);
      await copyUsers(copier);
      await copyMachines(copier, target?.secrets ?? new SecretBox(Buffer.alloc(32)));
      await copyRecords(copier, parents, job.zone);
      await copyApplications(copier, parents, job.zone);
      await copyLog(copier, parents);
      for (const sql of DERIVED) await tx?.run(sql);
      totals = copier;
    };
    await (target ? bulkLoad(target, { command: 'import', fill }) : fill());

    job.print(target ? '\nImported:' : '\nDry run, so nothing was written. An import would bring:');
    for (const table of OLD_TABLES) job.print(`  ${table}: ${progress.countOf(table)} rows`);
    job.print(`Windows were read in ${job.zone} (TIME_ZONE).`);
    job.print(`Values repaired, which a latin1 connection had garbled: ${totals.repairedValues}.`);
    job.print('Tokens and push tokens are dropped, so everyone logs in again.');
    job.print(`Ignored: ${ignored.join(', ') || 'nothing'}.`);
    job.print(`Findings to check, listed above: ${totals.findings}.`);
  } finally {
    source.close();
  }
}
