// What Apple is given, whether directly or through FCM.
import { LIFETIMES } from '../../platform/outbox/outbox.js';
import { SECOND } from '../../platform/values/duration.js';
import { type Alert, wakesApp } from './content.js';
import type { Delivery } from './push-client.js';

export interface ApplePush {
  headers: Record<string, string>;
  aps: object;
}

/** Without an alert it is a background push, which Apple takes only at priority 5. */
export const applePush = (delivery: Delivery, alert: Alert | undefined): ApplePush => ({
  headers: {
    'apns-push-type': alert ? 'alert' : 'background',
    'apns-priority': alert ? '10' : '5',
    // In Unix seconds, until when Apple keeps it for a phone that is offline.
    'apns-expiration': String(Math.floor((Date.now() + LIFETIMES.push) / SECOND)),
    // So that a push which arrives twice shows once.
    ...(alert && { 'apns-collapse-id': delivery.messageId }),
  },
  aps: {
    ...(alert && { alert, sound: 'default' }),
    ...(wakesApp(delivery) && { 'content-available': 1 }),
  },
});
