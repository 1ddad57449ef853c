import { Injectable } from '@nestjs/common';
import { Database } from '../../../platform/database/database.js';
import { DeviceCommand } from '../../../platform/database/entities/device-command.js';
import type { Device } from '../../../platform/database/entities/device.js';
import type { Reader, Transaction } from '../../../platform/database/queries.js';
import { SECOND } from '../../../platform/values/duration.js';
import type { Instant } from '../../../platform/values/time-zone.js';
import { GatewaySignals } from '../gateway-signals.js';

export const COMMAND_LIFETIME = 10 * SECOND;

const IS_WAITING = 'sentAt IS NULL AND status IS NULL AND expiresAt > ?';

export type NewCommand = Pick<DeviceCommand, 'machineId' | 'userId' | 'action'> & Partial<DeviceCommand>;
export type AddressedCommand = DeviceCommand & Pick<Device, 'address'>;

/** The device's commands that are younger than their lifetime, answered or not. */
export const recentCommands = (db: Reader, deviceId: number, now: Instant): Promise<DeviceCommand[]> =>
  db.rows<DeviceCommand>('SELECT * FROM device_commands WHERE deviceId = ? AND expiresAt > ?', deviceId, now);

/** Commands on their way out. They are not outbox messages, since one must never go out twice or late. */
@Injectable()
export class CommandQueue {
  constructor(
    private readonly database: Database,
    private readonly signals: GatewaySignals,
  ) {}

  /** The owner's lock must be held. Returns the command's id. */
  async add(tx: Transaction, device: Device, command: NewCommand, now: Instant): Promise<number> {
    const { id: deviceId, gatewayId } = device;
    const id = await tx.insert(DeviceCommand, {
      ...command,
      deviceId,
      gatewayId,
      expiresAt: now + COMMAND_LIFETIME,
    });
    await this.signals.announce(tx, gatewayId);
    return id;
  }

  /** Returns false if it has gone out already. */
  async withdraw(tx: Transaction, { id, gatewayId }: DeviceCommand): Promise<boolean> {
    const sql =
      "UPDATE device_commands SET status = 'withdrawn' WHERE id = ? AND sentAt IS NULL AND status IS NULL";
    if ((await tx.run(sql, id)).affected === 0) return false;
    await this.signals.announce(tx, gatewayId);
    return true;
  }

  /** Marks the gateway's waiting commands as sent, and returns them. No other answer gets the same ones. */
  async take(gatewayId: number, keyDigest: string): Promise<AddressedCommand[]> {
    const waiting = await this.database.rows<AddressedCommand>(
      `SELECT c.*, d.address FROM device_commands c JOIN devices d ON d.id = c.deviceId JOIN gateways g ON g.id = c.gatewayId
       WHERE c.gatewayId = ? AND g.keyDigest = ? AND ${IS_WAITING} ORDER BY c.id`,
      gatewayId,
      keyDigest,
      Date.now(),
    );
    if (waiting.length === 0) return [];
    return this.database.write(async (tx) => {
      const taken: AddressedCommand[] = [];
      for (const command of waiting) {
        const now = Date.now();
        const sql = `UPDATE device_commands SET sentAt = ? WHERE id = ? AND ${IS_WAITING}`;
        if ((await tx.run(sql, now, command.id, now)).affected > 0) taken.push(command);
      }
      return taken;
    });
  }
}
