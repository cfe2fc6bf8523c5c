import { BlockList, isIP } from 'node:net';

function blocks(family: 'ipv4' | 'ipv6', subnets: string): BlockList {
  const list = new BlockList();
  for (const [network, prefix] of subnets.split(' ').map((subnet) => subnet.split('/'))) {
    list.addSubnet(network, Number(prefix), family);
  }
  return list;
}

/** This host, private, shared, loopback, link-local, protocol, documentation, benchmark, multicast and reserved. */
const SPECIAL_V4 = blocks(
  'ipv4',
  '0.0.0.0/8 10.0.0.0/8 100.64.0.0/10 127.0.0.0/8 169.254.0.0/16 172.16.0.0/12 192.0.0.0/24 192.0.2.0/24 ' +
    '192.168.0.0/16 198.18.0.0/15 198.51.100.0/24 203.0.113.0/24 224.0.0.0/3',
);
const GLOBAL_V6 = blocks('ipv6', '2000::/3');
/** Protocol (with Teredo), documentation, and 6to4, which can wrap a private IPv4 address. */
const SPECIAL_V6 = blocks('ipv6', '2001::/23 2001:db8::/32 2002::/16 3fff::/20');
/** An IPv4 address in IPv6 form: mapped, or behind a NAT64 gateway. */
const WRAPPED_V4 = /^\[(?:::ffff|64:ff9b:):([0-9a-f]{1,4}):([0-9a-f]{1,4})\]$/;

/** Whether an IP address is on the public internet. Anything that is not an IP address is not. */
export function isPublicAddress(address: string): boolean {
  if (isIP(address) === 4) return !SPECIAL_V4.check(address, 'ipv4');
  if (isIP(address) !== 6 || address.includes('%')) return false;
  const wrapped = WRAPPED_V4.exec(new URL(`http://[${address}]`).hostname);
  if (!wrapped) return GLOBAL_V6.check(address, 'ipv6') && !SPECIAL_V6.check(address, 'ipv6');
  const halves = wrapped.slice(1).map((group) => Number.parseInt(group, 16));
  return isPublicAddress(halves.flatMap((half) => [half >> 8, half & 255]).join('.'));
}

/** Whether the relay may fetch `url`, whose host has these addresses. */
export function mayRelay(url: URL, addresses: readonly string[], allowedHosts: readonly string[]): boolean {
  const port = url.port || (url.protocol === 'https:' ? 443 : 80);
  if (allowedHosts.includes(url.hostname) || allowedHosts.includes(`${url.hostname}:${port}`)) return true;
  return addresses.length > 0 && addresses.every(isPublicAddress);
}
