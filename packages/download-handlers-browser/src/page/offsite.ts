import type { Request, Spider } from '@dragline/core';

/** Whether a page's request leaves both the page's own host and `allowedDomains`. */
export function isOffsite(url: string, page: Request, { allowedDomains }: Spider): boolean {
  const hostname = URL.parse(url)?.hostname;
  // `data:` and `blob:` URLs are on no site.
  if (!hostname || hostname === page.hostname) return false;
  return !allowedDomains.some((entry) => `.${hostname}`.endsWith(`.${domainOf(entry)}`));
}

/** An entry may be a URL, or have a port or a wildcard. */
function domainOf(entry: string): string {
  return URL.parse(entry.includes('://') ? entry : `http://${entry.replace(/^\*?\./, '')}`)?.hostname ?? entry;
}
