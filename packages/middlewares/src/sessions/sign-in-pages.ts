import type { Crawler, Response } from '@dragline/core';
import { isHtml } from '../html-head.js';

const MAX_PAGES = 32;
const byCrawler = new WeakMap<Crawler, SignInPages>();

/** Whether the page has a password field. */
export function asksForPassword(response: Response): boolean {
  return isHtml(response) && response.css('input[type="password" i]').length > 0;
}

/**
 * The pages to which a site sends a visitor who is not logged in. A redirect to one is never dropped as a duplicate,
 * since the check may only be able to tell from the page itself.
 */
export class SignInPages {
  readonly #pages: URL[] = [];

  static of(crawler: Crawler): SignInPages {
    const pages = byCrawler.get(crawler) ?? new SignInPages();
    byCrawler.set(crawler, pages);
    return pages;
  }

  add(url: string): void {
    if (this.has(url)) return;
    this.#pages.push(new URL(url));
    // The first page is most likely the real sign-in form, so the second oldest is evicted.
    if (this.#pages.length > MAX_PAGES) this.#pages.splice(1, 1);
  }

  /** Whether the URL is one of the pages. It may have extra parameters, such as where to go afterwards. */
  has(url: string): boolean {
    if (this.#pages.length === 0) return false;
    const { origin, pathname, searchParams } = new URL(url);
    return this.#pages.some(
      (page) =>
        page.origin === origin &&
        page.pathname === pathname &&
        [...page.searchParams].every(([name, value]) => searchParams.has(name, value)),
    );
  }

  toJSON(): string[] {
    return this.#pages.map(({ href }) => href);
  }
}
