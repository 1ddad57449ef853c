import { lookup } from 'node:dns/promises';
import ipaddr from 'ipaddr.js';
import type { Transporter } from 'nodemailer';
import type { MailSettings } from '../../platform/config/vendors.js';
import { codeOf } from '../../platform/database/engine.js';
import type { Outcome } from '../../platform/outbox/courier.js';
import type { Letter } from '../../platform/outbox/letter.js';
import { MINUTE, SECOND } from '../../platform/values/duration.js';
import { hostOf } from '../../platform/network/public-address.js';
import type { CodeMessage } from './code-message.js';
import { CODE_LIFETIME } from './codes.js';

const TIMEOUT = 10 * SECOND;
const MINUTES = CODE_LIFETIME / MINUTE;
const LETTERS = {
  zh: (code: string) => ({
    subject: 'Latchkey 验证码',
    text: `您的验证码是 ${code},${MINUTES}分钟内有效。如非本人操作,请忽略本邮件。`,
  }),
  en: (code: string) => ({
    subject: 'Your Latchkey code',
    text: `Your code is ${code}. It works for ${MINUTES} minutes.\nIf you did not ask for it, ignore this message.`,
  }),
};

const isNearby = ({ address }: { address: string }): boolean =>
  ['loopback', 'private', 'uniqueLocal', 'linkLocal'].includes(ipaddr.process(address).range());

const resolveHost = (host: string): Promise<{ address: string }[]> => lookup(host, { all: true });

/** A password leaves the private network only under TLS. */
export async function smtpTransport({ smtpUrl }: MailSettings, resolve = resolveHost): Promise<Transporter> {
  const url = new URL(smtpUrl);
  if (url.password !== '' && !(await resolve(hostOf(url))).every(isNearby)) {
    url.searchParams.set('requireTLS', 'true');
    url.searchParams.delete('ignoreTLS');
    url.searchParams.delete('opportunisticTLS');
  }
  const { createTransport } = await import('nodemailer');
  return createTransport({
    url: url.href,
    connectionTimeout: TIMEOUT,
    greetingTimeout: TIMEOUT,
    socketTimeout: TIMEOUT,
  });
}

export const letterWithCode = ({ to, code, language }: CodeMessage): Letter => ({
  to,
  ...LETTERS[language](code),
});

export async function sendMail(mail: MailSettings, { to, subject, text }: Letter): Promise<Outcome> {
  try {
    await (
      await smtpTransport(mail)
    ).sendMail({ from: mail.from, to: { name: '', address: to }, subject, text });
    return { state: 'delivered' };
  } catch (error) {
    // Only the codes are kept: the server's own words would repeat the address.
    const status = (error as { responseCode?: number }).responseCode;
    return {
      state: status !== undefined && status >= 500 ? 'failed' : 'retry',
      status,
      error: codeOf(error),
    };
  }
}
