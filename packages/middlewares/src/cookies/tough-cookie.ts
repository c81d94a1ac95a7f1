import { createRequire } from 'node:module';

const require = createRequire(import.meta.url);
let loaded: typeof import('tough-cookie') | undefined;

/** tough-cookie and its list of public suffixes are slow to load, so that waits for a crawl's first cookie. */
export function toughCookie(): typeof import('tough-cookie') {
  loaded ??= require('tough-cookie') as typeof import('tough-cookie');
  return loaded;
}

/** The registrable domain, such as `shop.co.uk` for `www.shop.co.uk`. An address or a public suffix has none. */
export function siteOf(host: string): string | undefined {
  return toughCookie().getPublicSuffix(host, { allowSpecialUseDomain: true, ignoreError: true });
}
