import type { Request, Spider } from '@dragline/core';
import { isInAnyDomain } from '@dragline/middlewares/internal';

/** Whether a page's request leaves both the page's own host and `allowedDomains`. */
export function isOffsite(url: string, page: Request, { allowedDomains }: Spider): boolean {
  const hostname = URL.parse(url)?.hostname;
  // `data:` and `blob:` URLs are on no site.
  return Boolean(hostname && hostname !== page.hostname && !isInAnyDomain(hostname, allowedDomains));
}
