import type { Spider } from '../spider.js';
import type { Request } from './request.js';

export const REDIRECT_STATUSES: ReadonlySet<number> = new Set([301, 302, 303, 307, 308]);

/** Whether a status is a redirect that neither the request nor the spider has asked to see for itself. */
export function isRedirectToFollow(status: number, { meta }: Request, spider: Spider): boolean {
  if (!REDIRECT_STATUSES.has(status) || meta.dont_redirect || meta.handle_httpstatus_all) return false;
  const handledLists = [meta.handle_httpstatus_list, spider.handleHttpstatusList];
  return !handledLists.some((list) => Array.isArray(list) && list.includes(status));
}
