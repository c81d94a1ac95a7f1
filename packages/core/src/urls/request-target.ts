/** Browsers escape these in a path, though not in a query. Node's URL parser leaves them as they are. */
const ESCAPED_BY_BROWSERS = /[|^]/g;

/**
 * The path and query of an `http:` or `https:` URL, exactly as they go on the wire. `url` must have been through the
 * URL parser, as a request's has. Its escapes are left untouched.
 */
export function requestTarget(url: string): string {
  const fragment = url.indexOf('#');
  const target = url.slice(url.indexOf('/', 'https://'.length), fragment < 0 ? undefined : fragment);
  const query = target.indexOf('?');
  return target.replace(ESCAPED_BY_BROWSERS, (character, offset: number) =>
    query >= 0 && offset > query ? character : encodeURIComponent(character),
  );
}
