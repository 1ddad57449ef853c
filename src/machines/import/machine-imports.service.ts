import { isDeepStrictEqual } from 'node:util';
import { Injectable } from '@nestjs/common';
import { contextOf } from '../../access/changes/context.js';
import { isManager } from '../../access/in-force.js';
import { type Standing, standingByMac } from '../../access/standing.js';
import { Standings } from '../../access/standings.js';
import type { Answer, ImportResponse } from '../../generated/models.js';
import type { ImportRequest, NewMachine } from '../../generated/requests.js';
import type { MachineImportsHandler } from '../../generated/routes/machineImports.js';
import type { ChangeCall } from '../../http/call.js';
import { ImportReport } from '../../http/import-report.js';
import { Settings } from '../../platform/config/settings.js';
import { Database } from '../../platform/database/database.js';
import type { Transaction } from '../../platform/database/queries.js';
import { refuse } from '../../platform/errors/refuse.js';
import { SecretBox } from '../../platform/secrets/secret-box.js';
import { readSheet, type Sheet } from '../../platform/sheets/sheet.js';
import type { SheetRow } from '../../platform/sheets/sheet-row.js';
import { sheetWarning } from '../../platform/sheets/warning.js';
import { isHardwareAddress, looksLikeMistypedMac } from '../../platform/values/mac.js';
import { inSlices } from '../../platform/values/slices.js';
import { assertMayUpdate } from '../machine-fields.js';
import { countAddedBy } from '../machine-quota.js';
import { MachineWriter } from '../machine-writer.js';
import { type CellName, CELLS, isPasscode, MachineMemory } from './machine-memory.js';
import { type Fields, MACHINE_SHEET, type MachineField, readMachineRow } from './machine-rows.js';

interface Entry {
  row: SheetRow<MachineField>;
  sent: Fields;
}

type Write = () => Promise<unknown>;

/** A machine's first row. One that repeats it is left out, and one that differs is refused. */
async function readEntries(sheet: Sheet<MachineField>, report: ImportReport<MachineField>): Promise<Entry[]> {
  const entries = new Map<string, Entry>();
  await inSlices(sheet.rows, (row) =>
    report.attempt(row, row.headerOf('Mac'), () => {
      const sent = readMachineRow(row, report.of(row).values);
      const first = entries.get(sent.Mac.key);
      if (!first) entries.set(sent.Mac.key, { row, sent });
      else if (!isDeepStrictEqual({ ...first.sent, Mac: sent.Mac }, sent))
        throw refuse.invalid(row.headerOf('Mac'), 'conflictsWithRow', first.row.number);
    }),
  );
  return [...entries.values()];
}

/** A machine's id need not be a MAC. But with a mistyped one, the apps would never find the lock. */
function warnOfOddMacs(entries: Entry[], report: ImportReport<MachineField>): void {
  const others = entries.filter(({ sent }) => !isHardwareAddress(sent.Mac));
  const areFew = others.length <= entries.length / 2;
  for (const { row, sent } of others)
    if (areFew || looksLikeMistypedMac(sent.Mac)) report.warn(row, sheetWarning.oddMac(row.headerOf('Mac')));
}

@Injectable()
export class MachineImportsService implements MachineImportsHandler {
  constructor(
    private readonly settings: Settings,
    private readonly database: Database,
    private readonly secrets: SecretBox,
    private readonly standings: Standings,
    private readonly writer: MachineWriter,
  ) {}

  async importMachines({ File, DryRun }: ImportRequest, call: ChangeCall): Promise<Answer<ImportResponse>> {
    const sheet = await readSheet(File, MACHINE_SHEET);
    return call.commit(async (tx) => {
      const report = new ImportReport(sheet, call.language);
      const entries = await readEntries(sheet, report);
      warnOfOddMacs(entries, report);
      const existing = await this.standings.lockMacs(
        tx,
        call.caller.id,
        entries.map(({ sent }) => sent.Mac),
      );
      const standingAt = standingByMac(existing);
      const memory = await MachineMemory.load(tx, this.secrets, call.caller.id);
      const { machinesPerUser } = this.settings;
      const room = machinesPerUser - (await countAddedBy(tx, call.caller.id));
      const added: NewMachine[] = [];
      const edits: Write[] = [];
      await inSlices(entries, (entry) =>
        report.attempt(entry.row, entry.row.headerOf('Mac'), async () => {
          const { row, sent } = entry;
          const own = standingAt(sent.Mac);
          const changed = memory.changedIn(sent);
          if (own) {
            edits.push(...(await this.planEdit(tx, own, entry, changed ?? [...CELLS], report)));
            memory.remember(sent, own.machine.id);
          } else if (changed?.length === 0) {
            // It was deleted since this row was imported.
            report.keep(row, row.headerOf('Mac'));
            memory.remember(sent, undefined);
          } else {
            if (sent.MachineName === undefined) throw refuse.missing(row.headerOf('MachineName'));
            if (added.length >= room) throw refuse.tooManyMachines(machinesPerUser);
            report.raise(row, 'added');
            added.push({ ...sent, MachineName: sent.MachineName });
          }
        }),
      );
      if (DryRun || !report.isAccepted) return report.answer(false);
      await inSlices(edits, (write) => write());
      await inSlices(added, async (sent) => {
        const { machine } = await this.writer.add(tx, call.caller.id, sent);
        memory.remember(sent, machine.id);
      }).catch((error: unknown) => {
        throw this.database.isDuplicate(error) ? refuse.machineExists() : error;
      });
      await memory.save();
      return report.answer(true);
    });
  }

  private async planEdit(
    tx: Transaction,
    own: Standing,
    { row, sent }: Entry,
    changed: CellName[],
    report: ImportReport<MachineField>,
  ): Promise<Write[]> {
    const context = contextOf(tx, own);
    const { machine, now } = context;
    if (!isManager(own, now)) throw refuse.machineExists();
    // The report would say whether the cell is the passcode.
    if (sent.AdminPass !== undefined && own.usesAccessKey) throw refuse.accessKeyNotAllowed();
    const held: Omit<Fields, 'Mac'> = {
      MachineName: machine.name,
      UserPass: this.secrets.open(machine.userPass),
      AdminPass: this.secrets.open(machine.adminPass),
      MachineType: machine.type,
      TimeZone: machine.timeZone,
      HourlyRate: machine.hourlyRateCents,
    };
    const edit: Fields = { Mac: sent.Mac };
    for (const cell of CELLS.filter((each) => sent[each] !== undefined && sent[each] !== held[each])) {
      // A passcode that is set never changes, since an old sheet holds those that leavers know.
      if (changed.includes(cell) && !(isPasscode(cell) && held[cell] !== ''))
        Object.assign(edit, { [cell]: sent[cell] });
      else report.keep(row, row.headerOf(cell));
    }
    if (!CELLS.some((cell) => cell in edit)) return [];
    report.raise(row, 'changed');
    const judge = (field: 'HourlyRate' | 'TimeZone'): Promise<void> =>
      report.attempt(row, row.headerOf(field), () =>
        assertMayUpdate(tx, this.standings, own, { [field]: edit[field] }),
      );
    await judge('HourlyRate');
    await judge('TimeZone');
    return [() => this.writer.update(context, edit)];
  }
}
