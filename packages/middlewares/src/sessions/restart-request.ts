import { DraglineError, type Request } from '@dragline/core';
import { repeat } from '../repeat.js';
import type { SignInPages } from './sign-in-pages.js';

/**
 * Returns the request to send in place of a refused one. After a redirect, which may have led to the sign-in page, that
 * is the request that began the chain.
 */
export function restartRequest(request: Request, signInPages: SignInPages): Request {
  const { redirect_urls: chain, redirect_times, redirect_reasons, dont_filter_once, ...meta } = request.meta;
  if (chain === undefined) return repeat(request);
  // The chain's URLs have already passed the duplicate filter and may be cached, so both are bypassed.
  if (meta.answer_to === undefined) {
    return request.replace({ url: chain[0], dontFilter: true, meta: { ...meta, is_rerun: true } });
  }
  // The chain began with a form. It cannot be sent again: its body is gone, and it may already have taken effect.
  if (!signInPages.has(request.url)) return repeat(request);
  const advice = 'To have it sent again, let SESSION_CHECK refuse the redirect itself';
  throw new DraglineError('SESSION_REFUSED', `the form sent to ${chain[0]} led to the sign-in page. ${advice}`);
}
