import type { LookupAddress } from 'node:dns';
import { lookup, Resolver } from 'node:dns/promises';
import { isIP, type LookupFunction } from 'node:net';
import { Webhook as Signer } from 'standardwebhooks';
import { post, type PostAnswer } from '../../platform/outbox/post.js';
import { SECOND } from '../../platform/values/duration.js';
import { areAllPublic, hostOf, isAcceptableUrl } from './public-address.js';

const TIMEOUT = 15 * SECOND;

export interface Delivery {
  url: string;
  secret: string;
  id: string;
  body: string;
}

/** Hands the connection the very addresses that were checked, so a second DNS answer cannot differ. */
const pinnedTo =
  (addresses: LookupAddress[]): LookupFunction =>
  (_host, { all }, done) => {
    process.nextTick(() => {
      if (all) done(null, addresses);
      else done(null, addresses[0]?.address ?? '', addresses[0]?.family);
    });
  };

/** The system's lookup runs two at a time, so one stranger's slow DNS would hold up everyone's, GeTui's included. */
async function resolveHost(host: string, allowPrivate: boolean): Promise<LookupAddress[]> {
  // Only it knows the hosts file, which a private name may be in.
  if (allowPrivate || isIP(host)) return lookup(host, { all: true });
  const resolver = new Resolver({ timeout: 3 * SECOND, tries: 2 });
  const answers = await Promise.allSettled([resolver.resolve4(host), resolver.resolve6(host)]);
  const found = answers.flatMap((answer) => (answer.status === 'fulfilled' ? answer.value : []));
  if (found.length === 0) throw new Error('the name does not resolve');
  return found.map((address) => ({ address, family: isIP(address) }));
}

/** One signed attempt. It throws if the address is not allowed or gives no answer. */
export async function sendWebhook(
  { url, secret, id, body }: Delivery,
  allowPrivate: boolean,
  resolve = resolveHost,
): Promise<PostAnswer> {
  const target = new URL(url);
  const addresses = isAcceptableUrl(url, allowPrivate) ? await resolve(hostOf(target), allowPrivate) : [];
  if (allowPrivate ? addresses.length === 0 : !areAllPublic(addresses))
    throw new Error('not a public HTTPS address');
  const now = new Date();
  const headers = {
    'content-type': 'application/json',
    'user-agent': 'Latchkey',
    'webhook-id': id,
    'webhook-timestamp': Math.floor(now.getTime() / SECOND),
    'webhook-signature': new Signer(secret).sign(id, now, body),
  };
  // No pooled socket: it could lead to an address from an earlier lookup.
  return post(target, body, { headers, agent: false, lookup: pinnedTo(addresses), timeoutMs: TIMEOUT });
}
