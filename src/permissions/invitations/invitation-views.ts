import { byMachine, type LiveMachine } from '../../access/standing.js';
import { askedTerms } from '../../access/terms.js';
import type * as models from '../../generated/models.js';
import type { Invitation } from '../../platform/database/entities/invitation.js';
import { refuse } from '../../platform/errors/refuse.js';
import { isoBound, isoTime } from '../../platform/values/format-time.js';
import type { Lookup } from '../../platform/values/lookup.js';
import { toYuan } from '../../platform/values/money.js';
import type { Instant } from '../../platform/values/time-zone.js';
import type { FoundInvitation } from './invitation-store.js';
import { stateOf } from './lifetime.js';
import { listedAt, type NamedGroup, type Offer } from './offers.js';

export function invitationView(
  invitation: Invitation,
  offers: Offer[],
  machines: Lookup<LiveMachine>,
  group: NamedGroup | undefined,
  now: Instant,
): Omit<models.Invitation, 'AcceptedBy'> {
  const { machineId, terms } = offers[0] ?? { machineId: invitation.machineId, terms: invitation };
  const { mac, name, timeZone } = machines.get(machineId);
  return {
    id: invitation.id,
    mac,
    macs: listedAt(invitation, offers).map((id) => machines.get(id).mac),
    machineName: name,
    timeZone,
    groupId: group?.id ?? null,
    groupName: group?.name ?? null,
    state: stateOf(invitation, now, offers),
    label: invitation.label ?? '',
    permission: terms.level,
    creatorId: invitation.creatorId,
    createdAt: isoTime(invitation.createdAt),
    expiresAt: isoTime(invitation.expiresAt),
    revokedAt: isoBound(invitation.revokedAt),
    maxAccepts: invitation.maxAccepts,
    accepts: invitation.accepts,
    ...askedTerms(terms, timeZone),
  };
}

/** For whoever holds the code, so with no MAC and nothing of the inviter but their name. */
export function offerView(open: FoundInvitation, inviter: string): models.InvitationOffer {
  const creators = byMachine(open.creators);
  const machines = open.offers.map(({ machineId, terms }) => {
    const { name, timeZone, hourlyRateCents } = creators.get(machineId).machine;
    return {
      machineName: name,
      timeZone,
      hourlyRate: toYuan(hourlyRateCents),
      permission: terms.level,
      ...askedTerms(terms, timeZone),
    };
  });
  const [first] = machines;
  if (!first) throw refuse.invitationClosed('lapsed');
  return { ...first, inviter, expiresAt: isoTime(open.invitation.expiresAt), machines };
}
