import type { AccessChange } from '../access/changes/access-changes.js';
import type { ChangeContext } from '../access/changes/context.js';
import { hasManagerRecord, type Standing } from '../access/standing.js';
import type { Standings } from '../access/standings.js';

/** The managers whose right to give access a change may have moved, as they stand after it. */
export async function managersAffectedBy(
  standings: Standings,
  { tx, machine }: ChangeContext,
  change: AccessChange,
): Promise<Standing[]> {
  if (change.kind === 'records')
    return change.changes.filter(({ before }) => hasManagerRecord(before)).map(({ after }) => after);
  // A record that lowers a manager may have a schedule, and schedules follow the machine's clock.
  const movesZone = change.kind === 'machine' && change.before.timeZone !== machine.timeZone;
  return movesZone ? standings.ofManagers(tx, machine) : [];
}
