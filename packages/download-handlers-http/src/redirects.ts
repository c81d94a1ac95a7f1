import type { Crawler, Headers, Request } from '@dragline/core';

export const REDIRECT_STATUSES: ReadonlySet<number> = new Set([301, 302, 303, 307, 308]);

/** Whether the crawl will follow a response with this head, and so show its body to no callback. */
export function isFollowedRedirect(
  { settings, spider }: Crawler,
  { meta }: Request,
  { status, headers }: { status: number; headers: Headers },
): boolean {
  if (!REDIRECT_STATUSES.has(status) || !headers.get('Location')) return false;
  if (settings.get('REDIRECT_ENABLED') !== true || meta.dont_redirect || meta.handle_httpstatus_all) return false;
  const handledLists = [meta.handle_httpstatus_list, spider.handleHttpstatusList];
  return !handledLists.some((list) => Array.isArray(list) && list.includes(status));
}
