import type { ApplicationPush } from '../../generated/models.js';
import { LIFETIMES, type Push } from '../../platform/outbox/outbox.js';

const MAX_TRANSMISSION_BYTES = 3072;

/** Shown on a locked phone, so they name no person and no machine. */
const ALERTS: Record<Push['Action'], string> = {
  're-loggin': '您的账号已在其他手机上登录',
  applyPermission: '有人申请使用您的设备',
  addUserPermission: '您有新的设备权限',
  updateUserPermission: '您的设备权限已变更',
  updateShenQingStatus: '您的申请已处理',
  passcodeChangeDue: '有人的权限已结束,请修改设备密码',
  passcodeChanged: '设备密码已修改',
  machineUsed: '有人使用了您的设备',
  webhookDisabled: '您的一个回调已被停用',
  test: '这是一条测试消息',
  creditAdjusted: '您的余额已调整',
};

const fits = (text: string): boolean => Buffer.byteLength(text) <= MAX_TRANSMISSION_BYTES;

/** Only an application's push can be too long. It loses the end of its reason, and then its schedule. */
function transmissionOf(payload: string): string {
  if (fits(payload)) return payload;
  const push: ApplicationPush = { ...(JSON.parse(payload) as ApplicationPush), Truncated: true };
  const reason = Array.from(push.ApplyDetail.Reason);
  while (!fits(JSON.stringify(push)) && reason.pop() !== undefined) push.ApplyDetail.Reason = reason.join('');
  if (!fits(JSON.stringify(push))) push.ApplyDetail.Schedule = null;
  return JSON.stringify(push);
}

/** The body of `/push/single/cid`. GeTui drops a `request_id` that it has seen, which makes a retry safe. */
export function getuiMessage(requestId: string, clientId: string, payload: string): object {
  const transmission = transmissionOf(payload);
  const { Action } = JSON.parse(payload) as Push;
  const alert = { title: '设备通知', body: ALERTS[Action] };
  return {
    request_id: requestId,
    audience: { cid: [clientId] },
    settings: { ttl: LIFETIMES.push },
    push_message: { transmission },
    // A transmission reaches only an app that is running. These reach one that is closed.
    push_channel: {
      android: { ups: { notification: { ...alert, click_type: 'startapp' } } },
      ios: {
        type: 'notify',
        payload: transmission,
        aps: { alert, sound: 'default', 'content-available': 0 },
      },
    },
  };
}
