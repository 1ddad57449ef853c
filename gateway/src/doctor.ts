import { setTimeout as sleep } from 'node:timers/promises';
import { Disk } from './disk.js';
import type { Device, Driver } from './drivers/driver.js';
import { startDrivers } from './drivers/start-drivers.js';
import { SECOND } from './duration.js';
import { quoted } from './log.js';
import { clientFor, describeFailure } from './server/client.js';
import { type Settings, SetupError } from './settings.js';

const PATIENCE = 5 * SECOND;

interface Finding {
  verdict: 'ok' | 'warning' | 'FAILED';
  text: string;
}

function checkFolder({ dataDir }: Settings): Finding {
  try {
    new Disk(dataDir);
    return { verdict: 'ok', text: `DATA_DIR ${dataDir} can be written.` };
  } catch (error) {
    if (error instanceof SetupError) return { verdict: 'FAILED', text: error.message };
    throw error;
  }
}

/** An empty report, since asking for the plan would take commands away from a gateway that is running. */
async function checkServer(settings: Settings): Promise<Finding> {
  try {
    await clientFor(settings, 2 * PATIENCE).reportDevices({ body: {} });
    return { verdict: 'ok', text: 'The server takes this key.' };
  } catch (error) {
    return { verdict: 'FAILED', text: describeFailure(error) };
  }
}

async function checkDevice(device: Device): Promise<Finding> {
  const subject = `The ${device.kind} ${quoted(device.name)} (${device.id})`;
  if (!device.isOnline) return { verdict: 'FAILED', text: `${subject} is offline.` };
  if (device.kind === 'relay') return { verdict: 'ok', text: `${subject} is online.` };
  try {
    await device.read(1);
    return { verdict: 'ok', text: `${subject} answers.` };
  } catch {
    return { verdict: 'FAILED', text: `${subject} does not answer when it is asked for a slot.` };
  }
}

async function checkDriver(driver: Driver): Promise<Finding[]> {
  const devices = (): Device[] => [...driver.devices()];
  const isReady = (): boolean => devices().length > 0 && devices().every(({ isOnline }) => isOnline);
  for (const end = performance.now() + PATIENCE; !isReady() && performance.now() < end;) await sleep(100);
  if (driver.trouble !== undefined) return [{ verdict: 'FAILED', text: driver.trouble }];
  if (devices().length === 0)
    return [{ verdict: 'FAILED', text: `${driver.name} is connected, and has no lock that takes PINs.` }];
  return Promise.all(devices().map(checkDevice));
}

function checkBroker({ mqttUrl }: Settings): Finding[] {
  if (mqttUrl === undefined || new URL(mqttUrl).password !== '') return [];
  const text =
    'MQTT_URL has no password. Whoever reaches the broker can read PINs, open locks and switch relays.';
  return [{ verdict: 'warning', text }];
}

/** Checks the setup without writing to any device. Returns whether nothing failed. */
export async function doctor(settings: Settings): Promise<boolean> {
  const drivers = await startDrivers(settings, () => undefined);
  const [server, ...ofDrivers] = await Promise.all([checkServer(settings), ...drivers.map(checkDriver)]);
  const findings = [checkFolder(settings), server, ...checkBroker(settings), ...ofDrivers.flat()];
  for (const line of new Set(findings.map(({ verdict, text }) => `${verdict.padEnd(8)}${text}`)))
    console.log(line);
  return findings.every(({ verdict }) => verdict !== 'FAILED');
}
