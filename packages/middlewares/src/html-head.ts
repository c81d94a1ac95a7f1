import type { Response } from '@dragline/core';

/** How much of a page is searched for a `<meta>` element. The page is parsed only if that finds one. */
const HEAD_BYTES = 8192;

/** Whether the response is HTML and `pattern` occurs near its start. */
export function htmlHeadMatches(response: Response, pattern: RegExp): boolean {
  return mayBeHtml(response) && pattern.test(response.body.toString('latin1', 0, HEAD_BYTES)) && isHtml(response);
}

/** Whether the response is HTML or XHTML. This parses it, unless its content type rules that out. */
export function isHtml(response: Response): boolean {
  return mayBeHtml(response) && response.selector.tagName === 'html';
}

/** XHTML may be served as plain XML. */
function mayBeHtml({ headers }: Response): boolean {
  return /html|\/xml\b/i.test(headers.get('Content-Type') ?? 'text/html');
}
