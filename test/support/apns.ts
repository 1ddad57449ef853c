import { generateKeyPairSync } from 'node:crypto';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { createSecureServer } from 'node:http2';
import { newCertificate } from './certificates';
import { atEnd, scratch } from './cleanup';
import { verifiedJwt } from './jwt';
import { PushLog } from './push-log';

const IDS = { APNS_KEY_ID: 'KEY1234567', APNS_TEAM_ID: 'TEAM123456', APNS_TOPIC: 'invalid.locks.app' };

/** The status and reason that Apple would refuse this with. */
function refusalOf(headers, body, apns) {
  const jwt = /^bearer (.+)/.exec(headers.authorization ?? '')?.[1];
  if (!jwt) return [403, 'MissingProviderToken'];
  const claims = verifiedJwt(jwt, apns.publicKey);
  apns.jwts.add(jwt);
  const isOurs = claims?.alg === 'ES256' && claims.kid === IDS.APNS_KEY_ID && claims.iss === IDS.APNS_TEAM_ID;
  const isSilent = !JSON.parse(body).aps.alert;
  return [
    [headers[':method'] !== 'POST', 405, 'MethodNotAllowed'],
    [!/^\/3\/device\/[^/]+$/.test(headers[':path']), 404, 'BadPath'],
    [!isOurs, 403, 'InvalidProviderToken'],
    [apns.isExpired(jwt) || !(Date.now() / 1000 - claims?.iat < 3600), 403, 'ExpiredProviderToken'],
    [!/\/([\da-f]{2})+$/i.test(headers[':path']), 400, 'BadDeviceToken'],
    [headers['apns-topic'] !== IDS.APNS_TOPIC, 400, 'DeviceTokenNotForTopic'],
    [headers['apns-push-type'] !== (isSilent ? 'background' : 'alert'), 400, 'InvalidPushType'],
    [!(isSilent ? ['5'] : ['1', '5', '10']).includes(headers['apns-priority']), 400, 'BadPriority'],
    [!/^\d{1,10}$/.test(headers['apns-expiration']), 400, 'BadExpirationDate'],
    [!/^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/.test(headers['apns-id']), 400, 'BadMessageId'],
    [headers['apns-collapse-id']?.length > 64, 400, 'BadCollapseId'],
    [body.length > 4096, 413, 'PayloadTooLarge'],
  ]
    .find(([isWrong]) => isWrong)
    ?.slice(1);
}

/** APNs, over TLS and HTTP/2 only. A fault's answer is `[status, reason, timestamp]`. */
export async function startApns() {
  const { publicKey, privateKey } = generateKeyPairSync('ec', { namedCurve: 'P-256' });
  const apns = Object.assign(new PushLog(), {
    publicKey,
    jwts: new Set(),
    sessions: [],
    isExpired: () => false,
  });
  const { cert, key } = await newCertificate({ type: 'ec' });
  const server = createSecureServer(
    { cert: readFileSync(cert), key: readFileSync(key) },
    async (request, response) => {
      const { headers } = request;
      const body = Buffer.concat(await request.toArray().catch(() => []));
      if (body.length === 0) return;
      const { aps, payload } = JSON.parse(body);
      const push = {
        cid: headers[':path'].split('/').pop(),
        payload: JSON.parse(payload),
        alert: aps.alert,
        aps,
        headers,
      };
      const [status, reason, timestamp] =
        refusalOf(headers, body, apns) ?? ((await apns.take(push)) || [200]);
      response.writeHead(status).end(reason && JSON.stringify({ reason, timestamp }));
    },
  );
  await once(
    server.on('session', (session) => apns.sessions.push(session)).listen(0, '127.0.0.1'),
    'listening',
  );
  atEnd(() => (server.close(), apns.sessions.forEach((session) => session.destroy())));
  const APNS_KEY_FILE = `${scratch()}/AuthKey.p8`;
  writeFileSync(APNS_KEY_FILE, privateKey.export({ type: 'pkcs8', format: 'pem' }));
  const APNS_URL = `https://127.0.0.1:${server.address().port}`;
  return Object.assign(apns, { env: { ...IDS, APNS_KEY_FILE, APNS_URL, NODE_EXTRA_CA_CERTS: cert } });
}
