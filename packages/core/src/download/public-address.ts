import { BlockList, isIP } from 'node:net';

/** From IANA's registries of special-purpose addresses: the ranges that are not reachable over the internet. */
const RESERVED_IPV4 = [
  '0.0.0.0/8', // "This network". Linux takes 0.0.0.0 for loopback
  '10.0.0.0/8', // Private
  '100.64.0.0/10', // Carrier-grade NAT
  '127.0.0.0/8', // Loopback
  '169.254.0.0/16', // Link-local, where clouds serve their metadata
  '172.16.0.0/12', // Private
  '192.0.0.0/24', // Protocol assignments
  '192.0.2.0/24', // Documentation
  '192.168.0.0/16', // Private
  '198.18.0.0/15', // Benchmarking
  '198.51.100.0/24', // Documentation
  '203.0.113.0/24', // Documentation
  '224.0.0.0/3', // Multicast, future use and broadcast
];
const GLOBAL_IPV6 = '2000::/3';
const RESERVED_GLOBAL_IPV6 = [
  '2001::/23', // Protocol assignments, Teredo among them
  '2001:db8::/32', // Documentation
  '2002::/16', // 6to4, which tunnels to any IPv4 address
  '3fff::/20', // Documentation
];
/** An IPv6 address with one of these prefixes, IPv4-mapped or NAT64, stands for the IPv4 address at its end. */
const IPV4_PREFIXES = ['::ffff:', '64:ff9b::'];
const PREFIX_BITS = 96;

let ipv6Ranges: { global: BlockList; reserved: BlockList } | undefined;

/** Whether an IP address belongs to the public internet. Returns `false` for text that is not an IP address. */
export function isPublicAddress(address: string): boolean {
  ipv6Ranges ??= {
    global: toBlockList([GLOBAL_IPV6, ...inIpv6('0.0.0.0/0')]),
    reserved: toBlockList([...RESERVED_GLOBAL_IPV6, ...RESERVED_IPV4.flatMap(inIpv6)]),
  };
  const ipv6 = isIP(address) === 4 ? IPV4_PREFIXES[0] + address : address;
  return ipv6Ranges.global.check(ipv6, 'ipv6') && !ipv6Ranges.reserved.check(ipv6, 'ipv6');
}

/** The IPv6 ranges that stand for an IPv4 range. */
function inIpv6(range: string): string[] {
  const [network, bits] = range.split('/');
  return IPV4_PREFIXES.map((prefix) => `${prefix}${network}/${PREFIX_BITS + Number(bits)}`);
}

function toBlockList(ranges: readonly string[]): BlockList {
  const list = new BlockList();
  for (const range of ranges) {
    const [network, bits] = range.split('/');
    list.addSubnet(network, Number(bits), 'ipv6');
  }
  return list;
}
