import type { INestApplicationContext } from '@nestjs/common';
import { IsNull, MoreThan } from 'typeorm';
import { assertWellFormed, findAccount, type Identity, identityColumns } from '../../access/identity.js';
import { findUserId, namesPassHolder } from '../../access/people.js';
import type { LiveMachine } from '../../access/standing.js';
import { Lockout, setPassword } from '../../auth/accounts/lockout.js';
import { DeviceAccounts } from '../../machines/devices/device-accounts.js';
import { Database } from '../../platform/database/database.js';
import { Credential } from '../../platform/database/entities/credential.js';
import { OutboxMessage } from '../../platform/database/entities/outbox-message.js';
import { User } from '../../platform/database/entities/user.js';
import type { Transaction } from '../../platform/database/queries.js';
import { OperatorError } from '../../platform/errors/operator-error.js';
import { routeToFormerPhone } from '../../platform/outbox/outbox.js';

export async function assertUser(tx: Transaction, userId: number): Promise<void> {
  if ((await findUserId(tx, { UserId: userId }, tx.dialect.forShare)) === undefined)
    throw new OperatorError(`There is no user ${userId}.`);
  if (await namesPassHolder(tx, { UserId: userId }))
    throw new OperatorError(`User ${userId} holds a pass and is no account.`);
}

export async function setIdentity(database: Database, userId: number, identity: Identity): Promise<void> {
  assertWellFormed(identity);
  await database.write(async (tx) => {
    await assertUser(tx, userId);
    const holder = await findAccount(tx, identity);
    if (holder?.id === userId) return;
    if (holder) throw new OperatorError(`User ${holder.id} has that ${identity.kind}.`);
    await tx.orm.update(User, { id: userId }, { ...identityColumns(identity), verifiedAt: null });
  });
}

/** As a reset does, it also ends the session, the keys, the webhooks and the invitations. Unlike one, it ends the gateways' keys and replaces the user's PINs. */
export async function replacePassword(
  app: INestApplicationContext,
  userId: number,
  passwordHash: string,
): Promise<void> {
  await app.get(Database).write(async (tx) => {
    await assertUser(tx, userId);
    await setPassword(tx, userId, passwordHash);
    await app.get(Lockout).apply(tx, userId, null);
    await app.get(DeviceAccounts).distrust(tx, userId);
  });
}

/** Returns the machines that they own, which they keep. */
export function block(app: INestApplicationContext, userId: number): Promise<LiveMachine[]> {
  return app.get(Database).write(async (tx) => {
    await assertUser(tx, userId);
    await tx.orm.update(Credential, { userId, blockedAt: IsNull() }, { blockedAt: Date.now() });
    const phone = await tx.orm.findOneBy(Credential, { userId });
    const newest = await tx.orm.findOne(OutboxMessage, { where: { userId }, order: { id: 'DESC' } });
    await app.get(Lockout).apply(tx, userId, null);
    const owned = await app.get(Lockout).endAccess(tx, userId, null);
    await app.get(DeviceAccounts).distrust(tx, userId);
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

export function unblock(database: Database, userId: number): Promise<void> {
  return database.write(async (tx) => {
    await assertUser(tx, userId);
    await tx.orm.update(Credential, { userId }, { blockedAt: null });
  });
}
