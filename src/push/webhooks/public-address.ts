import type { LookupAddress } from 'node:dns';
import ipaddr from 'ipaddr.js';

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

/** What can be told without DNS. The addresses of a name are checked at each delivery. */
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
