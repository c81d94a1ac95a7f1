import { createRequire } from 'node:module';

const require = createRequire(import.meta.url);
let loaded: typeof import('tough-cookie') | undefined;

/** Loads tough-cookie on first use, because it and its list of public suffixes are slow to load. */
export function loadToughCookie(): typeof import('tough-cookie') {
  loaded ??= require('tough-cookie') as typeof import('tough-cookie');
  return loaded;
}

/** The registrable domain, such as `shop.co.uk` for `www.shop.co.uk`. An address or a public suffix has none. */
export function registrableDomainOf(host: string): string | undefined {
  return loadToughCookie().getPublicSuffix(host, { allowSpecialUseDomain: true, ignoreError: true });
}
