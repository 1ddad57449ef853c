// What the mails say. They are plain text, and no user's words reach a header.
import { RESTORABLE_DAYS } from '../../platform/database/entities/machine.js';
import type { Language, Wording } from '../../platform/errors/wording.js';
import type { Letter } from '../../platform/outbox/letter.js';

const MAX_LINES = 20;

export interface Names {
  mac: string;
  machine: string;
  /** A person, a key or a gateway. */
  name: string;
}

interface Line extends Wording {
  /** The console's page to link to. */
  page?: string;
}

const DOOR = '/door?mac={mac}';

/** The pushes that ask something of their user. */
const PUSH_LINES = {
  applyPermission: {
    zh: '{name}申请使用{machine}。',
    en: '{name} is asking for access to {machine}.',
    page: '/',
  },
  passcodeChangeDue: {
    zh: '{machine}的密码可能已被无权限的人知道,请更换。',
    en: 'Someone without access may know a passcode of {machine}. Please change it.',
    page: `${DOOR}&tab=passcodes`,
  },
  deviceProblem: {
    zh: '{machine}的门锁或设备需要处理。',
    en: 'The lock or relay of {machine} needs attention.',
    page: DOOR,
  },
  calendarProblem: {
    zh: '{machine}的预订日历或住客需要处理。',
    en: 'A calendar or a stay at {machine} needs attention.',
    page: '/stays',
  },
  webhookDisabled: {
    zh: '您的一个回调已被停用。',
    en: 'One of your webhooks has been disabled.',
    page: '/account?tab=webhooks',
  },
  passcodeChanged: {
    zh: '{machine}的密码已更换,请查看新密码。',
    en: 'The passcode of {machine} has changed. Look up the new one.',
    page: '/keys',
  },
  pinChanged: {
    zh: '您在{machine}的个人密码已更换,请查看新密码。',
    en: 'Your PIN for {machine} has changed. Look up the new one.',
    page: '/keys',
  },
  reservationCancelled: {
    zh: '您对{machine}的预约已被取消。',
    en: 'Your reservation of {machine} has been cancelled.',
    page: '/keys',
  },
} satisfies Record<string, Line>;

/** What a user hears of whether or not they have asked for mail. */
const ALERT_LINES = {
  keyCreated: {
    zh: '您的账号新建了API密钥{name}。',
    en: 'The API key {name} was made for your account.',
    page: '/account?tab=keys',
  },
  gatewayKeyCreated: {
    zh: '您的网关{name}有了新的密钥。',
    en: 'A key was made for your gateway {name}.',
    page: '/gateways',
  },
  machineTransferred: {
    zh: '{machine}已转让给{name}。',
    en: '{machine} was transferred to {name}.',
    page: '/activity?tab=audit',
  },
  machineDeleted: {
    zh: `{machine}已被删除。服务器管理员可以在${RESTORABLE_DAYS}天内恢复它。`,
    en: `{machine} was deleted. The server's operator can restore it within ${RESTORABLE_DAYS} days.`,
    page: '/activity?tab=audit',
  },
  twoFactorEnabled: { zh: '您的账号已开启两步验证。', en: 'A second factor was turned on for your account.' },
  twoFactorDisabled: { zh: '您的账号已关闭两步验证。', en: "Your account's second factor was turned off." },
  emailRemoved: { zh: '您的账号已不再使用这个邮箱。', en: 'This address was removed from your account.' },
  accountDeleted: { zh: '您的账号已注销。', en: 'Your account was deleted.' },
} satisfies Record<string, Line>;

export type AlertKind = keyof typeof ALERT_LINES;

const LINES: Record<string, Line | undefined> = { ...PUSH_LINES, ...ALERT_LINES };

export const asksSomething = (action: string): boolean => action in PUSH_LINES;

const FRAMES: Record<'alert' | 'pushes', { subject: Wording; last: Line }> = {
  alert: {
    subject: { zh: 'Latchkey:您的账号有重要变更', en: 'Latchkey: a change to your account' },
    last: {
      zh: '如果不是您本人操作,请立即保护账号。无法登录时,请联系服务器管理员。',
      en: "If this was not you, secure your account now. If you cannot log in, ask the server's operator.",
      page: '/account?tab=security',
    },
  },
  pushes: {
    subject: { zh: 'Latchkey:有事项需要您处理', en: 'Latchkey: something needs your attention' },
    last: {
      zh: '您可以在账号页面关闭这些邮件。',
      en: 'You can turn these mails off on your account page.',
      page: '/account',
    },
  },
};

const MORE: Wording = { zh: '另有{name}条。', en: 'And {name} more.' };

/** On one line and in quotes, so that a name cannot pass for the server's own words. */
const quoted = (text: string): string =>
  `“${text.replace(/[\p{Cc}\p{Bidi_Control}\u2028\u2029“”]+/gu, ' ')}”`;

const filled = (template: string, values: Partial<Names>): string =>
  template.replace(/\{(\w+)\}/g, (_, name: keyof Names) => values[name] ?? '');

function paragraphOf(line: Line, names: Names, language: Language, publicUrl: string): string {
  const text = filled(line[language], { machine: quoted(names.machine), name: quoted(names.name) });
  return line.page
    ? `${text}\n${publicUrl}/console${filled(line.page, { mac: encodeURIComponent(names.mac) })}`
    : text;
}

export const NO_NAMES: Names = { mac: '', machine: '', name: '' };

export interface Recipient {
  to: string;
  language: Language;
}

/** One mail for all these notices. They are all alerts, or none is. */
export function letterOf(
  { to, language }: Recipient,
  notices: (Names & { kind: string })[],
  publicUrl: string,
): Letter {
  const { subject, last } = FRAMES[notices.some(({ kind }) => kind in ALERT_LINES) ? 'alert' : 'pushes'];
  const written = notices.flatMap((notice) => {
    const line = LINES[notice.kind];
    return line ? paragraphOf(line, notice, language, publicUrl) : [];
  });
  const different = [...new Set(written)];
  const paragraphs = different.slice(0, MAX_LINES);
  if (different.length > MAX_LINES)
    paragraphs.push(filled(MORE[language], { name: String(different.length - MAX_LINES) }));
  paragraphs.push(paragraphOf(last, NO_NAMES, language, publicUrl));
  return { to, subject: subject[language], text: paragraphs.join('\n\n') };
}
