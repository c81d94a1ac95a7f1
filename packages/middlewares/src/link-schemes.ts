import type { Crawler } from '@dragline/core';
import { linkSchemesOf } from '@dragline/core/internal';

/** Decides which schemes a response may lead to, so that a page cannot make the crawler read a file or use its keys. */
export class LinkSchemes {
  readonly #crawler: Crawler;
  readonly #forLinks: ReadonlySet<string>;
  readonly #forRedirects: ReadonlySet<string>;
  readonly #reported = new Set<string>();

  constructor(crawler: Crawler) {
    const { links, redirects } = linkSchemesOf(crawler.settings);
    this.#crawler = crawler;
    this.#forLinks = links;
    this.#forRedirects = redirects;
  }

  allowsLink(from: string, scheme: string): boolean {
    return this.#forLinks.has(scheme) || this.#allowsUnlisted(from, scheme);
  }

  allowsRedirect(from: string, scheme: string): boolean {
    return this.#forRedirects.has(scheme) || this.#allowsUnlisted(from, scheme);
  }

  /** A scheme that is not listed is allowed only from a URL of the same scheme. Otherwise the refusal is reported. */
  #allowsUnlisted(from: string, scheme: string): boolean {
    if (from.startsWith(`${scheme}:`)) return true;
    this.#crawler.stats.incValue('linkscheme/filtered');
    if (!this.#reported.has(scheme)) {
      this.#reported.add(scheme);
      this.#crawler.logger.warning(
        `Not following "${scheme}:" URLs, the first of them from ${from}. ` +
          `If you trust the site, add "${scheme}" to ALLOWED_LINK_SCHEMES.`,
      );
    }
    return false;
  }
}
