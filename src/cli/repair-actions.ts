import type { INestApplicationContext } from '@nestjs/common';
import { emailIdentity, findAccount, type Identity, phoneIdentity } from '../access/identity.js';
import { createContext } from '../app/run.js';
import { Passwords } from '../auth/passwords.js';
import { Database } from '../platform/database/database.js';
import { assertDatabaseExists, openStore } from '../platform/database/open.js';
import { OperatorError, UsageError } from '../platform/errors/operator-error.js';
import { isoTime } from '../platform/values/format-time.js';
import type { Mac } from '../platform/values/mac.js';
import { phoneKey } from '../platform/values/phone.js';
import { isLongerThan } from '../platform/values/text.js';
import { settingsForCommand } from './load-settings.js';
import { grantManufacturer, reassign, setMac } from './repairs/machine-repairs.js';
import { retryMessages, undeliveredMessages } from './repairs/message-repairs.js';
import { replacePassword, setIdentity } from './repairs/user-repairs.js';
import { print, readSecret } from './terminal.js';

const MAX_PASSWORD = 256;

/** Without Redis: a running worker finds the messages of a repair in the outbox. */
async function openApp(): Promise<INestApplicationContext> {
  const settings = settingsForCommand({ REDIS_URL: undefined, REDIS_URL_FILE: undefined });
  assertDatabaseExists(settings);
  return createContext(settings, await openStore(settings));
}

const openDatabase = async (): Promise<Database> => (await openApp()).get(Database);

const identityFrom = (kind: Identity['kind'], text: string): Identity =>
  kind === 'phone' ? phoneIdentity(phoneKey(text)) : emailIdentity(text.trim());

export async function findUser(text: string): Promise<void> {
  const user = await findAccount(
    await openDatabase(),
    identityFrom(text.includes('@') ? 'email' : 'phone', text),
  );
  if (!user) throw new OperatorError(`No account has ${text}.`);
  print(String(user.id));
}

export async function setUserIdentity(userId: number, kind: Identity['kind'], text: string): Promise<void> {
  const identity = identityFrom(kind, text);
  await setIdentity(await openDatabase(), userId, identity);
  print(`User ${userId} now has the ${kind} ${identity.text}.`);
}

export async function setUserPassword(userId: number): Promise<void> {
  const app = await openApp();
  const password = await readSecret('New password: ');
  if (isLongerThan(password, MAX_PASSWORD))
    throw new UsageError(`The password must have at most ${MAX_PASSWORD} characters.`);
  const passwords = app.get(Passwords);
  passwords.assertLongEnough(password, 'The password on standard input');
  await replacePassword(app, userId, await passwords.hash(password));
  print(`User ${userId} has a new password. Their session, keys, webhooks and invitations are gone.`);
}

export async function giveLevelZero(mac: Mac, userId: number): Promise<void> {
  await grantManufacturer(await openApp(), mac, userId);
  print(`User ${userId} has level 0 on ${mac.text}.`);
}

export async function reassignMachine(mac: Mac, userId: number, keepsUsers: boolean): Promise<void> {
  await reassign(await openApp(), mac, userId, keepsUsers);
  print(`User ${userId} owns ${mac.text}, and should now change its passcodes.`);
}

export async function setMachineMac(machineId: number, mac: Mac): Promise<void> {
  await setMac(await openApp(), machineId, mac);
  print(`Machine ${machineId} now has the MAC ${mac.text}.`);
}

export async function listMessages(): Promise<void> {
  const database = await openDatabase();
  print(['id', 'channel', 'state', 'user', 'webhook', 'attempts', 'created', 'error'].join('\t'));
  for await (const {
    id,
    channel,
    state,
    userId,
    webhookId,
    attempts,
    createdAt,
    lastError,
  } of undeliveredMessages(database)) {
    print(
      [
        id,
        channel,
        state,
        userId,
        webhookId,
        attempts,
        isoTime(createdAt),
        lastError?.replace(/\p{Cc}/gu, ' '),
      ].join('\t'),
    );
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
