// Outside parties, on loopback.
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { atEnd } from './cleanup';
import { newId } from './client';
import { PushLog } from './push-log';

/** Records each request. `answer` returns `[status, body, headers]`, and may take its time or never return. */
export async function startReceiver(answer = () => [200]) {
  const receiver = { requests: [], answer };
  const server = createServer(async (request, response) => {
    const chunks = await request.toArray().catch(() => undefined);
    if (!chunks) return;
    const seen = { url: request.url, headers: request.headers, body: Buffer.concat(chunks).toString() };
    receiver.requests.push(seen);
    const [status, body = {}, headers = {}] = await receiver.answer(seen);
    response.writeHead(status, headers).end(JSON.stringify(body));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  atEnd(() => server.close().closeAllConnections());
  return Object.assign(receiver, {
    url: `http://127.0.0.1:${server.address().port}`,
    port: server.address().port,
  });
}

export const never = () => new Promise(() => undefined);

/** GeTui. */
export async function startGetui() {
  const getui = Object.assign(new PushLog(), { token: newId(), auths: 0, authFault: undefined });
  const { url } = await startReceiver(async ({ url: path, headers, body }) => {
    const message = JSON.parse(body);
    if (path === '/v2/app-id/auth') {
      getui.auths++;
      const sign = createHash('sha256').update(`app-key${message.timestamp}master-secret`).digest('hex');
      if (message.appkey !== 'app-key' || message.sign !== sign)
        return [400, { code: 20001, msg: 'sign is invalid' }];
      return (
        getui.authFault?.() ?? [
          200,
          { code: 0, data: { token: getui.token, expire_time: String(Date.now() + 864e5) } },
        ]
      );
    }
    if (path !== '/v2/app-id/push/single/cid') return [404, { code: 404 }];
    if (headers.token !== getui.token) return [401, { code: 10001, msg: 'token expired' }];
    const push = {
      cid: message.audience.cid[0],
      payload: JSON.parse(message.push_message.transmission),
      message,
    };
    return (await getui.take(push)) || [200, { code: 0, data: { task: { [push.cid]: 'successed_online' } } }];
  });
  return Object.assign(getui, {
    env: {
      PUSH_PROVIDER: 'getui',
      GETUI_BASE_URL: url,
      GETUI_APP_ID: 'app-id',
      GETUI_APP_KEY: 'app-key',
      GETUI_MASTER_SECRET: 'master-secret',
    },
  });
}

export const SMS_ACCEPTED = [200, { Code: 'OK' }];

export const queryOf = ({ url }) => Object.fromEntries(new URL(url, 'http://a').searchParams);

/** Aliyun's SMS service. Set `answer` as for any receiver. */
export async function startAliyun() {
  const aliyun = await startReceiver(() => SMS_ACCEPTED);
  return Object.assign(aliyun, {
    env: {
      SMS_PROVIDER: 'aliyun',
      ALIYUN_SMS_URL: aliyun.url,
      ALIYUN_ACCESS_KEY_ID: 'key-id',
      ALIYUN_ACCESS_KEY_SECRET: 'key-secret',
      ALIYUN_SMS_SIGN_NAME: '门锁 (测试)*',
      ALIYUN_SMS_TEMPLATE_CODE: 'SMS_1',
    },
    textsTo: (phone) => aliyun.requests.filter((request) => queryOf(request).PhoneNumbers === phone),
  });
}
