import type { Offer, OpenInvitation } from '../../access/offers.js';
import { byMachine, type LiveMachine } from '../../access/standing.js';
import { askedTerms } from '../../access/terms.js';
import type { Invitation } from '../../platform/database/entities/invitation.js';
import { refuse } from '../../platform/errors/refuse.js';
import { distinct } from '../../platform/values/collections.js';
import { isoBound, isoTime } from '../../platform/values/format-time.js';
import type { Lookup } from '../../platform/values/lookup.js';
import type * as models from '../../generated/models.js';

export function invitationView(
  invitation: Invitation,
  offers: Offer[],
  machines: Lookup<LiveMachine>,
): models.Invitation {
  const [{ machineId, terms } = { machineId: invitation.machineId, terms: invitation }] = offers;
  const { mac, name, timeZone } = machines.get(machineId);
  return {
    id: invitation.id,
    mac,
    macs: distinct(offers.map((offer) => machines.get(offer.machineId).mac)),
    machineName: name,
    timeZone,
    groupId: offers.find(({ groupId }) => groupId !== null)?.groupId ?? null,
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
export function offerView(open: OpenInvitation, inviter: string): models.InvitationOffer {
  const creators = byMachine(open.creators);
  const machines = open.offers.map(({ machineId, terms }) => {
    const { name, timeZone } = creators.get(machineId).machine;
    return { machineName: name, timeZone, permission: terms.level, ...askedTerms(terms, timeZone) };
  });
  const [first] = machines;
  if (!first) throw refuse.invitationEnded();
  return { ...first, inviter, expiresAt: isoTime(open.invitation.expiresAt), machines };
}
