import { generateKeyPairSync } from 'node:crypto';
import { writeFileSync } from 'node:fs';
import { scratch } from './cleanup';
import { newId } from './client';
import { verifiedJwt } from './jwt';
import { PushLog } from './push-log';
import { startReceiver } from './stand-ins';

const EMAIL = 'pusher@locks.invalid';

export function fcmError(status, errorCode, headers = {}) {
  const details = [{ '@type': 'type.googleapis.com/google.rpc.BadRequest' }];
  if (errorCode) details.push({ '@type': 'type.googleapis.com/google.firebase.fcm.v1.FcmError', errorCode });
  return [status, { error: { code: status, details } }, headers];
}

function isWellFormed({ token, notification = {}, data = {}, android = {}, apns, ...unknown }) {
  return (
    typeof token === 'string' &&
    Object.keys(unknown).length === 0 &&
    Object.entries(data).every(
      ([key, value]) => typeof value === 'string' && !/^(from$|gcm|google)/.test(key),
    ) &&
    Object.values(apns?.headers ?? {}).every((value) => typeof value === 'string') &&
    /^\d+(\.\d+)?s$/.test(android.ttl ?? '0s') &&
    /^(high|normal)$/i.test(android.priority ?? 'normal') &&
    Buffer.byteLength(JSON.stringify({ notification, data })) <= 4096
  );
}

function isGoodAssertion({ headers, body }, publicKey, tokenUri) {
  const form = new URLSearchParams(body);
  const jwt = verifiedJwt(form.get('assertion') ?? '', publicKey);
  const now = Date.now() / 1000;
  return (
    headers['content-type'] === 'application/x-www-form-urlencoded' &&
    form.get('grant_type') === 'urn:ietf:params:oauth:grant-type:jwt-bearer' &&
    jwt?.alg === 'RS256' &&
    jwt.iss === EMAIL &&
    jwt.aud === tokenUri &&
    jwt.scope === 'https://www.googleapis.com/auth/firebase.messaging' &&
    jwt.iat <= now + 60 &&
    jwt.exp > now &&
    jwt.exp - jwt.iat <= 3600
  );
}

/** FCM and Google's token service. */
export async function startFcm() {
  const { publicKey, privateKey } = generateKeyPairSync('rsa', { modulusLength: 2048 });
  const fcm = Object.assign(new PushLog(), { publicKey, accessToken: newId(), logins: 0 });
  const { url } = await startReceiver(async (request) => {
    if (request.url === '/token') {
      fcm.logins++;
      return isGoodAssertion(request, fcm.publicKey, `${url}/token`)
        ? [200, { access_token: fcm.accessToken, expires_in: 3599, token_type: 'Bearer' }]
        : [400, { error: 'invalid_grant' }];
    }
    if (request.url !== '/v1/projects/locks/messages:send') return fcmError(404);
    if (request.headers.authorization !== `Bearer ${fcm.accessToken}`) return fcmError(401);
    const { message } = JSON.parse(request.body);
    if (!isWellFormed(message)) return fcmError(400, 'INVALID_ARGUMENT');
    const push = {
      cid: message.token,
      payload: JSON.parse(message.data.payload),
      alert: message.notification,
      message,
    };
    return (await fcm.take(push)) || [200, { name: `projects/locks/messages/${newId()}` }];
  });
  const file = `${scratch()}/account.json`;
  const account = {
    type: 'service_account',
    project_id: 'locks',
    private_key: privateKey.export({ type: 'pkcs8', format: 'pem' }),
    client_email: EMAIL,
    token_uri: `${url}/token`,
  };
  writeFileSync(file, JSON.stringify(account));
  return Object.assign(fcm, { env: { FCM_SERVICE_ACCOUNT_FILE: file, FCM_BASE_URL: url } });
}
