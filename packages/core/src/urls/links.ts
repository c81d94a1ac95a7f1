import { Selector, SelectorList } from '@dragline/selectors';
import { percentEncode } from '../encodings/codecs.js';
import { DraglineError } from '../errors.js';
import { Request, type RequestOptions } from '../messages/request.js';

/** A URL, an element with an `href`, a selected attribute or text, or an object with a `url`. */
export type LinkTarget = string | URL | Selector | SelectorList | { readonly url: string };

/** The URL that a target names, as written. */
export function hrefOf(target: LinkTarget | undefined): string | undefined {
  if (typeof target === 'string') return target;
  if (target instanceof Selector) return target.tagName === undefined ? target.get() : target.attr('href');
  if (target instanceof SelectorList) return hrefOf(target.at(0));
  return target && 'href' in target ? target.href : target?.url;
}

/**
 * The options in `follow({ url, callback })`, which is how people often translate Python's keyword arguments. A target
 * may be scraped data, whose keys must not become options, so this applies only if it holds a callback or errback.
 */
export function optionsIn<K extends object>(target: LinkTarget): RequestOptions<K> | undefined {
  if (typeof target !== 'object' || target instanceof Request) return undefined;
  const { callback, errback } = target as RequestOptions<K>;
  return typeof (callback ?? errback) === 'function' ? (target as RequestOptions<K>) : undefined;
}

/** Throws unless the first argument of `followAll` is a list, with advice on what to write. */
export function checkTargets(targets: unknown): void {
  if (typeof targets === 'string') throw new DraglineError('INVALID_URL', 'followAll() takes a list; use follow().');
  const given: object = Object(targets);
  if (Symbol.iterator in given) return;
  const advice = queryAdvice('followAll', given) ?? "Write followAll(response.css('a'), options), or follow() for one.";
  throw new DraglineError('INVALID_URL', `followAll() takes a list of links as its first argument. ${advice}`);
}

/** The error for a target of `follow` that names no URL. */
export function noLink(target: unknown, page: object): Error {
  const advice = Array.isArray(target)
    ? 'For a list, use followAll().'
    : (queryAdvice('follow', Object(target)) ?? 'followAll() accepts an empty selection.');
  return new DraglineError('INVALID_URL', `follow() got no link on ${page}. ${advice}`);
}

/** Advice for a call that passes one of Scrapy's keyword arguments `css`, `xpath` and `urls` in an object. */
function queryAdvice(method: string, keywords: object): string | undefined {
  for (const language of ['css', 'xpath']) {
    const query: unknown = Reflect.get(keywords, language);
    if (typeof query !== 'string') continue;
    return `Write response.${method}(response.${language}(${JSON.stringify(query)}), options).`;
  }
  return 'urls' in keywords ? 'Write response.followAll(urls, options).' : undefined;
}

/** Escapes a link's query in the encoding of its page, as browsers do. The URL parser would always use UTF-8. */
export function encodeQuery(href: string, encoding: string): string {
  if (encoding.startsWith('utf-') || encoding === 'replacement') return href;
  return href.replace(/^([^?#]*\?)([^#]*)/, (_, before: string, query: string) => {
    return before + query.replace(/\P{ASCII}+/gu, (text) => percentEncode(text, encoding, ''));
  });
}
