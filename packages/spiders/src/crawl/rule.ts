import { type Callback, type Errback, type Request, type Response, SettingsError } from '@dragline/core';
import { type Link, LinkExtractor } from '../links/link-extractor.js';
import { refuseUnknown } from '../options.js';

/** Each function is called with the spider as `this`, and may be given as the name of one of its methods. */
export interface RuleOptions<Kwargs extends object = object> {
  /** Handles the pages that the links lead to. */
  callback?: Callback<Kwargs> | string;
  /** The callback's second argument. */
  cbKwargs?: Kwargs;
  /** Handles the requests that fail. */
  errback?: Errback | string;
  /** Whether the rules apply to those pages in turn. The default is true if there is no callback. */
  follow?: boolean;
  /** Gets the links that the rule found on a page, and returns those to follow. */
  processLinks?: ((links: Link[], response: Response) => Iterable<Link>) | string;
  /** Gets each request and the page that it came from. Return it, another, or nothing to drop it. */
  processRequest?: ((request: Request, response: Response) => Request | null | undefined) | string;
}

const OPTIONS: readonly (keyof RuleOptions)[] = [
  'callback',
  'cbKwargs',
  'errback',
  'follow',
  'processLinks',
  'processRequest',
];

/**
 * Tells a `CrawlSpider` which links to follow, and what to do with their pages.
 *
 * @example
 * ```ts
 * // A rule with no callback only follows links. One with a callback follows further links only with `follow`.
 * new Rule(new LinkExtractor({ restrictCss: '.pagination' }));
 * new Rule(new LinkExtractor({ allow: '/product/' }), { callback: this.parseProduct, follow: true });
 * ```
 */
export class Rule<Kwargs extends object = object> {
  readonly linkExtractor: Pick<LinkExtractor, 'extractLinks'>;
  readonly options: Readonly<RuleOptions>;

  constructor(linkExtractor: Rule['linkExtractor'] = new LinkExtractor(), options: RuleOptions<Kwargs> = {}) {
    if (typeof linkExtractor?.extractLinks !== 'function' || typeof options !== 'object') {
      throw new SettingsError('A rule is made as new Rule(new LinkExtractor({ allow }), { callback }).');
    }
    refuseUnknown('Rule', options, OPTIONS);
    this.linkExtractor = linkExtractor;
    this.options = { ...options } as RuleOptions;
  }
}
