import { BlockList, isIP } from 'node:net';
import { isInDomain } from '../urls.js';

type Matcher = (url: URL) => boolean;

const unbracket = (host: string) => host.replace(/^\[(.*)\]$/, '$1');
const familyOf = (address: string) => (isIP(address) === 6 ? 'ipv6' : 'ipv4');

/** Reads a `no_proxy` list: `*`, domains with their subdomains, addresses and CIDR ranges. A host may have a port. */
export function parseNoProxy(list: string): Matcher {
  const matchers = (list.toLowerCase().match(/[^\s,]+/g) ?? []).map(toMatcher);
  return (url) => matchers.some((matches) => matches(url));
}

function toMatcher(entry: string): Matcher {
  if (entry === '*') return () => true;

  const [address, bits] = unbracket(entry).split('/');
  if (isIP(address)) {
    const width = isIP(address) === 6 ? 128 : 32;
    const prefix = /^\d+$/.test(bits) ? Math.min(Number(bits), width) : width;
    const range = new BlockList();
    range.addSubnet(address, prefix, familyOf(address));
    return ({ hostname }) => range.check(unbracket(hostname), familyOf(unbracket(hostname)));
  }

  const [, host, port] = /^(?:\*?\.)?(.*?)(?::(\d+))?$/.exec(entry) ?? [];
  const domain = URL.parse(`http://${host}`)?.hostname ?? host;
  return (url) => isInDomain(url.hostname, domain) && (!port || port === portOf(url));
}

function portOf({ port, protocol }: URL): string {
  return port || (protocol === 'https:' ? '443' : '80');
}
