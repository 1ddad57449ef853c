import { setTimeout as sleep } from 'node:timers/promises';
import type { Settings } from '../../platform/config/settings.js';
import { OperatorError } from '../../platform/errors/operator-error.js';
import { causeOf } from '../../platform/outbox/courier.js';
import { log } from '../../platform/telemetry/log.js';
import { SECOND } from '../../platform/values/duration.js';
import { clientsFor } from '../../push/providers/clients.js';
import { print, printable } from '../terminal.js';
import { checkMail, checkPushProvider, checkSms, sendTestPush } from './check-providers.js';
import { checkCertificate, checkDatabase, checkRedis } from './check-server.js';
import { type Finding, ok, warn } from './finding.js';

const TIMEOUT = 25 * SECOND;

export interface Recipients {
  push?: number;
  text?: string;
  mail?: string;
}

type Check = () => Finding | Promise<Finding>;
type Result = Finding | { state: 'FAIL'; detail: string };

async function resultOf(check: Check): Promise<Result> {
  try {
    return await Promise.race([
      check(),
      sleep(TIMEOUT, { state: 'FAIL', detail: 'No answer in time.' } as const),
    ]);
  } catch (error) {
    return { state: 'FAIL', detail: (error instanceof Error && error.message) || causeOf(error) };
  }
}

/** One line for each check. A bad setting has stopped the command before this, with its own message. */
export async function doctor(settings: Settings, { push, text, mail }: Recipients): Promise<void> {
  // What the checks would log is in their lines.
  log.level = 'silent';
  const checks: Record<string, Check> = {
    settings: () =>
      settings.warnings.length > 0 ? warn(settings.warnings.join(' ')) : ok('All are understood.'),
    database: () => checkDatabase(settings),
    redis: () => checkRedis(settings),
    certificate: () => checkCertificate(settings),
    ...Object.fromEntries(
      clientsFor(settings.push).map(([name, client]) => [name, () => checkPushProvider(client)]),
    ),
    ...(push !== undefined && { push: () => sendTestPush(settings, push) }),
    sms: () => checkSms(settings, text),
    mail: () => checkMail(settings, mail),
  };
  const running = Object.entries(checks).map(([name, check]) => [name, resultOf(check)] as const);
  const failed: string[] = [];
  for (const [name, result] of running) {
    const { state, detail } = await result;
    print(`${state.padEnd(5)} ${name.padEnd(12)} ${printable(detail)}`);
    if (state === 'FAIL') failed.push(name);
  }
  if (failed.length > 0) throw new OperatorError(`These checks failed: ${failed.join(', ')}.`);
}
