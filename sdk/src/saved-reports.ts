import type { OperationAction } from './generated/types.gen.js';
import { inTurn, type PhoneStorage } from './storage.js';

export interface QueuedReport {
  Mac: string;
  Action: OperationAction;
  EventId: string;
  OccurredAt: string;
}

function parse(text: string): QueuedReport[] | undefined {
  try {
    const reports = JSON.parse(text) as QueuedReport[];
    return reports.every(({ EventId }) => typeof EventId === 'string') ? reports : undefined;
  } catch {
    return undefined;
  }
}

/** A JSON list under one key. Each change is one write, so a crash leaves the old list or the new. */
export class SavedReports {
  constructor(
    private readonly storage: PhoneStorage,
    readonly key: string,
  ) {}

  all(): Promise<QueuedReport[]> {
    return inTurn(this.key, () => this.read());
  }

  change(edit: (reports: QueuedReport[]) => QueuedReport[]): Promise<void> {
    return inTurn(this.key, async () => {
      await this.storage.setItem(this.key, JSON.stringify(edit(await this.read())));
    });
  }

  private async read(): Promise<QueuedReport[]> {
    const text = await this.storage.getItem(this.key);
    const reports = text ? parse(text) : [];
    // A damaged list is set aside, so that it is not lost and does not stop new reports.
    if (text && !reports) await this.storage.setItem(`${this.key}:damaged`, text);
    return reports ?? [];
  }
}
