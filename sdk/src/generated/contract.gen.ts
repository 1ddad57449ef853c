// Generated from openapi/ by `npm run generate`. Do not edit.

import type { AccessPush, ApplicationPush, CalendarProblemPush, CreditPush, DecisionPush, DeviceProblemPush, HoldPush, PasscodePush, PermissionPush, PinPush, ReLoginPush, TestPush, UsePush, WebhookDisabledPush } from './types.gen.js';

/** Any push. `Action` tells which. */
export type Push = AccessPush | ApplicationPush | CalendarProblemPush | CreditPush | DecisionPush | DeviceProblemPush | HoldPush | PasscodePush | PermissionPush | PinPush | ReLoginPush | TestPush | UsePush | WebhookDisabledPush;

/** The routes that answer with CSV in place of the envelope. */
export const DOWNLOADS: readonly string[] = ['/admin/exportMachineLog'];

/** The routes that take reports, which an `EventId` makes safe to repeat. */
export const REPORTS: readonly string[] = ['/user/reportOperations', '/user/infoUseMachine', '/user/infoStopUseMachine', '/user/infoOperateMachine'];
