/** The fragment of a URL if it names a page of a single-page site, as `#/books` and `#!books` do. */
export function hashRouteOf(url: string): string {
  return /^[^#]*(#[/!].*)/.exec(url)?.[1] ?? '';
}

/** A URL as a response has it: with no credentials, and no fragment but a route. */
export function pageUrl(url: string): string {
  return Object.assign(new URL(url), { username: '', password: '', hash: hashRouteOf(url) }).href;
}
