import { Protocol1797811200001 } from './01-protocol.js';
import { ApiKeys1797811200002 } from './02-api-keys.js';
import { Idempotency1797811200003 } from './03-idempotency.js';
import { Webhooks1797811200004 } from './04-webhooks.js';
import { Accounts1797811200005 } from './05-accounts.js';
import { Terms1797811200006 } from './06-terms.js';
import { Invitations1797811200007 } from './07-invitations.js';
import { Audit1797811200008 } from './08-audit.js';
import { Passcodes1797811200009 } from './09-passcodes.js';
import { OfflineReports1797811200010 } from './10-offline-reports.js';
import { Credit1797811200011 } from './11-credit.js';
import { LongAnswers1797811200012 } from './12-long-answers.js';
import { AdditiveRecords1797811200013 } from './13-additive-records.js';
import { Echoes1797811200014 } from './14-echoes.js';
import { InvitationCreators1797811200015 } from './15-invitation-creators.js';
import { ContactsOfDeleted1797811200016 } from './16-contacts-of-deleted.js';
import { WithdrawnApplications1797811200017 } from './17-withdrawn-applications.js';
import { CreditAdjustments1797811200018 } from './18-credit-adjustments.js';
import { EndedUses1797811200019 } from './19-ended-uses.js';
import { UseNotifications1797811200020 } from './20-use-notifications.js';
import { DeadInvitations1797811200021 } from './21-dead-invitations.js';
import { OutboxTurns1797811200022 } from './22-outbox-turns.js';
import { SlowedWebhooks1797811200023 } from './23-slowed-webhooks.js';
import { InvitedRegistrations1797811200024 } from './24-invited-registrations.js';
import { BlockedUsers1797811200025 } from './25-blocked-users.js';
import { PushProviders1797811200026 } from './26-push-providers.js';
import { Periods1797811200027 } from './27-periods.js';
import { Groups1797811200028 } from './28-groups.js';
import { ImportedPeople1797811200029 } from './29-imported-people.js';
import { WebSessions1797811200030 } from './30-web-sessions.js';
import { StoredFacts1797811200031 } from './31-stored-facts.js';
import { Demotions1797811200032 } from './32-demotions.js';
import { GroupRecords1797811200033 } from './33-group-records.js';
import { InvitationEnds1797811200034 } from './34-invitation-ends.js';
import { OldDemotionColumns1797811200035 } from './35-old-demotion-columns.js';
import { ImportMemory1797811200036 } from './36-import-memory.js';
import { MoreSpellings1797811200037 } from './37-more-spellings.js';
import { WhoKnewAndGave1797811200038 } from './38-who-knew-and-gave.js';
import { PasscodeLeads1797811200039 } from './39-passcode-leads.js';
import { NextCharges1797811200040 } from './40-next-charges.js';
import { ReplacedTokens1797811200041 } from './41-replaced-tokens.js';
import { Devices1797811200042 } from './42-devices.js';
import { Passes1797811200043 } from './43-passes.js';
import { Holds1797811200044 } from './44-holds.js';
import { AccountSafety1797811200045 } from './45-account-safety.js';
import { UserIndexes1797811200046 } from './46-user-indexes.js';

/** TypeORM orders these by the number that ends each name. */
export const MIGRATIONS = [
  Protocol1797811200001,
  ApiKeys1797811200002,
  Idempotency1797811200003,
  Webhooks1797811200004,
  Accounts1797811200005,
  Terms1797811200006,
  Invitations1797811200007,
  Audit1797811200008,
  Passcodes1797811200009,
  OfflineReports1797811200010,
  Credit1797811200011,
  LongAnswers1797811200012,
  AdditiveRecords1797811200013,
  Echoes1797811200014,
  InvitationCreators1797811200015,
  ContactsOfDeleted1797811200016,
  WithdrawnApplications1797811200017,
  CreditAdjustments1797811200018,
  EndedUses1797811200019,
  UseNotifications1797811200020,
  DeadInvitations1797811200021,
  OutboxTurns1797811200022,
  SlowedWebhooks1797811200023,
  InvitedRegistrations1797811200024,
  BlockedUsers1797811200025,
  PushProviders1797811200026,
  Periods1797811200027,
  Groups1797811200028,
  ImportedPeople1797811200029,
  WebSessions1797811200030,
  StoredFacts1797811200031,
  Demotions1797811200032,
  GroupRecords1797811200033,
  InvitationEnds1797811200034,
  OldDemotionColumns1797811200035,
  ImportMemory1797811200036,
  MoreSpellings1797811200037,
  WhoKnewAndGave1797811200038,
  PasscodeLeads1797811200039,
  NextCharges1797811200040,
  ReplacedTokens1797811200041,
  Devices1797811200042,
  Passes1797811200043,
  Holds1797811200044,
  AccountSafety1797811200045,
  UserIndexes1797811200046,
];
