import type { Request } from '@dragline/core';

/** Returns a copy that passes the duplicate filter. Any URL that it redirects to is still filtered. */
export function repeat(request: Request): Request {
  const copy = request.replace({ dontFilter: true });
  if (!request.dontFilter) copy.meta.dont_filter_once = true;
  return copy;
}
