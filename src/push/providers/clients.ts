import type { PushSettings } from '../../platform/config/push-settings.js';
import type { PushProvider } from '../../platform/database/entities/credential.js';
import { ApnsClient } from './apns-client.js';
import { FcmClient } from './fcm-client.js';
import { GetuiClient } from './getui-client.js';
import type { PushClient } from './push-client.js';

/** For each provider, its client if it is set up. */
export const clientsFor = ({
  getui,
  fcm,
  apns,
}: PushSettings): [PushProvider, PushClient | 'log' | undefined][] => [
  ['getui', typeof getui === 'object' ? new GetuiClient(getui) : getui],
  ['fcm', typeof fcm === 'object' ? new FcmClient(fcm) : fcm],
  ['apns', typeof apns === 'object' ? new ApnsClient(apns) : apns],
];
