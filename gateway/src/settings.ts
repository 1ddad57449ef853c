import { BlockList, isIP } from 'node:net';
import { homedir } from 'node:os';
import { join, resolve } from 'node:path';

/** The person who starts the gateway can mend it, and the message says how. */
export class SetupError extends Error {}

export interface Settings {
  serverUrl: string;
  key: string;
  dataDir: string;
  zwaveUrl: string | undefined;
  mqttUrl: string | undefined;
  zigbeeTopic: string | undefined;
  shellyTopics: string[];
  tasmotaTopics: string[];
}

const PRIVATE_NETWORKS = [
  ...['127.0.0.0/8', '10.0.0.0/8', '172.16.0.0/12', '192.168.0.0/16', '169.254.0.0/16', '100.64.0.0/10'],
  ...['::1/128', 'fc00::/7', 'fe80::/10'],
];
/** A name without a dot, or with an ending that no public host can have. */
const PRIVATE_NAME = /^[^.]+$|\.(local|localhost|internal|home\.arpa)$/;

function isPrivate(hostname: string): boolean {
  const address = hostname.replace(/^\[|\]$/g, '');
  if (!isIP(address)) return PRIVATE_NAME.test(hostname);
  const familyOf = (ip: string): 'ipv4' | 'ipv6' => (isIP(ip) === 6 ? 'ipv6' : 'ipv4');
  const networks = new BlockList();
  for (const [start = '', bits] of PRIVATE_NETWORKS.map((network) => network.split('/')))
    networks.addSubnet(start, Number(bits), familyOf(start));
  return networks.check(address, familyOf(address));
}

export function readSettings(env: NodeJS.ProcessEnv): Settings {
  const optional = (name: string): string | undefined => env[name]?.trim() || undefined;
  const required = (name: string, what: string): string => {
    const value = optional(name);
    if (value === undefined) throw new SetupError(`${name} must be set to ${what}.`);
    return value;
  };
  const assertUrl = (name: string, schemes: string[]): void => {
    const value = optional(name);
    if (value === undefined || (URL.canParse(value) && schemes.includes(new URL(value).protocol))) return;
    throw new SetupError(
      `${name} must be a URL that starts with ${schemes.map((each) => `${each}//`).join(' or ')}.`,
    );
  };
  const topics = (name: string): string[] => {
    const list = (optional(name) ?? '').split(',').map((topic) => topic.trim().replace(/\/+$/, ''));
    if (list.some((topic) => /[#+]/.test(topic)))
      throw new SetupError(`${name} cannot hold the wildcards # and +.`);
    if (optional(name) && !optional('MQTT_URL')) throw new SetupError(`${name} needs MQTT_URL.`);
    return [...new Set(list.filter(Boolean))];
  };

  const serverUrl = required('LATCHKEY_URL', "the server's address, such as https://keys.example.com");
  assertUrl('LATCHKEY_URL', ['https:', 'http:']);
  assertUrl('ZWAVE_URL', ['ws:', 'wss:']);
  assertUrl('MQTT_URL', ['mqtt:', 'mqtts:', 'ws:', 'wss:']);
  const { protocol, hostname } = new URL(serverUrl);
  if (protocol === 'http:' && !isPrivate(hostname))
    throw new SetupError(
      'LATCHKEY_URL must use HTTPS, since PINs travel over it. Only a private address may use HTTP.',
    );
  const key = required('GATEWAY_KEY', 'the key that the console showed when the gateway was added');
  if (!/^lkg_\w+$/.test(key))
    throw new SetupError("GATEWAY_KEY must be a gateway's key, which starts with lkg_.");
  const [zigbeeTopic, ...moreZigbee] = topics('ZIGBEE2MQTT_TOPIC');
  if (moreZigbee.length > 0) throw new SetupError('ZIGBEE2MQTT_TOPIC takes one topic.');
  const shellyTopics = topics('SHELLY_TOPICS');
  const tasmotaTopics = topics('TASMOTA_TOPICS');
  const hasRelays = shellyTopics.length + tasmotaTopics.length > 0;
  const mqttUrl = optional('MQTT_URL');
  const zwaveUrl = optional('ZWAVE_URL');
  if (!zwaveUrl && !mqttUrl)
    throw new SetupError('Set ZWAVE_URL or MQTT_URL, so that there is something to drive.');
  return {
    serverUrl,
    key,
    dataDir: resolve(optional('DATA_DIR') ?? join(homedir(), '.local/state/latchkey-gateway')),
    zwaveUrl,
    mqttUrl,
    // A broker with no topic at all can only be meant for Zigbee2MQTT, under its usual one.
    zigbeeTopic: zigbeeTopic ?? (mqttUrl && !hasRelays ? 'zigbee2mqtt' : undefined),
    shellyTopics,
    tasmotaTopics,
  };
}
