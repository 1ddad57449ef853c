import { Readable } from 'node:stream';
import { Injectable, StreamableFile } from '@nestjs/common';
import { stringify } from 'csv-stringify/sync';
import type { Caller } from '../../access/caller.js';
import { MachineLists } from '../../access/machine-lists.js';
import type { LiveMachine } from '../../access/standing.js';
import { UserViews } from '../../access/user-views.js';
import type { User } from '../../generated/models.js';
import type { ExportRequest } from '../../generated/requests.js';
import type { ExportsHandler } from '../../generated/routes/exports.js';
import type { Call } from '../../http/call.js';
import { Database } from '../../platform/database/database.js';
import { type LogEntry, USE } from '../../platform/database/entities/log-entry.js';
import type { Plain } from '../../platform/database/session.js';
import { refuse } from '../../platform/errors/refuse.js';
import { wallClockSeconds } from '../../platform/values/format-time.js';
import { Lookup } from '../../platform/values/lookup.js';
import { instantOf } from '../../platform/values/parse-time.js';
import type { Span } from '../../platform/values/schedule.js';
import { scanLog } from './log-scan.js';
import { spreadsheetText } from './spreadsheet-text.js';

const HEADER = [
  'Id',
  'Time',
  'TimeZone',
  'Mac',
  'MachineName',
  'Action',
  'Authorized',
  'UserId',
  'UserName',
  'Phone',
  'Email',
  'ReceivedAt',
  'ClockSuspect',
];
// Quoted wherever an Excel that splits on another character might start a new cell.
const CSV = { record_delimiter: 'windows', quoted_match: /[\t\r\n;]/ } as const;

type Subject = LiveMachine & { period: Span };

const cellsOf = (
  entry: Plain<LogEntry>,
  { mac, name, timeZone }: LiveMachine,
  user: User,
): (string | number)[] => [
  entry.id,
  wallClockSeconds(entry.occurredAt, timeZone),
  timeZone,
  ...[mac, name].map(spreadsheetText),
  entry.action === USE ? 'Use' : 'Stop',
  entry.authorized ? 'true' : 'false',
  user.id,
  ...[user.userName, user.phone, user.email].map(spreadsheetText),
  wallClockSeconds(entry.receivedAt ?? entry.occurredAt, timeZone),
  entry.clockSuspect ? 'true' : 'false',
];

@Injectable()
export class ExportsService implements ExportsHandler {
  constructor(
    private readonly database: Database,
    private readonly lists: MachineLists,
    private readonly userViews: UserViews,
  ) {}

  async exportMachineLog({ MacList, From, To }: ExportRequest, { caller }: Call): Promise<StreamableFile> {
    const subjects = (await this.lists.managed(caller, MacList, Date.now())).map(({ machine }) => ({
      ...machine,
      period: {
        start: From ? instantOf(From, machine.timeZone) : -Infinity,
        end: To ? instantOf(To, machine.timeZone) : Infinity,
      },
    }));
    if (subjects.some(({ period }) => period.end <= period.start))
      throw refuse.invalid('From', 'notBefore', 'To');
    const text = Readable.from(this.chunks(caller, subjects), { objectMode: false });
    return new StreamableFile(text, {
      type: 'text/csv; charset=utf-8',
      disposition: 'attachment; filename="machine-log.csv"',
    });
  }

  private async *chunks(caller: Caller, subjects: Subject[]): AsyncGenerator<string> {
    yield stringify([HEADER], { ...CSV, bom: true });
    const machines = Lookup.of(subjects);
    for await (const batch of scanLog(
      this.database,
      subjects.map(({ id }) => id),
    )) {
      const entries = batch.filter(({ machineId, occurredAt }) => {
        const { start, end } = machines.get(machineId).period;
        return occurredAt >= start && occurredAt < end;
      });
      if (entries.length === 0) continue;
      const users = await this.userViews.lookupAuthors(caller, entries);
      yield stringify(
        entries.map((entry) => cellsOf(entry, machines.get(entry.machineId), users.get(entry.userId))),
        CSV,
      );
    }
  }
}
