// npm run demo [en | zh]
import { createInterface } from 'node:readline';
import { BuiltServer } from '../local/built-server.js';
import { SampleDevices } from './devices.js';
import { NAMES } from './names.js';
import { fillSample, sampleSettings } from './sample.js';

const { locale, timeZone } = new Intl.DateTimeFormat().resolvedOptions();
const [language = locale.startsWith('zh') ? 'zh' : 'en', ...extra] = process.argv.slice(2);
if ((language !== 'en' && language !== 'zh') || extra.length > 0) {
  console.error('Usage: npm run demo [en | zh]');
  process.exit(2);
}

// Listening from the start, so that an early Ctrl-C also leaves nothing behind.
const interrupted = Promise.race(
  ['SIGINT', 'SIGTERM', 'SIGHUP'].map((signal) => new Promise((stop) => process.on(signal, stop))),
);
const server = new BuiltServer(sampleSettings(timeZone));
let devices: SampleDevices | undefined;

/** The terminal is the lock's keypad, and tells what the lock and the washer do. */
function showDevices({ lock, washer }: SampleDevices): void {
  lock.on('code', (digits, isOn) =>
    console.log(`  The PIN ${digits} ${isOn ? 'went on' : 'came off'} the lock.`),
  );
  lock.on('opened', () => console.log('  The lock opens.'));
  washer.on('switched', (isOn) =>
    console.log(
      isOn ? `  The washer runs, for ${washer.seconds ?? 0} seconds at most.` : '  The washer stops.',
    ),
  );
  createInterface({ input: process.stdin, terminal: false }).on('line', (line) => {
    if (line.trim() !== '' && !lock.type(line.trim())) console.log('  The lock stays shut.');
  });
}

async function serve(chosen: 'en' | 'zh'): Promise<void> {
  console.log('Filling a sample building…');
  await server.start();
  const { manager, tenant, invitationCode, passCode } = await fillSample(server.url, chosen, timeZone);
  devices = new SampleDevices(server.url, NAMES[chosen]);
  await devices.start(manager);
  await devices.link(manager);
  showDevices(devices);
  console.log(`
  Console   ${server.url}/console
  Manager   ${manager.Phone}   password: ${manager.Password}
  Tenant    ${tenant.Phone}   password: ${tenant.Password}
  An invitation    ${server.url}/console/join#${invitationCode}
  A guest's pass   ${server.url}/console/pass#${passCode}

The door "${devices.lock.name}" has a simulated lock, and the washer a simulated relay.
Type a PIN and Enter to try the lock. The tenant's is ${await devices.pinOf(tenant)}.

Ctrl-C stops it and throws the data away.`);
  await interrupted;
}

try {
  await Promise.race([serve(language), interrupted]);
} finally {
  process.stdin.destroy();
  await devices?.stop();
  await server.stop();
}
