import {
  type Callback,
  Request,
  type RequestMeta,
  type Response,
  SettingsError,
  Spider,
  type SpiderOutput,
} from '@dragline/core';
import { resolveMethod } from '../callbacks.js';
import { compilePatterns, listOf, type Pattern, readableUrl } from '../patterns.js';
import { unpackResponse } from '../readers/unpack.js';
import { describeCallback, findRule, ruleIds } from '../rule-ids.js';
import { readSitemap, type SitemapEntry, sitemapsInRobots } from './read-sitemap.js';

/** A pattern for URLs, and the method, or the name of the method, that handles their pages. */
type SitemapRule = readonly [pattern: Pattern, callback: Callback<never> | string];

/** TypeScript types a pair in a subclass's field as an array, so the order is checked at run time. */
type LooseRule = readonly SitemapRule[number][];

/**
 * A spider that finds a site's pages in its sitemaps.
 *
 * @example
 * ```ts
 * export default class Products extends SitemapSpider {
 *   name = 'products';
 *   sitemapUrls = ['https://shop.example/robots.txt'];
 *   sitemapRules = [['/product/', this.parseProduct]];
 *
 *   parseProduct(response: Response) {
 *     return { name: response.css('h1').text() };
 *   }
 * }
 * ```
 */
export class SitemapSpider extends Spider {
  /** Sitemaps, indexes of sitemaps, or robots.txt files that name them. Any may be gzipped. */
  sitemapUrls: readonly string[] = [];
  /**
   * Pairs of a pattern and a callback. A URL goes to the first that matches, and is left out if none does.
   * The default sends all to `parse`.
   */
  sitemapRules: readonly LooseRule[] = [['', 'parse']];
  /** The sitemaps of an index are read only if they match one of these. Empty allows all. */
  sitemapFollow: readonly Pattern[] = [];
  /** Whether each page's versions in other languages are crawled too. */
  sitemapAlternateLinks = false;

  override validate(): void {
    this.#compileRules();
    compilePatterns('sitemapFollow', this.sitemapFollow);
  }

  override start(): SpiderOutput {
    return listOf(this.sitemapUrls).map((url) => new Request(url, { callback: this.parseSitemap }));
  }

  /** Gets the entries of each sitemap and index, and returns those to follow. */
  sitemapFilter(entries: Iterable<SitemapEntry>): Iterable<SitemapEntry> | AsyncIterable<SitemapEntry> {
    return entries;
  }

  /** The callback for a sitemap, an index or a robots.txt. */
  async *parseSitemap(received: Response): AsyncGenerator<Request> {
    const onWarning = (message: string) => this.logger.warning(`${received}: ${message}`);
    const response = await unpackResponse(received, this.settings, onWarning);
    const rules = this.#compileRules();
    const ids = this.#ruleIds();
    const inRobots = sitemapsInRobots(response);
    if (inRobots?.length === 0) onWarning('It names no sitemap.');
    // `sitemapFollow` does not apply to robots.txt, which often names only an index of the wanted sitemaps.
    const follow = inRobots ? [] : compilePatterns('sitemapFollow', this.sitemapFollow);
    const entries = inRobots ?? this.sitemapFilter(readSitemap(response, { onWarning }));

    for await (const { type, loc, lastmod, alternate = [], cbKwargs } of entries) {
      for (const href of this.sitemapAlternateLinks ? [loc, ...alternate] : [loc]) {
        const url = URL.parse(href, response.url);
        if (url === null) {
          onWarning(`${JSON.stringify(href)} is not a valid URL.`);
          continue;
        }
        const spellings = [url.href, href, readableUrl(url)];
        const matches = (pattern: RegExp) => spellings.some((spelling) => pattern.test(spelling));
        if (type === 'sitemap') {
          if (follow.length === 0 || follow.some(matches)) yield new Request(url, { callback: this.parseSitemap });
          continue;
        }

        const rule = rules.findIndex(matches);
        if (rule < 0) {
          this.#countUnmatched(url);
          continue;
        }
        const meta: RequestMeta = { rule, rule_id: ids[rule] };
        // `lastmod` says nothing about the page's versions in other languages.
        if (lastmod && href === loc) meta.sitemap_entry = { loc: url.href, lastmod };
        yield new Request(url, { callback: this.ruleCallback, cbKwargs, meta });
      }
    }
  }

  /**
   * The callback of every page request. The rule's index and id are in `meta`, so the request can be stored.
   * @internal
   */
  protected ruleCallback(response: Response, cbKwargs: object): SpiderOutput {
    return this.#callbackOf(findRule(response.request, this.#ruleIds())).call(this, response, cbKwargs as never);
  }

  #ruleIds(): string[] {
    return ruleIds(this.sitemapRules, ([pattern, callback]) => [pattern, describeCallback(callback)]);
  }

  #countUnmatched(url: URL): void {
    const { stats, logger } = this.crawler;
    stats.incValue('sitemap/unmatched');
    if (stats.getValue('sitemap/unmatched_example') !== undefined) return;
    stats.setValue('sitemap/unmatched_example', logger.redact(url.href));
  }

  #callbackOf(index: number): Callback<never> {
    const callback = this.sitemapRules[index]?.[1] as SitemapRule[1];
    return resolveMethod(this, callback, `The callback of sitemapRules[${index}]`);
  }

  /** Checks the rules, and returns their patterns. */
  #compileRules(): RegExp[] {
    return this.sitemapRules.map((rule, index) => {
      if (!Array.isArray(rule)) throw new SettingsError(`sitemapRules[${index}] must be a pair: [pattern, callback].`);
      // This throws if the callback is not a method.
      this.#callbackOf(index);
      return compilePatterns('sitemapRules', [rule[0]])[0];
    });
  }
}
