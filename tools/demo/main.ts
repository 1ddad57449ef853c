// npm run demo [en | zh]
import { BuiltServer } from '../local/built-server.js';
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

async function serve(chosen: 'en' | 'zh'): Promise<void> {
  console.log('Filling a sample building…');
  await server.start();
  const { manager, tenant, invitationCode } = await fillSample(server.url, chosen, timeZone);
  console.log(`
  Console   ${server.url}/console
  Manager   ${manager.Phone}   password: ${manager.Password}
  Tenant    ${tenant.Phone}   password: ${tenant.Password}
  A guest's link   ${server.url}/console/join#${invitationCode}

Ctrl-C stops it and throws the data away.`);
  await interrupted;
}

try {
  await Promise.race([serve(language), interrupted]);
} finally {
  await server.stop();
}
