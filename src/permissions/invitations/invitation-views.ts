import type { LiveMachine } from '../../access/standing.js';
import { askedTerms } from '../../access/terms.js';
import type * as models from '../../generated/models.js';
import type { Invitation } from '../../platform/database/entities/invitation.js';
import { isoBound, isoTime } from '../../platform/values/format-time.js';

export const invitationView = (invitation: Invitation, machine: LiveMachine): models.Invitation => ({
  id: invitation.id,
  mac: machine.mac,
  permission: invitation.level,
  creatorId: invitation.creatorId,
  createdAt: isoTime(invitation.createdAt),
  expiresAt: isoTime(invitation.expiresAt),
  revokedAt: isoBound(invitation.revokedAt),
  maxAccepts: invitation.maxAccepts,
  accepts: invitation.accepts,
  ...askedTerms(invitation, machine.timeZone),
});
