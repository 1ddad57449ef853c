import { pipeline } from 'node:stream/promises';
import type { INestApplicationContext } from '@nestjs/common';
import { IsNull } from 'typeorm';
import { logAccountEvent, OPERATOR } from '../access/account-log.js';
import {
  assertWellFormed,
  emailIdentity,
  findAccount,
  type Identity,
  phoneIdentity,
} from '../access/identity.js';
import { findUserId } from '../access/people.js';
import { accountAsJson } from '../auth/accounts/account-export.js';
import { createAccount } from '../auth/accounts/create-account.js';
import { Passwords } from '../auth/passwords.js';
import { Database } from '../platform/database/database.js';
import { Machine } from '../platform/database/entities/machine.js';
import { OperatorError, UsageError } from '../platform/errors/operator-error.js';
import { isoTime } from '../platform/values/format-time.js';
import type { Mac } from '../platform/values/mac.js';
import { phoneKey } from '../platform/values/phone.js';
import { isLongerThan } from '../platform/values/text.js';
import { openApp, openDatabase } from './open-app.js';
import { grantManufacturer, reassign, setMac } from './repairs/machine-repairs.js';
import { retryMessages, undeliveredMessages } from './repairs/message-repairs.js';
import { restoreMachine } from './repairs/restore-machine.js';
import {
  block,
  clearSecondFactor,
  erase,
  replacePassword,
  setIdentity,
  unblock,
} from './repairs/user-repairs.js';
import { print, printable, printCells, readSecret } from './terminal.js';

const MAX_PASSWORD = 256;
const MAX_NAME = 80;

const identityFrom = (kind: Identity['kind'], text: string): Identity =>
  kind === 'phone' ? phoneIdentity(phoneKey(text)) : emailIdentity(text.trim());

export const phoneOrEmail = (text: string): Identity =>
  identityFrom(text.includes('@') ? 'email' : 'phone', text);

async function readPasswordHash(app: INestApplicationContext): Promise<string> {
  const password = await readSecret('New password: ');
  if (isLongerThan(password, MAX_PASSWORD))
    throw new UsageError(`The password must have at most ${MAX_PASSWORD} characters.`);
  const passwords = app.get(Passwords);
  passwords.assertLongEnough(password, 'The password on standard input');
  return passwords.hash(password);
}

export async function createUser(text: string, name: string): Promise<number> {
  const identity = phoneOrEmail(text);
  assertWellFormed(identity);
  if (name === '' || isLongerThan(name, MAX_NAME))
    throw new UsageError(`--name must have 1 to ${MAX_NAME} characters.`);
  const app = await openApp();
  const account = { identity, name, passwordHash: await readPasswordHash(app), isVerified: false };
  return (await app.get(Database).write((tx) => createAccount(tx, account))).id;
}

export async function blockUser(userId: number, deletesMachines: boolean): Promise<void> {
  const app = await openApp();
  const owned = await block(app, userId, deletesMachines);
  print(
    `User ${userId} is blocked. Their session, keys, gateway keys, webhooks, invitations and access are gone.`,
  );
  if (deletesMachines) {
    print(`Machines deleted: ${owned.length}.`);
    // Their owners may be honest buyers, so these are only named.
    const passedOn = await app.get(Database).orm.findBy(Machine, { addedById: userId, deletedAt: IsNull() });
    for (const { mac, ownerId } of passedOn)
      print(`They added ${printable(mac)}, which user ${ownerId} owns now.`);
  }
  for (const { mac } of deletesMachines ? [] : owned)
    print(`They still own ${printable(mac)}. To take it: latchkey machine reassign`);
}

export async function unblockUser(userId: number): Promise<void> {
  await unblock(await openApp(), userId);
  print(`User ${userId} may log in again. What was revoked stays so.`);
}

export async function findUser(text: string): Promise<void> {
  const user = await findAccount(await openDatabase(), phoneOrEmail(text));
  if (!user) throw new OperatorError(`No account has ${text}.`);
  print(String(user.id));
}

export async function setUserIdentity(userId: number, kind: Identity['kind'], text: string): Promise<void> {
  const identity = identityFrom(kind, text);
  await setIdentity(await openApp(), userId, identity);
  print(`User ${userId} now has the ${kind} ${identity.text}.`);
}

export async function setUserPassword(userId: number): Promise<void> {
  const app = await openApp();
  await replacePassword(app, userId, await readPasswordHash(app));
  print(`User ${userId} has a new password. Their session, keys, webhooks and invitations are gone.`);
  print('Every passcode that they could see is due for a change.');
}

export async function clearTwoFactor(userId: number): Promise<void> {
  const hadOne = await clearSecondFactor(await openApp(), userId);
  print(
    hadOne ? `User ${userId} now logs in with the password alone.` : `User ${userId} has no second factor.`,
  );
}

export async function exportUser(userId: number): Promise<void> {
  const database = await openDatabase();
  if ((await findUserId(database, { UserId: userId })) === undefined)
    throw new OperatorError(`There is no user ${userId}.`);
  await database.write((tx) => logAccountEvent(tx, userId, 'account.exported', OPERATOR));
  await pipeline(accountAsJson(database, userId), process.stdout, { end: false });
}

export async function deleteUser(userId: number): Promise<void> {
  await erase(await openApp(), userId);
  print(`User ${userId} is deleted. Log entries stay, under the bare id.`);
}

export async function restoreDeletedMachine(machineId: number): Promise<void> {
  const { mac } = await restoreMachine(await openApp(), machineId);
  print(
    `${printable(mac)} is back. Only its owner has access. They should set new passcodes, on the device too.`,
  );
}

export async function giveLevelZero(mac: Mac, userId: number): Promise<void> {
  await grantManufacturer(await openApp(), mac, userId);
  print(`User ${userId} has level 0 on ${mac.text}.`);
}

export async function reassignMachine(mac: Mac, userId: number, keepsUsers: boolean): Promise<void> {
  const cleared = await reassign(await openApp(), mac, userId, keepsUsers);
  print(`User ${userId} owns ${mac.text}, and should now change its passcodes.`);
  if (cleared > 0) print(`Balances brought to 0: ${cleared}. The audit log has each amount.`);
}

export async function setMachineMac(machineId: number, mac: Mac): Promise<void> {
  await setMac(await openApp(), machineId, mac);
  print(`Machine ${machineId} now has the MAC ${mac.text}.`);
}

export async function listMessages(): Promise<void> {
  const database = await openDatabase();
  printCells(['id', 'channel', 'state', 'user', 'webhook', 'attempts', 'created', 'error']);
  for await (const message of undeliveredMessages(database)) {
    const { id, channel, state, userId, webhookId, attempts, createdAt, lastError } = message;
    printCells([id, channel, state, userId, webhookId, attempts, isoTime(createdAt), lastError]);
  }
}

export async function retry(ids: number[], all: boolean): Promise<void> {
  if (all === ids.length > 0) throw new UsageError('Give either message ids or --all.');
  const count = await retryMessages(await openDatabase(), all ? 'all' : ids);
  print(`Messages to be sent again: ${count}.`);
  if (count < new Set(ids).size)
    throw new OperatorError(
      'Some of those ids are not undelivered pushes or webhooks, or are being sent now.',
    );
}
