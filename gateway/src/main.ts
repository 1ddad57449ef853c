#!/usr/bin/env node
import { setFlagsFromString } from 'node:v8';
import manifest from '../package.json' with { type: 'json' };
import { Disk } from './disk.js';
import { doctor } from './doctor.js';
import { Gateway } from './gateway.js';
import { log } from './log.js';
import { readSettings, SetupError } from './settings.js';

const HELP = `Usage: latchkey-gateway [doctor | --help | --version]

Keeps locks and relays true to a Latchkey server. \`doctor\` checks the setup and changes nothing.

Settings, from the environment:
  LATCHKEY_URL        the server; HTTPS, unless its address is private
  GATEWAY_KEY         the key that the console showed when the gateway was added
  DATA_DIR            where it keeps its plans; ~/.local/state/latchkey-gateway by default
  ZWAVE_URL           Z-Wave JS's WebSocket, such as ws://127.0.0.1:3000
  MQTT_URL            the broker, such as mqtt://user:password@127.0.0.1:1883
  ZIGBEE2MQTT_TOPIC   Zigbee2MQTT's base topic
  SHELLY_TOPICS       each Shelly's topic prefix, with commas between them
  TASMOTA_TOPICS      each Tasmota's topic, with commas between them`;

async function run(): Promise<never> {
  // V8 trades tens of megabytes for speed, which a gateway does not need.
  setFlagsFromString('--semi-space-growth-factor=1');
  setFlagsFromString('--heap-growing-percent=30');
  const settings = readSettings(process.env);
  const disk = new Disk(settings.dataDir);
  await disk.claim();
  const gateway = new Gateway(settings, disk);
  // All that matters is on disk before it is acted on, so there is nothing to finish.
  for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => process.exit(0));
  // The locks must be kept also when nobody reads the log.
  process.stdout.on('error', () => undefined);
  log(`The gateway is running. Its data is in ${settings.dataDir}.`);
  return gateway.run();
}

async function main(command: string): Promise<number> {
  if (command === '') return run();
  if (command === 'doctor') return (await doctor(readSettings(process.env))) ? 0 : 1;
  if (command === '--version') console.log(manifest.version);
  else if (command === '--help' || command === '-h') console.log(HELP);
  else throw new SetupError(`There is no command "${command}". Try --help.`);
  return 0;
}

try {
  process.exit(await main(process.argv.slice(2).join(' ')));
} catch (error) {
  if (!(error instanceof SetupError)) throw error;
  console.error(`latchkey-gateway: ${error.message}`);
  process.exit(2);
}
