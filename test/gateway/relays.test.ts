import { connectAsync } from 'mqtt';
import { SimulatedShelly, SimulatedTasmota } from '../../tools/simulated/relays';
import { atEnd } from '../support/cleanup';
import { startBroker } from '../support/peers';
import { RunningGateway } from '../support/running-gateway';
import { sharedServer } from '../support/server';
import { eventually, sleep } from '../support/wait';

const server = sharedServer();

describe.each([
  ['Shelly', SimulatedShelly, 'SHELLY_TOPICS'],
  ['Tasmota', SimulatedTasmota, 'TASMOTA_TOPICS'],
])('%s', (_, Relay, setting) => {
  let broker, relay, owner, gateway, Mac;
  beforeAll(async () => {
    broker = await startBroker();
    relay = await new Relay('washer').start(broker.url);
    atEnd(() => relay.stop());
    owner = await server.user();
    gateway = await RunningGateway.start(owner, { MQTT_URL: broker.url, [setting]: 'washer' });
    // A cent buys a second.
    Mac = await gateway.link(0, { HourlyRate: 36 });
  });

  async function payer(Money) {
    const user = await server.user();
    await owner.grant(user, Mac, 3, { Money });
    return user;
  }

  const untilEnded = (user) => eventually(async () => (await user.usage(Mac))[0]?.endedAt, 'the use to end');

  test('its own timer ends what was paid for, with the gateway down', async () => {
    const user = await payer(0.02);
    await user.call('openMachine', { Mac });
    expect(relay).toMatchObject({ isOn: true, seconds: 2 });
    await gateway.kill();
    await eventually(() => !relay.isOn, 'the timer');
    gateway.start();
    await eventually(() => gateway.process.stdout.includes('is online'), 'the gateway');
    expect(await user.balance(Mac)).toBe(0);
  });

  test('a stop switches it off for good, and a revocation does too', async () => {
    const user = await payer(6);
    await user.call('openMachine', { Mac });
    expect(relay).toMatchObject({ isOn: true, seconds: 600 });
    await user.call('stopMachine', { Mac });
    expect(relay).toMatchObject({ isOn: false, seconds: undefined });
    await user.call('openMachine', { Mac });
    await owner.update(user, Mac, 5);
    await eventually(async () => (await user.usage(Mac))[1].endedAt, 'the use to end');
    expect(relay.isOn).toBe(false);
  });

  test('its button ends the use, also if it was pressed while the gateway was down', async () => {
    for (const isDown of [false, true]) {
      const user = await payer(6);
      await user.call('openMachine', { Mac });
      if (isDown) await gateway.kill();
      relay.switch(false);
      if (isDown) gateway.start();
      await untilEnded(user);
      expect(await user.usage(Mac)).toMatchObject([{ endedBy: 'stop' }]);
    }
  });

  test('a start that it does not confirm is no success, costs nothing, and is switched off', async () => {
    const user = await payer(6);
    relay.isMute = true;
    expect(await user.outcome('openMachine', { Mac })).toBe('device_silent');
    await eventually(() => !relay.isOn, 'the relay to be switched off');
    relay.isMute = false;
    expect(await user.usage(Mac)).toEqual([]);
  });

  test('a start that the gateway did not live to see confirmed is switched off', async () => {
    const user = await payer(6);
    relay.isMute = true;
    const starting = user.outcome('openMachine', { Mac });
    await eventually(() => relay.isOn, 'the relay to go on');
    await gateway.kill();
    relay.isMute = false;
    gateway.start();
    await eventually(() => !relay.isOn, 'the relay to be switched off');
    expect(await starting).toBe('device_silent');
  });

  test('it is offline once it has lost power, and no command was retained for its return', async () => {
    await relay.stop();
    await eventually(async () => !(await owner.machine(Mac)).device.online, 'the relay to be offline');
    expect(await owner.outcome('openMachine', { Mac })).toBe('device_offline');
    const retained = [];
    const client = await connectAsync(broker.url);
    await client.on('message', (topic) => retained.push(topic)).subscribeAsync('#');
    await sleep(300);
    await client.endAsync();
    expect(retained).toEqual([expect.stringMatching(/(online|LWT)$/)]);
  });
});
