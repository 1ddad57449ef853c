import { Readable } from 'node:stream';
import { Injectable, StreamableFile } from '@nestjs/common';
import { stringify } from 'csv-stringify/sync';
import type { Caller } from '../../access/caller.js';
import { MachineLists } from '../../access/machine-lists.js';
import type { LiveMachine, Standing } from '../../access/standing.js';
import { UserViews } from '../../access/user-views.js';
import type { User } from '../../generated/models.js';
import type { ExportRequest } from '../../generated/requests.js';
import type { ExportsHandler } from '../../generated/routes/exports.js';
import type { Call } from '../../http/call.js';
import { Database } from '../../platform/database/database.js';
import { type LogEntry, USE } from '../../platform/database/entities/log-entry.js';
import type { Plain } from '../../platform/database/queries.js';
import { chunksOf } from '../../platform/values/collections.js';
import { wallClockSeconds } from '../../platform/values/format-time.js';
import { Lookup } from '../../platform/values/lookup.js';
import { mapInSlices } from '../../platform/values/slices.js';
import { searchableLog, timeSearches, usersOf, visitedBy, zonePeriods } from '../filters.js';
import { reporterNames, sourceOf } from '../reporters.js';
import { scanByTime } from '../time-order.js';
import { BATCH, idRange, scanLog } from './log-scan.js';
import { CSV, spreadsheetText } from './spreadsheet-text.js';

const ROWS_IN_PIECE = 100;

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
  'ReportedById',
  'ReportedByName',
  'Source',
];

const cellsOf = (
  entry: Plain<LogEntry>,
  { mac, name, timeZone }: LiveMachine,
  user: User,
  reporter: string | undefined,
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
  entry.reportedBy ?? '',
  spreadsheetText(reporter ?? ''),
  sourceOf(entry),
];

@Injectable()
export class ExportsService implements ExportsHandler {
  constructor(
    private readonly database: Database,
    private readonly lists: MachineLists,
    private readonly userViews: UserViews,
  ) {}

  async exportMachineLog(request: ExportRequest, { caller }: Call): Promise<StreamableFile> {
    const { database } = this;
    const managed = await this.lists.managed(caller, request.MacList, Date.now());
    const userIds = await usersOf(database, request.UserList);
    const searched = await visitedBy(database, userIds, managed);
    const batches =
      request.Order === 'time'
        ? scanByTime(
            database,
            timeSearches(searchableLog(request.Authorized), searched, request, userIds),
            BATCH,
          )
        : scanLog(
            database,
            zonePeriods(searched, request),
            userIds,
            await idRange(database, searched, request, userIds),
          );
    const text = Readable.from(this.chunks(caller, managed, batches, request), { objectMode: false });
    return new StreamableFile(text, {
      type: 'text/csv; charset=utf-8',
      disposition: 'attachment; filename="machine-log.csv"',
    });
  }

  private async *chunks(
    caller: Caller,
    managed: Standing[],
    batches: AsyncIterable<Plain<LogEntry>[]>,
    { Authorized }: ExportRequest,
  ): AsyncGenerator<string> {
    yield stringify([HEADER], { ...CSV, bom: true });
    const machines = Lookup.of(managed.map(({ machine }) => machine));
    for await (const batch of batches) {
      const entries = batch.filter(
        ({ authorized }) => Authorized === undefined || Authorized === Boolean(authorized),
      );
      if (entries.length === 0) continue;
      const users = await this.userViews.lookupAuthors(caller, entries);
      const reporterOf = await reporterNames(this.database, entries);
      const pieces = await mapInSlices(chunksOf(entries, ROWS_IN_PIECE), (some) =>
        stringify(
          some.map((entry) =>
            cellsOf(entry, machines.get(entry.machineId), users.get(entry.userId), reporterOf(entry)),
          ),
          CSV,
        ),
      );
      yield* pieces;
    }
  }
}
