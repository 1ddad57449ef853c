import { Injectable } from '@nestjs/common';
import { shareContact } from '../../../access/people.js';
import { Standings } from '../../../access/standings.js';
import { entryAt, type NewEntry } from '../../../logs/reports/entry.js';
import { Recorder } from '../../../logs/reports/recorder.js';
import { DeviceCommand } from '../../../platform/database/entities/device-command.js';
import { STOP, USE } from '../../../platform/database/entities/log-entry.js';
import type { Transaction } from '../../../platform/database/queries.js';
import { MINUTE, SECOND } from '../../../platform/values/duration.js';
import type { Instant } from '../../../platform/values/time-zone.js';
import { isRun, type Run, runsAt } from '../commands/runs.js';

/** A relay's own timer may be this much slower than the server's clock. */
const TIMER_SLACK = MINUTE;

type Happening = Pick<NewEntry, 'machineId' | 'userId' | 'action' | 'source'> &
  Partial<NewEntry> & { at: Instant };

/** Puts what devices have done into the log, as any late report. The owner's lock must be held. */
@Injectable()
export class DeviceLog {
  constructor(
    private readonly standings: Standings,
    private readonly recorder: Recorder,
  ) {}

  /** An opening is free, also if its machine has got a rate since. */
  opening(
    tx: Transaction,
    opening: Pick<Happening, 'machineId' | 'userId' | 'source' | 'at'>,
  ): Promise<void> {
    return this.log(tx, { ...opening, action: USE, rateCents: null });
  }

  /** A gateway runs a command as soon as it has it, so the command counts from when it went out. */
  async confirm(tx: Transaction, command: DeviceCommand, sentAt: Instant): Promise<void> {
    const { id, deviceId, machineId, userId } = command;
    const isEarlier = (run: Run): boolean => run.id < id;
    if (command.action === 'off') await this.endRuns(tx, deviceId, sentAt, isEarlier, userId);
    else if (isRun(command)) {
      // The relay has one timer, which this run has taken over.
      await this.endRuns(tx, deviceId, sentAt - 1, isEarlier);
      await this.start(tx, command, sentAt);
    } else if (userId !== null) await this.opening(tx, { machineId, userId, source: 'remote', at: sentAt });
  }

  switchedOff(tx: Transaction, deviceId: number, at: Instant): Promise<void> {
    return this.endRuns(tx, deviceId, at, ({ sentAt }) => sentAt !== null && sentAt <= at);
  }

  private async start(tx: Transaction, run: Run, sentAt: Instant): Promise<void> {
    const { id, machineId, userId, seconds, rateCents, endedAt } = run;
    const onUntil = Math.min(Date.now() + seconds * SECOND, run.onUntil);
    await tx.orm.update(DeviceCommand, { id }, { onUntil });
    await this.log(tx, {
      machineId,
      userId,
      action: USE,
      source: 'remote',
      at: sentAt,
      rateCents,
      relaySeconds: seconds,
    });
    // The confirmation came after the news of its end.
    if (endedAt !== null) await this.logStop(tx, run, endedAt, null);
  }

  private async endRuns(
    tx: Transaction,
    deviceId: number,
    at: Instant,
    isMeant: (run: Run) => boolean,
    stoppedBy: number | null = null,
  ): Promise<void> {
    for (const run of (await runsAt(tx, deviceId, at - TIMER_SLACK)).filter(isMeant)) {
      const endedAt = Math.max(at, run.sentAt ?? at);
      await tx.orm.update(DeviceCommand, { id: run.id }, { endedAt, stopAt: null });
      if (run.status === 'done') await this.logStop(tx, run, endedAt, stoppedBy);
    }
  }

  private logStop(
    tx: Transaction,
    { machineId, userId }: Run,
    at: Instant,
    stoppedBy: number | null,
  ): Promise<void> {
    const reportedBy = stoppedBy === userId ? null : stoppedBy;
    return this.log(tx, { machineId, userId, action: STOP, source: 'remote', at, reportedBy });
  }

  private async log(tx: Transaction, { at, ...known }: Happening): Promise<void> {
    const [standing] = await this.standings.lock(tx, known.userId, [known.machineId]);
    // The machine was deleted meanwhile.
    if (!standing) return;
    const { machine, userId } = standing;
    const now = Date.now();
    const entry = { ...entryAt(standing, known.action, at, now), ...known };
    await shareContact(tx, userId, machine.id);
    await this.recorder.log({ tx, machine, actorId: entry.reportedBy ?? userId, now }, standing, [entry]);
  }
}
