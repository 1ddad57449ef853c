// Each sends a message only if the operator names a recipient.
import { once } from 'node:events';
import { connect as connectSocket } from 'node:net';
import { assertWellFormed, emailIdentity, phoneIdentity } from '../../access/identity.js';
import { sendText } from '../../auth/codes/aliyun-sms.js';
import { letterWithCode, sendMail, smtpTransport } from '../../auth/codes/smtp.js';
import type { Settings } from '../../platform/config/settings.js';
import { Credential } from '../../platform/database/entities/credential.js';
import { assertDatabaseExists, connect } from '../../platform/database/open.js';
import type { Outcome } from '../../platform/outbox/courier.js';
import { randomHex } from '../../platform/secrets/tokens.js';
import { phoneKey } from '../../platform/values/phone.js';
import { clientsFor } from '../../push/providers/clients.js';
import type { PushClient } from '../../push/providers/push-client.js';
import { hostOf } from '../../platform/network/public-address.js';
import { type Finding, off, ok, warn } from './finding.js';

/** No code that was issued, so it opens nothing. */
const SAMPLE = { code: '000000', language: 'zh' } as const;

function sent({ state, error, status }: Outcome, what: string): Finding {
  if (state !== 'delivered') throw new Error(`${what} was not taken: ${error ?? ''} ${status ?? ''}`.trim());
  return ok(`${what} was taken. See that it arrives.`);
}

function cannotSend(finding: Finding, recipient: string | undefined): Finding {
  if (recipient !== undefined) throw new Error(`Nothing was sent. ${finding.detail}`);
  return finding;
}

export async function checkPushProvider(client: PushClient | 'log' | undefined): Promise<Finding> {
  if (!client) return off('It is not set up, so an app that names it is refused.');
  return client === 'log'
    ? off('It is not set up, so its pushes are only printed.')
    : ok(await client.check());
}

export async function sendTestPush(settings: Settings, userId: number): Promise<Finding> {
  assertDatabaseExists(settings);
  const phone = await (await connect(settings)).database.orm.findOneBy(Credential, { userId });
  const noPhone = new Error(`User ${userId} is not logged in on a phone that takes pushes.`);
  if (!phone) throw noPhone;
  const { pushProvider, pushToken: token, language } = phone;
  const client = new Map(clientsFor(settings.push)).get(pushProvider);
  const messageId = randomHex(16);
  const payload = JSON.stringify({ Action: 'test', MessageId: messageId });
  // The server prints such a push whether or not the phone has a push token.
  if (client === 'log')
    return warn(
      `A push to user ${userId} was printed and not sent, as is every push for ${pushProvider}: ${payload}`,
    );
  if (!token) throw noPhone;
  if (!client) throw new Error(`Nothing was sent: their phone needs ${pushProvider}, which is not set up.`);
  return sent(
    await client.send({ messageId, payload, token, language, attemptsBefore: 0 }),
    `A push to user ${userId}`,
  );
}

export async function checkSms({ sms }: Settings, phone?: string): Promise<Finding> {
  if (!sms) return cannotSend(off('No SMS_PROVIDER, so no code is texted.'), phone);
  if (sms === 'log')
    return cannotSend(warn('SMS_PROVIDER is log, so codes are printed for whoever reads the log.'), phone);
  if (phone !== undefined) {
    assertWellFormed(phoneIdentity(phoneKey(phone)));
    return sent(await sendText(sms, { ...SAMPLE, to: phoneKey(phone) }), `A text to ${phone}`);
  }
  const url = new URL(sms.url);
  await once(
    connectSocket(Number(url.port) || (url.protocol === 'https:' ? 443 : 80), hostOf(url)),
    'connect',
  );
  return ok(`${url.host} can be reached. Only --text tries the keys and the template.`);
}

export async function checkMail({ mail }: Settings, address?: string): Promise<Finding> {
  if (!mail) return cannotSend(off('No SMTP_URL, so no code is mailed.'), address);
  await (await smtpTransport(mail)).verify();
  if (address === undefined) return ok(`${new URL(mail.smtpUrl).host} takes the login.`);
  assertWellFormed(emailIdentity(address));
  return sent(await sendMail(mail, letterWithCode({ ...SAMPLE, to: address })), `A mail to ${address}`);
}
