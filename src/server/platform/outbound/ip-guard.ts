import { lookup, type LookupAddress } from 'node:dns';
import type { LookupFunction } from 'node:net';
import ipaddr from 'ipaddr.js';

const GLOBAL_IPV6 = ipaddr.parseCIDR('2000::/3');

export const PRIVATE_TARGET = 'leads to a private or loopback address. AILITA_WEBHOOK_ALLOW_PRIVATE=true allows that';

/** Whether an IP address is on the public internet. Those that wrap an IPv4 address in IPv6 are judged by it, or refused. */
export function isPublicIp(text: string): boolean {
  const address = ipaddr.isValid(text) ? ipaddr.process(text) : undefined;

  return address?.range() === 'unicast' && (address.kind() === 'ipv4' || address.match(GLOBAL_IPV6));
}

/** Whether a URL's host is an IP address that is not public. The parser has already turned other spellings into plain ones. */
export function namesPrivateIp({ hostname }: URL): boolean {
  const host = hostname.replace(/^\[|\]$/g, '');

  return ipaddr.isValid(host) && !isPublicIp(host);
}

/** Resolves a name for a connection and judges those very IP addresses, so the name cannot change its answer in between. */
export const lookUpPublicOnly: LookupFunction = (hostname, options, callback) => {
  lookup(hostname, { ...options, all: true }, (error, addresses: LookupAddress[] = []) => {
    const [first] = addresses;

    if (error || !first || !addresses.every(({ address }) => isPublicIp(address))) {
      callback(error ?? privateTargetError(), []);
    } else {
      callback(null, options.all ? addresses : first.address, first.family);
    }
  });
};

export function privateTargetError(): Error {
  return Object.assign(new Error(`The URL ${PRIVATE_TARGET}.`), { permanent: true });
}
