import { Injectable } from '@nestjs/common';
import { IsNull, Not } from 'typeorm';
import { Gateway } from '../../platform/database/entities/gateway.js';
import { PinCode } from '../../platform/database/entities/pin-code.js';
import type { Transaction } from '../../platform/database/queries.js';
import { lockGatewaysOfAll } from './device-rows.js';
import { GatewayRemover } from './gateway-remover.js';
import { GatewaySignals } from './gateway-signals.js';
import { PinPlanner } from './pins/pin-planner.js';

/** What happens to a user's gateways and PINs when something happens to their account. Their credential must be locked. */
@Injectable()
export class DeviceAccounts {
  constructor(
    private readonly signals: GatewaySignals,
    private readonly planner: PinPlanner,
    private readonly remover: GatewayRemover,
  ) {}

  /** For an account that someone else may have used: its gateways lose their keys, and its PINs are replaced. Returns how many keys there were. */
  async distrust(tx: Transaction, userId: number): Promise<number> {
    const owners = await tx.rows<Pick<PinCode, 'ownerId'>>(
      'SELECT ownerId FROM pin_codes WHERE userId = ?',
      userId,
    );
    await lockGatewaysOfAll(tx, [userId, ...owners.map((code) => code.ownerId)]);
    const withKey = await tx.orm.findBy(Gateway, { ownerId: userId, keyDigest: Not(IsNull()) });
    for (const { id } of withKey) {
      await tx.orm.update(Gateway, { id }, { keyDigest: null });
      await this.signals.announce(tx, id);
    }
    const codes = await tx.orm.findBy(PinCode, { userId });
    await this.planner.replace(
      tx,
      codes.map(({ id }) => id),
      Date.now(),
    );
    return withKey.length;
  }

  /**
   * For an account that is being deleted, once its access has ended. It is refused while one of its gateways
   * has PINs to take off, since nothing could do that afterwards.
   */
  async erase(tx: Transaction, userId: number): Promise<void> {
    for (const { id } of await tx.orm.findBy(Gateway, { ownerId: userId }))
      await this.remover.remove(tx, userId, id);
    // A removal needs no digits. Their digest keeps them from anyone else until they are off.
    await tx.orm.update(PinCode, { userId }, { digits: '' });
  }
}
