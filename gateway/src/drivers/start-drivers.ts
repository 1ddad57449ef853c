import type { Settings } from '../settings.js';
import type { Broker } from './broker.js';
import type { Driver, Listener, Relay } from './driver.js';
import { ShellyRelay } from './shelly.js';
import { TasmotaRelay } from './tasmota.js';
import { Zigbee2mqttDriver } from './zigbee2mqtt.js';
import { ZwaveDriver } from './zwave.js';

/** Relays are named in the settings, so there is nothing to find. */
const relayDriver = (name: string, broker: Broker, relays: Relay[]): Driver => ({
  name,
  get trouble() {
    return broker.trouble;
  },
  devices: () => relays,
});

/** Starts each driver that the settings ask for. A new kind of bridge is added here. */
export async function startDrivers(settings: Settings, listener: Listener): Promise<Driver[]> {
  const { zwaveUrl, mqttUrl, zigbeeTopic, shellyTopics, tasmotaTopics } = settings;
  const drivers: Driver[] = [];
  if (mqttUrl) {
    // The MQTT client takes much memory, so it is loaded only where it is needed.
    const broker = new (await import('./broker.js')).Broker(mqttUrl);
    const shellies = shellyTopics.map((topic) => new ShellyRelay(broker, topic, listener));
    const tasmotas = tasmotaTopics.map((topic) => new TasmotaRelay(broker, topic, listener));
    if (zigbeeTopic) drivers.push(new Zigbee2mqttDriver(broker, zigbeeTopic, listener));
    if (shellies.length > 0) drivers.push(relayDriver('Shelly', broker, shellies));
    if (tasmotas.length > 0) drivers.push(relayDriver('Tasmota', broker, tasmotas));
  }
  if (zwaveUrl) drivers.push(new ZwaveDriver(zwaveUrl, listener));
  return drivers;
}
