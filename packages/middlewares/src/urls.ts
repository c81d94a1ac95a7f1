import { type Request, SettingsError } from '@dragline/core';

/** Whether the request is one that HTTP's policies apply to. */
export function isHttp({ scheme }: Request): boolean {
  return scheme === 'https' || scheme === 'http';
}

/** The host name in an entry of a setting. People also write URLs, ports and wildcards there. */
export function toHostname(entry: string, source: string): string {
  const hostname = URL.parse(entry.includes('://') ? entry : `http://${entry.replace(/^\*?\./, '')}`)?.hostname;
  if (!hostname) throw new SettingsError(`${source} has "${entry}", which is not a domain such as example.com.`);
  return withoutRootDot(hostname);
}

export function withoutRootDot(hostname: string): string {
  return hostname.endsWith('.') ? hostname.slice(0, -1) : hostname;
}

/** Whether a host is the domain or one of its subdomains. */
export function isInDomain(hostname: string, domain: string): boolean {
  const host = withoutRootDot(hostname);
  return host === domain || host.endsWith(`.${domain}`);
}

/** Whether a host is covered by one of the entries of a spider's `allowedDomains`. */
export function isInAnyDomain(hostname: string, allowedDomains: readonly string[]): boolean {
  return allowedDomains.some((entry) => isInDomain(hostname, toHostname(entry, 'allowedDomains')));
}
