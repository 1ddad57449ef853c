import type { INestApplicationContext } from '@nestjs/common';
import { IsNull, MoreThan } from 'typeorm';
import { logAccountEvent, OPERATOR } from '../../access/account-log.js';
import { assertWellFormed, findAccount, type Identity } from '../../access/identity.js';
import { findUserId, namesPassHolder } from '../../access/people.js';
import type { LiveMachine } from '../../access/standing.js';
import { AccountEraser } from '../../auth/accounts/account-eraser.js';
import { lockCredential, setPassword } from '../../auth/accounts/credential-rows.js';
import { Identities } from '../../auth/accounts/identities.js';
import { Lockout } from '../../auth/accounts/lockout.js';
import { SecondFactors } from '../../auth/two-factor/second-factors.js';
import { DeviceAccounts } from '../../machines/devices/device-accounts.js';
import { MachineWriter } from '../../machines/machine-writer.js';
import { Database } from '../../platform/database/database.js';
import { Credential } from '../../platform/database/entities/credential.js';
import { Machine } from '../../platform/database/entities/machine.js';
import { OutboxMessage } from '../../platform/database/entities/outbox-message.js';
import type { Transaction } from '../../platform/database/queries.js';
import { OperatorError } from '../../platform/errors/operator-error.js';
import { routeToFormerPhone } from '../../platform/outbox/outbox.js';

export async function assertUser(tx: Transaction, userId: number): Promise<void> {
  if ((await findUserId(tx, { UserId: userId }, tx.dialect.forShare)) === undefined)
    throw new OperatorError(`There is no user ${userId}.`);
  if (await namesPassHolder(tx, { UserId: userId }))
    throw new OperatorError(`User ${userId} holds a pass and is no account.`);
}

/** Runs a change to an account under its credential's lock. */
function changeAccount<T>(
  app: INestApplicationContext,
  userId: number,
  change: (tx: Transaction) => Promise<T>,
): Promise<T> {
  return app.get(Database).write(async (tx) => {
    await lockCredential(tx, userId);
    await assertUser(tx, userId);
    return change(tx);
  });
}

export function setIdentity(app: INestApplicationContext, userId: number, identity: Identity): Promise<void> {
  assertWellFormed(identity);
  return changeAccount(app, userId, async (tx) => {
    const holder = await findAccount(tx, identity);
    if (holder?.id === userId) return;
    if (holder) throw new OperatorError(`User ${holder.id} has that ${identity.kind}.`);
    await app.get(Identities).set(tx, userId, identity, false, OPERATOR);
  });
}

/** It does what `secureAccount` does, and ends every session. */
export function replacePassword(
  app: INestApplicationContext,
  userId: number,
  passwordHash: string,
): Promise<void> {
  return changeAccount(app, userId, async (tx) => {
    await setPassword(tx, userId, passwordHash);
    await app.get(Lockout).apply(tx, userId, null);
    await app.get(Lockout).distrust(tx, userId, null);
    await logAccountEvent(tx, userId, 'password.reset', OPERATOR);
  });
}

/** Returns false if the user had none. */
export const clearSecondFactor = (app: INestApplicationContext, userId: number): Promise<boolean> =>
  changeAccount(app, userId, (tx) => app.get(SecondFactors).remove(tx, userId, OPERATOR));

export async function erase(app: INestApplicationContext, userId: number): Promise<void> {
  await changeAccount(app, userId, async (tx) => {
    if (await tx.orm.existsBy(Machine, { ownerId: userId, deletedAt: IsNull() }))
      throw new OperatorError(
        `User ${userId} owns machines. Reassign them, or run: latchkey user block ${userId} --delete-machines`,
      );
    await app.get(AccountEraser).erase(tx, userId, null);
  });
  await app.get(Database).scrub();
}

/** Returns the machines that they own. They keep those, unless `deletesMachines`. */
export function block(
  app: INestApplicationContext,
  userId: number,
  deletesMachines: boolean,
): Promise<LiveMachine[]> {
  return changeAccount(app, userId, async (tx) => {
    await tx.orm.update(Credential, { userId, blockedAt: IsNull() }, { blockedAt: Date.now() });
    const phone = await tx.orm.findOneBy(Credential, { userId });
    const newest = await tx.orm.findOne(OutboxMessage, { where: { userId }, order: { id: 'DESC' } });
    await app.get(Lockout).apply(tx, userId, null);
    const owned = await app.get(Lockout).endAccess(tx, userId, null);
    for (const machine of deletesMachines ? owned : [])
      await app.get(MachineWriter).delete({ tx, machine, actorId: null, now: Date.now() });
    await app.get(DeviceAccounts).distrust(tx, userId);
    await logAccountEvent(tx, userId, 'account.blocked', OPERATOR);
    // The phone is logged out by now, and its app must still hear that its keys are gone.
    if (phone?.pushToken)
      await tx.orm.update(
        OutboxMessage,
        { userId, id: MoreThan(newest?.id ?? 0) },
        routeToFormerPhone(phone),
      );
    return owned;
  });
}

export function unblock(app: INestApplicationContext, userId: number): Promise<void> {
  return changeAccount(app, userId, async (tx) => {
    await tx.orm.update(Credential, { userId }, { blockedAt: null });
    await logAccountEvent(tx, userId, 'account.unblocked', OPERATOR);
  });
}
