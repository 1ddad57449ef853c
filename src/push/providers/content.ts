// What every provider is given: an alert to show, and the push as text for the app.
import type { ApplicationPush } from '../../generated/models.js';
import type { Wording } from '../../platform/errors/wording.js';
import type { Push } from '../../platform/outbox/outbox.js';
import type { Delivery } from './push-client.js';

const TITLE: Wording = { zh: '设备通知', en: 'Device notice' };

/** Shown on a locked phone, so they name no person and no machine. Null is a silent push. */
const ALERTS: Record<Push['Action'], Wording | null> = {
  accessChanged: null,
  're-loggin': { zh: '您的账号已在其他手机上登录', en: 'Your account has logged in on another phone' },
  applyPermission: { zh: '有人申请使用您的设备', en: 'Someone is asking for access' },
  addUserPermission: { zh: '您有新的设备权限', en: 'Your access has been set' },
  updateUserPermission: { zh: '您的设备权限已变更', en: 'Your access has changed' },
  updateShenQingStatus: { zh: '您的申请已处理', en: 'Your request has been answered' },
  passcodeChangeDue: {
    zh: '有人的权限已结束,请修改设备密码',
    en: "Someone's access has ended. Please change the passcode",
  },
  passcodeChanged: { zh: '设备密码已修改', en: 'A passcode has changed' },
  machineUsed: { zh: '有人使用了您的设备', en: 'Someone has used your device' },
  webhookDisabled: { zh: '您的一个回调已被停用', en: 'One of your webhooks has been disabled' },
  test: { zh: '这是一条测试消息', en: 'This is a test message' },
  creditAdjusted: { zh: '您的余额已调整', en: 'Your balance has been adjusted' },
  machineClosed: { zh: '您使用的一台设备暂停使用', en: 'A door or machine that you use is being closed' },
  machineReopened: { zh: '您使用的一台设备已恢复使用', en: 'A door or machine that you use is open again' },
  reservationCancelled: { zh: '您的预约已被取消', en: 'Your reservation has been cancelled' },
  pinChanged: { zh: '您的个人密码已更换', en: 'Your PIN has changed' },
  deviceProblem: { zh: '您的门锁或设备需要处理', en: 'A lock or machine needs attention' },
  calendarProblem: { zh: '您的预订日历或住客需要处理', en: 'A calendar or a stay needs attention' },
};

/** An app in the background must see these, or it would keep a key that has changed. */
const ABOUT_OWN_KEYS: Push['Action'][] = [
  'accessChanged',
  'addUserPermission',
  'updateUserPermission',
  'updateShenQingStatus',
  'passcodeChanged',
  'creditAdjusted',
  'machineClosed',
  'machineReopened',
  'reservationCancelled',
  'pinChanged',
  're-loggin',
];

export interface Alert {
  title: string;
  body: string;
}

const actionOf = ({ payload }: Delivery): Push['Action'] => (JSON.parse(payload) as Push).Action;

export function alertFor(delivery: Delivery): Alert | undefined {
  const body = ALERTS[actionOf(delivery)];
  return body ? { title: TITLE[delivery.language], body: body[delivery.language] } : undefined;
}

export const wakesApp = (delivery: Delivery): boolean => ABOUT_OWN_KEYS.includes(actionOf(delivery));

/** Only an application's push can be too long. It loses the end of its reason, and then its schedule. */
export function shortened(payload: string, fits: (text: string) => boolean): string {
  if (fits(payload)) return payload;
  const push: ApplicationPush = { ...(JSON.parse(payload) as ApplicationPush), Truncated: true };
  const reason = Array.from(push.ApplyDetail.Reason);
  while (!fits(JSON.stringify(push)) && reason.pop() !== undefined) push.ApplyDetail.Reason = reason.join('');
  if (!fits(JSON.stringify(push))) push.ApplyDetail.Schedule = null;
  return JSON.stringify(push);
}

/** FCM and APNs take 4,096 bytes. The push travels as text inside JSON, and the alert needs room beside it. */
export const payloadFor = ({ payload }: Delivery): string =>
  shortened(payload, (text) => Buffer.byteLength(JSON.stringify(text)) <= 3584);
