// The heavy user's most expensive calls about gateways and PINs.
import { type Caller, PlayedGateway } from '../played-gateway.js';
import { PASSWORD } from '../seed.js';
import { heavyMac, ROAMER } from './heavy-seed.js';

const DEVICES = 500;
/** The machines from here on have a few tenants each. */
const FIRST_ORDINARY = 3000;

/** A full gateway, with a lock on the machine that has 2,000 tenants with the longest schedule, and on 498 others. */
export async function connectCrowdedMachine(call: Caller): Promise<void> {
  const made = await call<{ Gateway: { id: number; key: string } }>('addGateway', {
    Name: 'Hall',
    Password: PASSWORD,
  });
  const { id: GatewayId, key: Token } = made.Gateway;
  const gateway = new PlayedGateway(call, GatewayId, Token);
  const washer = heavyMac(FIRST_ORDINARY);
  await gateway.find(['relay'], 'relay');
  await call('linkDevice', { Mac: washer, GatewayId, DeviceId: 'relay' });
  for (const id of ['openMachine', 'stopMachine']) await gateway.confirming(call(id, { Mac: washer }));

  const locks = Array.from({ length: DEVICES - 1 }, (_, n) => ({
    DeviceId: `lock-${n}`,
    Mac: heavyMac(n === 0 ? 0 : FIRST_ORDINARY + n),
  }));
  await gateway.find(locks.map(({ DeviceId }) => DeviceId));
  for (const lock of locks) {
    await call('updateMachine', { MachineInfo: { Mac: lock.Mac, HourlyRate: 0 } });
    await call('linkDevice', { ...lock, GatewayId });
  }
  await call('getPlan', { Token });
  const OccurredAt = new Date().toISOString();
  const Events = locks.map(({ DeviceId }) => ({ DeviceId, EventId: DeviceId, Kind: 'jammed', OccurredAt }));
  await call('reportDevices', { Token, Events });
  const asked = { Mac: heavyMac(0), MacList: [{ Mac: 'All' }], UserList: { UserId: ROAMER } };
  const lists = [
    'listGateways',
    'listMyPins',
    'listMachinePins',
    'listUserPins',
    'listDeviceEvents',
    'listDeviceProblems',
  ];
  for (const id of [...lists, 'changePin', 'unlinkDevice']) await call(id, asked);
  await call('forgetDevice', { GatewayId, DeviceId: 'lock-0', Force: true });
  await call('deleteGateway', { GatewayId, Force: true });
}
