// Every column that holds a user's id, with what the export shows of its rows and what deleting the account does to them.
// A test finds these columns in the database itself, and fails if one is not here or has no index.

export interface PersonalData {
  /** Its name in the export. */
  name: string;
  table: string;
  /** The column with the user's id. */
  column: string;
  /** The columns that the export shows. No secret is among them, nor a digest of one. */
  shown: string[];
  /**
   * `delete` removes the rows. An object sets those columns. `by hand` is left to `AccountEraser`, since more follows from it.
   * `keep` is for rows that say nothing of the user but their id, and belong to a machine's history.
   */
  erasure: 'delete' | 'keep' | 'by hand' | Record<string, string | null>;
}

const TERMS = 'level startsAt endsAt moneyCents schedule maxUses';

const rows = (name: string, place: string, shown: string, erasure: PersonalData['erasure']): PersonalData => {
  const [table = '', column = ''] = place.split('.');
  return { name, table, column, shown: shown.split(' '), erasure };
};

// prettier-ignore
export const PERSONAL_DATA: PersonalData[] = [
  rows('profile', 'users.id', 'id name phone email emailVerified createdAt verifiedAt', 'by hand'),
  rows('login', 'credentials.userId', 'pushProvider language userAgent loggedInAt lastUsedAt blockedAt notifyByEmail mailLanguage', 'delete'),
  rows('secondFactor', 'second_factors.userId', 'id confirmedAt', 'delete'),
  rows('webSessions', 'web_sessions.userId', 'id userAgent createdAt lastUsedAt', 'delete'),
  rows('apiKeys', 'api_keys.userId', 'id name scope createdAt expiresAt lastUsedAt', 'delete'),
  rows('accountLog', 'account_events.userId', 'id createdAt action via address userAgent detail', 'delete'),
  rows('storedAnswers', 'stored_answers.userId', 'id expiresAt', 'delete'),
  rows('webhooks', 'webhooks.userId', 'id events enabled lastSuccessAt', 'by hand'),
  rows('messages', 'outbox.userId', 'id createdAt payload state', 'delete'),
  rows('messagesAboutMe', 'outbox.aboutUserId', 'id createdAt channel machineId', 'by hand'),
  rows('waitingMails', 'notices.userId', 'id kind machineId detail dueAt', 'delete'),
  rows('waitingMailsAboutMe', 'notices.aboutUserId', 'id kind machineId', 'keep'),

  rows('machines', 'machines.ownerId', 'id mac name type timeZone moneyCents hourlyRateCents maxUseMinutes maxReserveMinutes maxReservations deletedAt', 'keep'),
  rows('machinesAdded', 'machines.addedById', 'id mac', 'keep'),
  rows('records', 'permission_records.userId', `id machineId ${TERMS} usesTaken additive givenUp groupId`, 'by hand'),
  rows('recordsGiven', 'permission_records.grantorId', 'id machineId', 'keep'),
  rows('applications', 'applications.userId', `id machineId ${TERMS} reason status withdrawn createdAt`, { reason: '' }),
  rows('demotions', 'demotions.userId', 'machineId level', 'keep'),
  rows('revocations', 'revocations.userId', 'machineId', 'keep'),
  rows('contactSharedWith', 'contacts.userId', 'machineId', 'keep'),
  rows('passcodesKnown', 'passcode_holders.userId', 'machineId passcode opensAt dueAt', 'keep'),
  rows('formerPasscodesKnown', 'former_passcodes.userId', 'machineId dueAt', 'keep'),
  rows('reservations', 'holds.userId', 'id machineId startsAt endsAt createdAt', 'by hand'),
  rows('holdsMade', 'holds.creatorId', 'id machineId startsAt endsAt reason createdAt', 'keep'),

  rows('log', 'log_entries.userId', 'id machineId action occurredAt receivedAt authorized source', 'keep'),
  rows('usesEndedForOthers', 'log_entries.reportedBy', 'id machineId occurredAt', 'keep'),
  rows('uses', 'metered_uses.userId', 'id machineId startedAt endsAt stopped rateCents costCents', 'keep'),
  rows('credit', 'credit_accounts.userId', 'machineId chargedCents adjustedCents', 'keep'),
  rows('changesToMyAccess', 'audit_entries.userId', 'id machineId createdAt action stateBefore stateAfter', 'by hand'),
  rows('changesMade', 'audit_entries.actorId', 'id machineId createdAt action via keyName', { keyName: null }),
  rows('machinesPartedWith', 'audit_entries.formerOwnerId', 'id machineId createdAt action', 'keep'),

  rows('groups', 'access_groups.creatorId', 'id name level schedule deletedAt', { name: '' }),
  rows('memberships', 'group_members.userId', 'id groupId startsAt endsAt leftAt', 'by hand'),
  rows('invitations', 'invitations.creatorId', `id machineId ${TERMS} label createdAt expiresAt revokedAt accepts`, 'by hand'),
  rows('invitationsAccepted', 'invitation_acceptances.userId', 'invitationId', 'by hand'),
  rows('importedPeople', 'imported_people.importerId', 'invitationId', 'delete'),
  rows('importedDoors', 'imported_doors.importerId', 'id groupId machineId cells', 'delete'),
  rows('importedMachines', 'imported_machines.importerId', 'machineId', 'delete'),
  rows('importedBy', 'imported_people.userId', 'importerId', 'keep'),
  rows('passHeld', 'passes.userId', 'id startsAt endsAt schedule maxUses createdAt cancelledAt', 'keep'),
  rows('passesMade', 'passes.creatorId', 'id calendarId startsAt endsAt schedule maxUses createdAt cancelledAt', 'keep'),
  rows('calendars', 'calendars.creatorId', 'id name checkIn checkOut pinFromPhone syncedAt', 'by hand'),

  rows('gateways', 'gateways.ownerId', 'id name createdAt', 'by hand'),
  rows('pins', 'pins.userId', 'id machineId endsAt retired goneAt', 'by hand'),
  rows('pinCodes', 'pin_codes.userId', 'id length createdAt', 'by hand'),
  rows('pinCodesOnMyLocks', 'pin_codes.ownerId', 'id length createdAt', 'keep'),
  rows('pinWishes', 'pin_wishes.userId', 'id missed', 'delete'),
  rows('remoteCommands', 'device_commands.userId', 'id machineId action sentAt status seconds', 'keep'),
];
