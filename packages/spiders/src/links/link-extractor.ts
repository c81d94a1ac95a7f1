import type { Response } from '@dragline/core';
import { canonicalizeHref, withoutFragment } from '@dragline/core/internal';
import type { Selector } from '@dragline/selectors';
import { wholeText } from '@dragline/selectors/internal';
import { refuseUnknown } from '../options.js';
import { compilePatterns, listOf, matchesAny, type OneOrMany, type Pattern } from '../patterns.js';
import { UrlFilter, type UrlFilterOptions } from './url-filter.js';

/** A link on a page. `response.follow()` takes one. */
export interface Link {
  /** Absolute, with its fragment unless `canonicalize` is set. */
  url: string;
  /** All the text inside the element, as written. */
  text: string;
  /** What follows the `#`. */
  fragment: string;
  /** Whether its `rel` says `nofollow`. */
  nofollow: boolean;
}

export interface LinkExtractorOptions extends UrlFilterOptions {
  /** Looks only in the parts of the page that these match. */
  restrictXpaths?: OneOrMany<string>;
  /** As `restrictXpaths`, by CSS. With both, it looks in the parts of both. */
  restrictCss?: OneOrMany<string>;
  /** The link's text must match one of these. */
  restrictText?: OneOrMany<Pattern>;
  /** The elements to look at. The default is `a` and `area`. */
  tags?: OneOrMany<string>;
  /** The attributes that hold URLs. The default is `href`. */
  attrs?: OneOrMany<string>;
  /** Returns each URL in the form of `canonicalizeUrl`, which some servers do not take. The default is false. */
  canonicalize?: boolean;
  /** Returns only the first link to each URL. The default is true. */
  unique?: boolean;
  /** Gets each absolute URL before it is tested. Return it, another, which may be relative, or nothing to drop it. */
  processValue?: (url: string) => string | null | undefined;
}

const OPTIONS: readonly (keyof LinkExtractorOptions)[] = [
  ...(['allow', 'deny', 'allowDomains', 'denyDomains', 'denyExtensions', 'restrictXpaths', 'restrictCss'] as const),
  ...(['restrictText', 'tags', 'attrs', 'canonicalize', 'unique', 'processValue'] as const),
];

const PAGE_SCHEMES = new Set(['http:', 'https:', 'ftp:', 'ftps:', 'file:']);
const ABSOLUTE = /^https?:\/\//;
const NON_ASCII_QUERY = /\?.*\P{ASCII}/su;

/** The options that an extractor was made with, or `undefined` if it is not a {@link LinkExtractor}. */
export let optionsOf: (extractor: object) => LinkExtractorOptions | undefined;

/**
 * Finds the links of a page that pass its filters. Build it once and use it for many pages.
 *
 * @example
 * ```ts
 * const body = '<a href="/product/1">Lamp</a> <a href="/terms">Terms</a>';
 * const products = new LinkExtractor({ allow: /\/product\/\d+/ });
 * const links = products.extractLinks(new Response('https://shop.example/', { body }));
 * links.map((link) => link.url); // => ['https://shop.example/product/1']
 * ```
 */
export class LinkExtractor {
  readonly #options: LinkExtractorOptions;
  readonly #filter: UrlFilter;
  readonly #restrictText: RegExp[];
  readonly #attrs: readonly string[];
  readonly #elements: string;

  static {
    optionsOf = (extractor) => (#options in extractor ? extractor.#options : undefined);
  }

  constructor(options: LinkExtractorOptions = {}) {
    refuseUnknown('LinkExtractor', options, OPTIONS);
    this.#options = { ...options };
    this.#filter = new UrlFilter(options);
    this.#restrictText = compilePatterns('restrictText', options.restrictText);
    this.#attrs = listOf(options.attrs ?? 'href');
    this.#elements = listOf(options.tags ?? ['a', 'area'])
      .map((tag) => tag.replace(/[^\w*-]/g, '\\$&'))
      .join(', ');
  }

  /** Whether a URL passes the filters on patterns, domains and extensions. */
  matches(url: string): boolean {
    const parsed = URL.parse(url);
    return parsed !== null && this.#filter.accepts(parsed);
  }

  /** The page's links, in order. Broken URLs and `mailto:` and its like are left out. */
  extractLinks(response: Response): Link[] {
    const { canonicalize = false, unique = true } = this.#options;
    const base = response.urljoin('');
    const links: Link[] = [];
    const keys = new Set<string>();
    // Pages repeat their links, and parsing a URL is most of the work. But `processValue` must see every link.
    const skipsRepeats = unique && !this.#options.processValue;
    const taken = new Set<string>();

    for (const element of this.#elementsOf(response)) {
      for (const name of this.#attrs) {
        const value = element.attr(name);
        if (value === undefined || taken.has(value)) continue;
        const target = this.#resolve(value, base, response);
        if (target === null) continue;

        const { href, hash } = target;
        const url = canonicalize ? canonicalizeHref(withoutFragment(href)) : href;
        // Only a query or an escape can be spelt in two ways.
        const key = canonicalize || !/[?%]|#$/.test(url) ? url : canonicalizeHref(withoutFragment(url)) + hash;
        if (keys.has(key)) continue;
        const text = wholeText(element);
        if (this.#restrictText.length > 0 && !matchesAny(this.#restrictText, text)) continue;

        if (unique) keys.add(key);
        if (skipsRepeats) taken.add(value);
        links.push({ url, text, fragment: hash.slice(1), nofollow: /\bnofollow\b/i.test(element.attr('rel') ?? '') });
      }
    }
    return links;
  }

  #elementsOf(response: Response): Iterable<Selector> {
    if (this.#elements === '') return [];
    const parts = [
      ...listOf(this.#options.restrictXpaths).map((query) => response.xpath(query)),
      ...listOf(this.#options.restrictCss).map((query) => response.css(query)),
    ];
    return parts.length > 0 ? parts.flatMap((part) => [...part.css(this.#elements)]) : response.css(this.#elements);
  }

  #resolve(value: string, base: string, response: Response): URL | null {
    let url = parseLink(value, base, response);
    if (url && this.#options.processValue) {
      const processed = this.#options.processValue(url.href);
      url = processed === null || processed === undefined ? null : parseLink(processed, base, response);
    }
    const isPage = url && (PAGE_SCHEMES.has(url.protocol) || response.url.startsWith(url.protocol));
    return url && isPage && this.#filter.accepts(url) ? url : null;
  }
}

function parseLink(href: string, base: string, response: Response): URL | null {
  // A base is parsed anew each time, even if it is not needed.
  const url = URL.parse(href, ABSOLUTE.test(href) ? undefined : base);
  // Such a query goes in the page's encoding, which the response knows how to do.
  return url && NON_ASCII_QUERY.test(href) ? new URL(response.urljoin(href)) : url;
}
