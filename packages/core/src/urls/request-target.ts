/** Browsers escape these in a path, though not in a query. Node's URL parser leaves them as they are. */
const ESCAPED_BY_BROWSERS = /[|^]/g;

/**
 * The path and query of an `http:` or `https:` URL, exactly as they go on the wire. `url` must have been through the
 * URL parser, as a request's has. Its escapes are left untouched.
 */
export function requestTarget(url: string): string {
  const fragmentAt = url.indexOf('#');
  const pathAt = url.indexOf('/', 'https://'.length);
  const target = url.slice(pathAt, fragmentAt < 0 ? undefined : fragmentAt);
  const queryAt = target.indexOf('?');
  return target.replace(ESCAPED_BY_BROWSERS, (character, offset: number) => {
    const isInQuery = queryAt >= 0 && offset > queryAt;
    return isInQuery ? character : encodeURIComponent(character);
  });
}
