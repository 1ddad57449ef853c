import { Webhook as Signer } from 'standardwebhooks';
import { guardedConnection, type ResolveHost } from '../../platform/network/public-address.js';
import { post, type PostAnswer } from '../../platform/outbox/post.js';
import { SECOND } from '../../platform/values/duration.js';

const TIMEOUT = 15 * SECOND;

export interface Delivery {
  url: string;
  secret: string;
  id: string;
  body: string;
}

/** One signed attempt. It throws if the address is not allowed or gives no answer. */
export async function sendWebhook(
  { url, secret, id, body }: Delivery,
  allowPrivate: boolean,
  resolve?: ResolveHost,
): Promise<PostAnswer> {
  const target = new URL(url);
  const connection = await guardedConnection(target, allowPrivate, resolve);
  const now = new Date();
  const headers = {
    'content-type': 'application/json',
    'user-agent': 'Latchkey',
    'webhook-id': id,
    'webhook-timestamp': Math.floor(now.getTime() / SECOND),
    'webhook-signature': new Signer(secret).sign(id, now, body),
  };
  return post(target, body, { headers, ...connection, timeoutMs: TIMEOUT });
}
