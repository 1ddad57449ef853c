// Keeps the addresses that users give, of webhooks and calendars, from reaching the server's own network.
import type { LookupAddress } from 'node:dns';
import { lookup, Resolver } from 'node:dns/promises';
import { isIP, type LookupFunction } from 'node:net';
import ipaddr from 'ipaddr.js';
import { SECOND } from '../values/duration.js';

/** The only IPv6 block that is handed out for the public internet. */
const GLOBAL_UNICAST = ipaddr.parseCIDR('2000::/3');

/** False for loopback, private, link-local and reserved ranges, and for IPv6 forms that wrap an IPv4 address. */
export function isPublicAddress(text: string): boolean {
  if (!ipaddr.isValid(text)) return false;
  const address = ipaddr.parse(text);
  return address.range() === 'unicast' && (address.kind() === 'ipv4' || address.match(GLOBAL_UNICAST));
}

/** One private answer spoils them all, since the connection might use any. */
export const areAllPublic = (addresses: LookupAddress[]): boolean =>
  addresses.length > 0 && addresses.every(({ address }) => isPublicAddress(address));

export const hostOf = (url: URL): string => url.hostname.replace(/^\[|\]$/g, '');

/** What can be told without DNS. The addresses of a name are checked at each request. */
export function isAcceptableUrl(text: string, allowPrivate: boolean): boolean {
  if (!URL.canParse(text)) return false;
  const url = new URL(text);
  if (url.username !== '' || url.password !== '') return false;
  if (allowPrivate) return url.protocol === 'https:' || url.protocol === 'http:';
  const host = hostOf(url);
  return (
    url.protocol === 'https:' &&
    (ipaddr.isValid(host) ? isPublicAddress(host) : !/(^|\.)localhost\.?$/.test(host))
  );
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

export class NotPublic extends Error {
  constructor() {
    super('not a public HTTPS address');
  }
}

/** The options for a request to this address. It throws if the address is not allowed. */
export async function guardedConnection(
  url: URL,
  allowPrivate: boolean,
  resolve = resolveHost,
): Promise<{ agent: false; lookup: LookupFunction }> {
  const addresses = isAcceptableUrl(url.href, allowPrivate) ? await resolve(hostOf(url), allowPrivate) : [];
  if (allowPrivate ? addresses.length === 0 : !areAllPublic(addresses)) throw new NotPublic();
  // No pooled socket: it could lead to an address from an earlier lookup.
  return { agent: false, lookup: pinnedTo(addresses) };
}

export type ResolveHost = typeof resolveHost;
