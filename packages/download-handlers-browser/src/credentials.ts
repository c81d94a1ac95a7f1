import { unescape as percentDecode } from 'node:querystring';
import { Headers, type Login, proxyLoginOf, proxyUrlOf, type Request } from '@dragline/core';

/** A request's proxy. */
export interface PageProxy {
  readonly server: string;
  readonly isSocks: boolean;
  readonly login: Login | undefined;
}

/** Headers that the browser writes itself, or gets in another way. */
const BROWSERS_OWN = /^(accept-encoding|connection|content-length|cookie|host|proxy-.*|te|upgrade|user-agent)$/i;
/** Headers that are about one document, and would be wrong on the scripts and data that it loads. */
const DOCUMENTS_OWN = /^(accept|cache-control|content-.*|if-.*|origin|pragma|range|referer|sec-.*|upgrade-.*)$/i;

/** The headers that a request adds to the browser's own: for its document, and for other URLs on the same origin. */
export function headersOf(request: Request): { document: Headers; origin: Headers } {
  const document = new Headers([...request.headers].filter(([name]) => !BROWSERS_OWN.test(name)));
  const login = loginIn(new URL(request.url));
  if (login) document.setDefault('Authorization', `Basic ${Buffer.from(login).toString('base64')}`);
  // This bypasses the browser's cache, where an earlier page may have left the document. The crawl has its own cache.
  document.setDefault('Cache-Control', 'max-age=0');
  return { document, origin: new Headers([...document].filter(([name]) => !DOCUMENTS_OWN.test(name))) };
}

/** Reads `meta.proxy`, with the credentials in it or in `Proxy-Authorization`. */
export function proxyOf(request: Request): PageProxy | undefined {
  const url = proxyUrlOf(request);
  if (url === undefined) return undefined;
  return {
    server: `${url.protocol}//${url.host}`,
    isSocks: url.protocol.startsWith('socks'),
    login: proxyLoginOf(request, url),
  };
}

function loginIn({ username, password }: URL): string | undefined {
  return username || password ? percentDecode(`${username}:${password}`) : undefined;
}
