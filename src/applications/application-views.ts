import { askedTerms, shownTerms } from '../access/terms.js';
import type * as models from '../generated/models.js';
import type { Application } from '../platform/database/entities/application.js';
import type { Plain } from '../platform/database/queries.js';
import { gmtTime } from '../platform/values/format-time.js';

export const applicationView = (
  application: Application | Plain<Application>,
  zone: string,
): models.Application => ({
  id: application.id,
  userId: application.userId,
  machineId: application.machineId,
  needPermission: application.level,
  reason: application.reason,
  time: gmtTime(application.createdAt),
  statusCode: application.status,
  withdrawn: Boolean(application.withdrawn),
  topUp: application.topUpRecordId !== null,
  ...askedTerms(application, zone),
});

/** Without the reason, which is the applicant's own text and may name them. */
export const applicationState = (application: Application): models.AuditState => ({
  ShenQingId: application.id,
  Status: application.status,
  ...(application.topUpRecordId !== null && { TopUp: true }),
  ...shownTerms(application),
});
