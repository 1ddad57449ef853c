import { Injectable } from '@nestjs/common';
import { IsNull, MoreThan, Or } from 'typeorm';
import type { ChangeContext } from '../access/changes/context.js';
import { Journal } from '../access/changes/journal.js';
import { shareContact } from '../access/people.js';
import { openTerms, type Standing } from '../access/standing.js';
import { Standings } from '../access/standings.js';
import { pushedTerms, readTerms } from '../access/terms.js';
import type { NewApplication } from '../generated/requests.js';
import { Application, PENDING } from '../platform/database/entities/application.js';
import { User } from '../platform/database/entities/user.js';
import { refuse } from '../platform/errors/refuse.js';
import { Outbox, type Push } from '../platform/outbox/outbox.js';
import { HOUR } from '../platform/values/duration.js';
import { applicationState } from './application-views.js';
import { recordToTopUp } from './top-up.js';

const MAX_PENDING = 20;
/** Of one user's applications for one machine. Further ones are stored, and the managers find them in their list. */
const PUSHED_AN_HOUR = 20;

/** Takes new applications. */
@Injectable()
export class Submissions {
  constructor(
    private readonly standings: Standings,
    private readonly journal: Journal,
    private readonly outbox: Outbox,
  ) {}

  async submit(context: ChangeContext, applicant: Standing, sent: NewApplication): Promise<Application> {
    const { tx, machine, now } = context;
    const { userId } = applicant;
    const terms = readTerms(sent, openTerms(sent.Permission), machine.timeZone, 'ApplyDetail');
    const pending = { userId, machineId: machine.id, status: PENDING };
    const unended = { ...pending, endsAt: Or(IsNull(), MoreThan(now)) };
    if ((await tx.orm.countBy(Application, unended)) >= MAX_PENDING)
      throw refuse.tooManyApplications(MAX_PENDING);
    const row = {
      ...pending,
      ...terms,
      reason: sent.Reason ?? '',
      createdAt: now,
      echoUntil: null,
      withdrawn: false,
      topUpRecordId: recordToTopUp(applicant, terms)?.id ?? null,
    };
    const application = { ...row, id: await tx.insert(Application, row) };
    await shareContact(tx, userId, machine.id);
    await this.journal.record(context, 'application.created', {
      userId,
      after: applicationState(application),
    });

    const recent = { userId, machineId: machine.id, createdAt: MoreThan(now - HOUR) };
    if ((await tx.orm.countBy(Application, recent)) > PUSHED_AN_HOUR) return application;
    const user = await tx.orm.findOneBy(User, { id: userId });
    const push: Push = {
      Action: 'applyPermission',
      UserId: userId,
      UserName: user?.name ?? '',
      Phone: user?.phone ?? '',
      ShenQingId: application.id,
      ApplyDetail: { ...pushedTerms(terms, machine, sent), Reason: application.reason },
    };
    await this.outbox.push(tx, await this.standings.managerIds(tx, machine, now), push, {
      machineId: machine.id,
      aboutUserId: userId,
    });
    return application;
  }
}
