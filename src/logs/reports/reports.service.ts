import { Injectable } from '@nestjs/common';
import type { Answer, ReportOperationsResponse, ReportResult, ReportStatus } from '../../generated/models.js';
import {
  OperationReport,
  type ReportOperationsRequest,
  type ReportRequest,
} from '../../generated/requests.js';
import type { ReportsHandler } from '../../generated/routes/reports.js';
import type { ChangeCall } from '../../http/call.js';
import { readRequest } from '../../http/request/read-request.js';
import { Refusal } from '../../platform/errors/refusal.js';
import { PlainReports } from './plain-reports.js';
import { Recorder } from './recorder.js';

function readItem(sent: unknown, index: number): OperationReport | Refusal {
  try {
    return readRequest(OperationReport, sent, 'refuse', `Operations[${index}]`);
  } catch (error) {
    if (error instanceof Refusal) return error;
    throw error;
  }
}

@Injectable()
export class ReportsService implements ReportsHandler {
  constructor(
    private readonly plain: PlainReports,
    private readonly recorder: Recorder,
  ) {}

  async reportOperation(report: OperationReport, call: ChangeCall): Promise<void> {
    if (await this.recordIfPlain(report, call)) return;
    await call.commit(async (tx) => {
      const [result] = await this.recorder.record(tx, call.caller.id, [report]);
      if (result instanceof Refusal) throw result;
    });
  }

  reportUse({ Mac, EventId, OccurredAt }: ReportRequest, call: ChangeCall): Promise<void> {
    return this.reportOperation({ Mac, EventId, OccurredAt, Action: 'Use' }, call);
  }

  reportStop({ Mac, EventId, OccurredAt }: ReportRequest, call: ChangeCall): Promise<void> {
    return this.reportOperation({ Mac, EventId, OccurredAt, Action: 'Stop' }, call);
  }

  async reportOperations(
    { Operations }: ReportOperationsRequest,
    call: ChangeCall,
  ): Promise<Answer<ReportOperationsResponse>> {
    const items = Operations.map(readItem);
    // A phone that is online sends its queue after each report, so most batches hold one.
    const only = items.length === 1 ? items[0] : undefined;
    const Status = only instanceof OperationReport ? await this.recordIfPlain(only, call) : undefined;
    if (Status) return { Results: [{ Status }] };
    return call.commit(async (tx) => {
      const results = await this.recorder.record(tx, call.caller.id, items);
      const Results = results.map((result): ReportResult =>
        result instanceof Refusal
          ? { Status: 'refused', ErrorCode: result.code, Field: result.details.field }
          : { Status: result },
      );
      return { Results };
    });
  }

  /** The answer to an `Idempotency-Key` is stored with its report, so that report cannot share a transaction. */
  private async recordIfPlain(report: OperationReport, call: ChangeCall): Promise<ReportStatus | undefined> {
    return call.hasIdempotencyKey ? undefined : this.plain.record(call.caller.id, report);
  }
}
