import { Client, newId, PASSWORD } from './client';
import { fromNow } from './wait';

export const DEVICE = 'device-1';

/** The test speaks a gateway's two routes itself. */
export class PlayedGateway extends Client {
  static async add(owner, Name = 'Hall cupboard') {
    const { id, key } = (await owner.call('addGateway', { Name, Password: PASSWORD })).Gateway;
    return Object.assign(new PlayedGateway(owner.url, key), { id, owner });
  }

  /** The same gateway through another server or with another key. */
  with(change) {
    return Object.assign(new PlayedGateway(), this, change);
  }

  report(body) {
    return this.call('reportDevices', body);
  }

  find(DeviceId = DEVICE, more = {}) {
    return this.report({ Devices: [{ DeviceId, Name: 'Front', Kind: 'lock', Online: true, ...more }] });
  }

  /** Finds the device, and links it. */
  async link(Mac, { DeviceId = DEVICE, Kind = 'lock', ...settings } = {}) {
    await this.find(DeviceId, { Kind });
    await this.owner.call('linkDevice', { Mac, GatewayId: this.id, DeviceId, ...settings });
  }

  poll(body = {}) {
    return this.call('getPlan', body);
  }

  async plan(DeviceId = DEVICE) {
    return (await this.poll()).Devices.find((device) => device.DeviceId === DeviceId);
  }

  /** The plan's entry with these digits, as a report names it. */
  async entry(digits, DeviceId = DEVICE) {
    const { Version, Pins } = await this.plan(DeviceId);
    return { DeviceId, Version, PinId: Pins.find(({ Pin }) => Pin === digits).PinId };
  }

  /** Reports that every lock is as its plan says. */
  async obey() {
    const { Devices, ServerTime } = await this.poll();
    const isDue = ({ startsAt, endsAt }) =>
      startsAt <= ServerTime && (endsAt === null || endsAt > ServerTime);
    const Pins = Devices.flatMap(({ DeviceId, Version, Pins }) =>
      Pins.map(({ PinId, Spans }) => ({
        DeviceId,
        PinId,
        Version,
        State: Spans.some(isDue) ? 'set' : 'absent',
      })),
    );
    await this.report({ Pins });
  }

  event(Kind, more = {}) {
    return this.report({
      Events: [{ EventId: newId(), DeviceId: DEVICE, Kind, OccurredAt: fromNow(0), ...more }],
    });
  }

  /** Waits for the next answer that has commands. */
  async commands() {
    let Known = [];
    for (let tries = 0; tries < 6; tries++) {
      const { Devices, Commands } = await this.poll({ Known, WaitSeconds: 10 });
      if (Commands.length > 0) return Commands;
      Known = [...Known, ...Devices.map(({ DeviceId, Version }) => ({ DeviceId, Version }))];
    }
    throw new Error('No command came');
  }

  result({ CommandId }, Status = 'done') {
    return this.report({ Results: [{ CommandId, Status }] });
  }

  /** Answers the next command, and returns it. */
  async answer(Status = 'done') {
    const [command] = await this.commands();
    await this.result(command, Status);
    return command;
  }

  /** Answers the command that `call` sends, and returns what `call` resolves to. */
  async during(call, Status = 'done') {
    return (await Promise.all([call, this.answer(Status)]))[0];
  }
}

/** An owner, a machine without passcodes that is linked to a device, and a user with no tie to it. */
export async function connected(server, { machine, ...link } = {}) {
  const { owner, guest, Mac } = await server.fixture({ AdminPass: '', UserPass: '', ...machine });
  const gateway = await PlayedGateway.add(owner);
  await gateway.link(Mac, link);
  return { owner, guest, Mac, gateway };
}

export const pinOf = async (user, Mac) => (await user.call('listMyPins', { MacList: [{ Mac }] })).Pins[0];

/** The states of the user's PINs on that lock, as a manager sees them, oldest first. */
export const statesOf = async (manager, Mac, user) =>
  (await manager.call('listMachinePins', { Mac })).Pins.filter(({ User }) => User.id === user.id).map(
    ({ state }) => state,
  );
