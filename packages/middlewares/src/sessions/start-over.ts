import { DraglineError, type Request } from '@dragline/core';
import { repeat } from '../repeat.js';
import type { SignInPages } from './sign-in-pages.js';

/** A refused request, to be made again. For a redirect, which may lead to the sign-in page, the one that began it. */
export function startOver(request: Request, signInPages: SignInPages): Request {
  const { redirect_urls: chain, redirect_times, redirect_reasons, dont_filter_once, ...meta } = request.meta;
  if (chain === undefined) return repeat(request);
  // Its redirects have passed the duplicate filter, and may be in the cache.
  if (meta.answer_to === undefined) {
    return request.replace({ url: chain[0], dontFilter: true, meta: { ...meta, is_rerun: true } });
  }
  // A form's body is gone by now, and the form may have had its effect.
  if (!signInPages.has(request.url)) return repeat(request);
  const advice = 'To have it sent again, let SESSION_CHECK refuse the redirect itself';
  throw new DraglineError('SESSION_REFUSED', `the form sent to ${chain[0]} led to the sign-in page. ${advice}`);
}
