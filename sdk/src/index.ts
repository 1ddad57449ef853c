import type {
  ApplicationPush,
  CreditPush,
  DecisionPush,
  PasscodePush,
  PermissionPush,
  ReLoginPush,
  TestPush,
  UsePush,
  WebhookPush,
} from './generated/types.gen.js';

export { LatchkeyError } from './error.js';
export type * from './generated/types.gen.js';
export { Latchkey, type LatchkeyOptions } from './latchkey.js';
export { pages } from './pages.js';

/** Any push. `Action` tells which. */
export type Push =
  | ReLoginPush
  | ApplicationPush
  | PermissionPush
  | DecisionPush
  | PasscodePush
  | CreditPush
  | UsePush
  | TestPush
  | WebhookPush;
