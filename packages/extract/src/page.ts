import { Selector, type SelectorList } from '@dragline/selectors';
import { type Place, placeOf } from '@dragline/selectors/internal';
import { ExtractError } from './errors.js';
import { attributeOf, elementsNamed } from './nodes.js';

/** A response, a selector, or the results of a query. A string of HTML becomes one with `new Selector(html)`. */
export type Page = { readonly url: string; readonly selector: Selector } | Selector<unknown> | SelectorList<unknown>;

export interface PageOptions {
  /** The page's URL, which makes relative URLs absolute. A response knows its own. */
  baseUrl?: string;
}

/** A part of a parsed document to read from. */
export interface Scope extends Place {
  /** The URL of the page, if it is known. */
  readonly url: URL | undefined;
  /** Makes a URL absolute, respecting `<base href>`. Where that is not possible, it stays as written. */
  absolute(href: string): string;
}

/** A base is copied into every relative URL, so a longer one is ignored. */
const MAX_BASE_LENGTH = 2000;

/** One scope for each selector of a page. JSON data has no markup to read, and so has none. */
export function scopesOf(page: Page, { baseUrl }: PageOptions = {}): Scope[] {
  const selectors = selectorsOf(page);
  if (baseUrl !== undefined && !URL.canParse(baseUrl)) {
    throw new ExtractError('INVALID_ARGUMENT', 'baseUrl must be an absolute URL, such as https://shop.example/.');
  }
  const url = URL.parse(baseUrl ?? ('url' in page ? page.url : '')) ?? undefined;
  // A login in the page's URL would otherwise be copied into every link.
  if (url) Object.assign(url, { username: '', password: '' });

  return selectors.flatMap((selector) => {
    const place = placeOf(ownSelector(selector));
    if (!place) return [];
    const declared = URL.parse(place.tree.memo(baseHrefOf), url?.href);
    // A base such as `javascript:` or `about:blank` has no path to resolve against.
    const base = declared?.pathname.startsWith('/') ? declared.href : url?.href;
    return { ...place, url, absolute: (href: string) => URL.parse(href, base)?.href ?? href.trim() };
  });
}

function selectorsOf(page: Page): Selector<unknown>[] {
  if (typeof page === 'object' && page !== null) {
    if ('selector' in page) return [page.selector];
    if ('xpath' in page) return Symbol.iterator in page ? [...page] : [page];
  }
  const hint = typeof page === 'string' ? ' For a string of HTML, pass new Selector(html).' : '';
  throw new ExtractError(
    'INVALID_ARGUMENT',
    `A page is a response, a selector or a selector list, but this is ${page === null ? null : typeof page}.${hint}`,
  );
}

/**
 * A selector's tree can be reached only by the copy of the selectors package that made it. Under a test runner with its
 * own module registry, such as Jest, a spider has a different copy from this lazily loaded package. The markup is then
 * parsed again.
 */
function ownSelector(selector: Pick<Selector<unknown>, 'get'>): Selector<unknown> {
  if (selector instanceof Selector) return selector;
  const value = selector.get();
  return new Selector(typeof value === 'string' ? value : '', { type: 'html' });
}

function baseHrefOf(tree: Place['tree']): string {
  const hrefs = elementsNamed(tree, 0, 'base').map((base) => attributeOf(tree, base, 'href'));
  const href = hrefs.find((one) => one !== undefined) ?? '';
  return href.length <= MAX_BASE_LENGTH ? href : '';
}
