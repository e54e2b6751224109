import ipaddr from 'ipaddr.js';

type IpAddress = ipaddr.IPv4 | ipaddr.IPv6;

export type IpRange = [IpAddress, number];

/**
 * The client's IP address. Each proxy appends the address that it saw, so the list is read from the right, for as long as
 * the writer is a trusted proxy. Whatever stands further left, the client may have made up.
 */
export function clientIp(peer: string, forwardedFor: string | undefined, proxies: IpRange[]): string {
  const hops = forwardedFor?.split(',') ?? [];
  let address = parseIp(peer);

  while (address && isTrusted(address, proxies)) {
    const earlier = parseIp(hops.pop() ?? '');

    if (!earlier) {
      break;
    }

    address = earlier;
  }

  return address?.toString() ?? 'unknown';
}

/** What rate limits count by. One IPv6 customer has a whole /64 to pick IP addresses from. */
export function networkOf(address: string): string {
  return address.includes(':') ? ipaddr.IPv6.parse(address).parts.slice(0, 4).join(':') : address;
}

/** Whether an IP address is in one of these ranges, each an address or CIDR notation. */
export function isInRanges(ip: string, ranges: string[]): boolean {
  const address = ranges.length > 0 ? parseIp(ip) : undefined;

  return address !== undefined && isTrusted(address, ranges.map(parseRange));
}

export function parseRange(text: string): IpRange {
  return ipaddr.parseCIDR(text.includes('/') ? text : `${text}/${text.includes(':') ? 128 : 32}`);
}

export function isLoopbackHost(hostname: string): boolean {
  return /^((.+\.)?localhost|127(\.\d{1,3}){3}|\[::1\])$/.test(hostname);
}

function parseIp(text: string): IpAddress | undefined {
  // Some load balancers add the port: 203.0.113.7:5000, [2001:db8::1]:5000.
  const bare = text
    .trim()
    .replace(/^\[(.+)\](:\d+)?$/, '$1')
    .replace(/^([\d.]+):\d+$/, '$1');

  return ipaddr.isValid(bare) ? ipaddr.process(bare) : undefined;
}

function isTrusted(address: IpAddress, proxies: IpRange[]): boolean {
  return proxies.some(([network, bits]) => network.kind() === address.kind() && address.match(network, bits));
}
