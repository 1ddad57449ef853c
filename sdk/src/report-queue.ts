import type { OperationAction, ReportResult } from './generated/types.gen.js';
import type { Latchkey } from './latchkey.js';
import { type QueuedReport, SavedReports } from './saved-reports.js';
import { inTurn, type PhoneStorage } from './storage.js';
import { uniqueId } from './unique-id.js';

/** With the limit on a Mac, this keeps a batch below the server's largest body. */
const BATCH_SIZE = 200;
const MAX_MAC_LENGTH = 100;

export interface ReportQueueOptions {
  api: Latchkey;
  storage: PhoneStorage;
  /** `User.id` from `login`. Each user of each server has a list of their own. */
  userId: number;
  /** The clock that stamps `OccurredAt`, in milliseconds. `Date.now` by default. */
  now?: (() => number) | undefined;
}

export type AnsweredReport = QueuedReport & ReportResult;

/** Keeps one user's reports on the phone until the server has answered them. */
export class ReportQueue {
  private readonly api: Latchkey;
  private readonly userId: number;
  private readonly saved: SavedReports;
  private readonly now: () => number;
  private provenToken: string | undefined;

  constructor({ api, storage, userId, now = () => Date.now() }: ReportQueueOptions) {
    if (!Number.isInteger(userId)) throw new TypeError('userId must be the User.id that login answers.');
    this.api = api;
    this.userId = userId;
    this.now = now;
    this.saved = new SavedReports(storage, `latchkey-reports:${api.serverUrl}:${userId}`);
  }

  /** Resolves once the report is saved. It needs no network and no token. */
  async add(Mac: string, Action: OperationAction): Promise<QueuedReport> {
    if (typeof Mac !== 'string' || Mac === '' || Mac.length > MAX_MAC_LENGTH) {
      throw new TypeError("Mac must be a machine's address.");
    }
    if (!['Use', 'Stop'].includes(Action)) throw new TypeError('Action must be Use or Stop.');
    const report = { Mac, Action, EventId: uniqueId(), OccurredAt: new Date(this.now()).toISOString() };
    await this.saved.change((reports) => [...reports, report]);
    return report;
  }

  /** What is still unanswered, the oldest first. */
  pending(): Promise<QueuedReport[]> {
    return this.saved.all();
  }

  /** Sends what is saved, and resolves with each report's result. If it throws, the rest stay saved. */
  flush(): Promise<AnsweredReport[]> {
    return inTurn(`flush ${this.saved.key}`, async () => {
      const reports = await this.saved.all();
      const answered: AnsweredReport[] = [];
      for (let start = 0; start < reports.length; start += BATCH_SIZE) {
        answered.push(...(await this.send(reports.slice(start, start + BATCH_SIZE))));
      }
      return answered;
    });
  }

  private async send(batch: QueuedReport[]): Promise<AnsweredReport[]> {
    const { Results } = await this.api.reportOperations({
      auth: await this.ownToken(),
      body: { UserId: this.userId, Operations: batch },
    });
    if (Results.length !== batch.length) throw new Error('The server did not answer each report.');
    const answered = batch.flatMap((report, index) =>
      Results[index] ? [{ ...report, ...Results[index] }] : [],
    );
    const ids = new Set(answered.map(({ EventId }) => EventId));
    await this.saved.change((reports) => reports.filter(({ EventId }) => !ids.has(EventId)));
    return answered;
  }

  /** Someone else may have logged in since. The server refuses a `UserId` that is not the token's. */
  private async ownToken(): Promise<string> {
    const auth = this.api.token ?? '';
    if (auth !== this.provenToken) {
      await this.api.listMessages({ auth, body: { UserId: this.userId, Limit: 1 } });
      this.provenToken = auth;
    }
    return auth;
  }
}
