// Settings that someone took the trouble to write, and that would be ignored in silence.
import { isOneSlip } from '../values/text.js';
import { KNOWN_NAMES } from './names.js';

/** A shorter name has too many neighbours, such as HOSTS and PORTS. */
const MIN_LENGTH_FOR_SLIP = 8;

const NEEDS: [RegExp, string][] = [
  [/^GETUI_/, 'PUSH_PROVIDER=getui'],
  [/^(FCM_SERVICE_ACCOUNT|APNS_KEY)_FILE$/, 'a PUSH_PROVIDER other than log'],
  [/^FCM_/, 'FCM_SERVICE_ACCOUNT_FILE'],
  [/^APNS_/, 'APNS_KEY_FILE'],
  [/^ALIYUN_/, 'SMS_PROVIDER=aliyun'],
  [/^MAIL_FROM$/, 'SMTP_URL'],
  [/^DATABASE_CA_FILE$/, 'DATABASE_URL'],
];

function probablyMeant(name: string): string | undefined {
  const upper = name.toUpperCase();
  return KNOWN_NAMES.find(
    (known) =>
      known.length >= MIN_LENGTH_FOR_SLIP &&
      (upper === known || upper === `LATCHKEY_${known}` || isOneSlip(upper, known)),
  );
}

function oversightIn(name: string, consulted: Set<string>): string | undefined {
  if (consulted.has(name)) return undefined;
  if (!KNOWN_NAMES.includes(name)) {
    const meant = probablyMeant(name);
    return meant && `${name} is not a setting. Was ${meant} meant?`;
  }
  const plain = name.replace(/_FILE$/, '');
  if (consulted.has(plain)) return `${name} is ignored, because ${plain} is set.`;
  return `${name} is ignored without ${NEEDS.find(([names]) => names.test(name))?.[1] ?? 'its provider'}.`;
}

export const oversights = (variables: NodeJS.ProcessEnv, consulted: Set<string>): string[] =>
  Object.keys(variables)
    .filter((name) => variables[name]?.trim())
    .flatMap((name) => oversightIn(name, consulted) ?? []);
