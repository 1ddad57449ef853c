import type { Wording } from '../errors/wording.js';

/** Chosen by an operation's `x-message`. The Chinese texts are the protocol's. */
export const SUCCESS_MESSAGES = {
  done: { zh: '操作成功!', en: 'Done.' },
  registered: { zh: '注册成功!', en: 'Registered.' },
  loggedIn: { zh: '登录成功!', en: 'Logged in.' },
  loggedOut: { zh: '注销成功!', en: 'Logged out.' },
  applied: { zh: '申请成功!', en: 'Applied.' },
} satisfies Record<string, Wording>;

export type SuccessMessage = keyof typeof SUCCESS_MESSAGES;
