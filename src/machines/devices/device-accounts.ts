import { Injectable } from '@nestjs/common';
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

  /** For an account that someone else may have used: its gateways lose their keys, and its PINs are replaced. */
  async distrust(tx: Transaction, userId: number): Promise<void> {
    const owners = await tx.rows<Pick<PinCode, 'ownerId'>>(
      'SELECT ownerId FROM pin_codes WHERE userId = ?',
      userId,
    );
    await lockGatewaysOfAll(tx, [userId, ...owners.map((code) => code.ownerId)]);
    for (const { id } of await tx.orm.findBy(Gateway, { ownerId: userId })) {
      await tx.orm.update(Gateway, { id }, { keyDigest: null });
      await this.signals.announce(tx, id);
    }
    const codes = await tx.orm.findBy(PinCode, { userId });
    await this.planner.replace(
      tx,
      codes.map(({ id }) => id),
      Date.now(),
    );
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
