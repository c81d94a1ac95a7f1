import type { Headers, Request, Response } from '@dragline/core';

/**
 * One visitor to a site: a cookie jar, headers, and a proxy if the crawl has a list. The spider's method that
 * `SESSION_LOGIN` names is given one, with no cookies and no headers yet, each time that it must log in.
 *
 * @example
 * ```ts
 * customSettings = { SESSION_LOGIN: 'signIn' };
 *
 * async signIn(session: Session) {
 *   const form = await session.download('https://shop.example/login');
 *   const formdata = { user: 'reports', password: process.env.SHOP_PASSWORD };
 *   await session.download(FormRequest.fromResponse(form, { formdata }));
 * }
 * ```
 */
export interface Session {
  /** From 0. A session's replacement adds `SESSION_POOL_SIZE` to it, so the remainder can choose an account. */
  readonly id: number;
  /** Sent with each request of the session that does not set them itself. */
  readonly headers: Headers;
  /** Downloads as this session, following redirects. `SESSION_CHECK` and the HTTP cache are left out. */
  download(request: Request | string | URL): Promise<Response>;
}
