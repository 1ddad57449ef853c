import { AccountEvent } from './account-event.js';
import { ApiKey } from './api-key.js';
import { Application } from './application.js';
import { AuditEntry } from './audit-entry.js';
import { Booking } from './booking.js';
import { CalendarDoor } from './calendar-door.js';
import { Calendar } from './calendar.js';
import { Contact } from './contact.js';
import { Credential } from './credential.js';
import { CreditAccount } from './credit-account.js';
import { Demotion } from './demotion.js';
import { DeviceCommand } from './device-command.js';
import { DeviceEvent } from './device-event.js';
import { DeviceProblem } from './device-problem.js';
import { Device } from './device.js';
import { FormerPasscode } from './former-passcode.js';
import { GatewayHeartbeat } from './gateway-heartbeat.js';
import { Gateway } from './gateway.js';
import { GroupMachine } from './group-machine.js';
import { GroupMember } from './group-member.js';
import { Group } from './group.js';
import { Hold } from './hold.js';
import { ImportedDoor } from './imported-door.js';
import { ImportedMachine } from './imported-machine.js';
import { ImportedPerson } from './imported-person.js';
import { InvitationAcceptance } from './invitation-acceptance.js';
import { InvitationPart } from './invitation-part.js';
import { Invitation } from './invitation.js';
import { LogEntry } from './log-entry.js';
import { Machine } from './machine.js';
import { MeteredUse } from './metered-use.js';
import { Notice } from './notice.js';
import { OutboxMessage } from './outbox-message.js';
import { PassDoor } from './pass-door.js';
import { Pass } from './pass.js';
import { PasscodeHolder } from './passcode-holder.js';
import { PermissionRecord } from './permission-record.js';
import { PinCode } from './pin-code.js';
import { PinWish } from './pin-wish.js';
import { Pin } from './pin.js';
import { Revocation } from './revocation.js';
import { SecondFactor } from './second-factor.js';
import { ServerMetadata } from './server-metadata.js';
import { StoredAnswer } from './stored-answer.js';
import { User } from './user.js';
import { VerificationCode } from './verification-code.js';
import { WebSession } from './web-session.js';
import { Webhook } from './webhook.js';

export const ENTITIES = [
  ApiKey,
  Application,
  AuditEntry,
  Booking,
  Hold,
  AccountEvent,
  SecondFactor,
  Notice,
  CalendarDoor,
  Calendar,
  Contact,
  Credential,
  CreditAccount,
  Demotion,
  DeviceCommand,
  DeviceEvent,
  DeviceProblem,
  Device,
  FormerPasscode,
  GatewayHeartbeat,
  Gateway,
  GroupMachine,
  GroupMember,
  Group,
  ImportedDoor,
  ImportedMachine,
  ImportedPerson,
  InvitationAcceptance,
  InvitationPart,
  Invitation,
  LogEntry,
  Machine,
  MeteredUse,
  OutboxMessage,
  PassDoor,
  Pass,
  PasscodeHolder,
  PermissionRecord,
  PinCode,
  PinWish,
  Pin,
  Revocation,
  ServerMetadata,
  StoredAnswer,
  User,
  VerificationCode,
  WebSession,
  Webhook,
];
