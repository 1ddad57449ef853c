import type { PushSettings } from '../../platform/config/push-settings.js';
import type { PushProvider } from '../../platform/database/entities/credential.js';
import { GetuiClient } from './getui-client.js';
import type { PushClient } from './push-client.js';

/** For each provider, its client if it is set up. */
export const clientsFor = ({ getui }: PushSettings): [PushProvider, PushClient | 'log' | undefined][] => [
  ['getui', getui === 'log' ? getui : new GetuiClient(getui)],
];
