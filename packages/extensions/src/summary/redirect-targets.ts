import type { Crawler, Request } from '@dragline/core';
import { onScrapedItem } from '@dragline/core/internal';

/** A page that requests for other pages were sent to. */
export interface RedirectTarget {
  /** Without its query, which often says where the request came from. */
  readonly url: string;
  readonly count: number;
}

const MAX_TARGETS = 32;
const MIN_COUNT = 3;
const MIN_SHARE = 0.05;

/** Finds a page that many requests were redirected to and that yielded no items, such as a sign-in or ban page. */
export class RedirectTargets {
  #counts = new Map<string, number>();

  constructor(crawler: Crawler) {
    const { signals } = crawler;
    const yieldedItems = new WeakSet<Request>();
    onScrapedItem(signals, ({ request }) => {
      if (request && isRedirected(request)) yieldedItems.add(request);
    });
    signals.connect('request_dropped', ({ request }) => {
      if (isRedirected(request)) this.#count(request);
    });
    signals.connect('request_done', ({ request, fate }) => {
      if (fate !== undefined && isRedirected(request) && !yieldedItems.has(request)) this.#count(request);
    });
  }

  /** Makes the counts part of a job's checkpoints, so that they cover all its runs. */
  register({ checkpoints }: Crawler): void {
    this.#counts = checkpoints.register('summary.redirects', { save: () => this.#counts }) ?? this.#counts;
  }

  /** The commonest, if it took a notable share of the crawl's requests. */
  commonest(requests: number): RedirectTarget | undefined {
    if (this.#counts.size === 0) return undefined;
    const [[url, count]] = [...this.#counts].sort(([, a], [, b]) => b - a);
    return count >= Math.max(MIN_COUNT, requests * MIN_SHARE) ? { url, count } : undefined;
  }

  #count(request: Request): void {
    const url = withoutQuery(request.url);
    const [first = ''] = redirectedFrom(request);
    // A redirect that only adds a parameter, or moves from http to https, leads to the same page.
    if (pathOf(first) === pathOf(url)) return;
    if (!this.#counts.has(url) && this.#counts.size >= MAX_TARGETS) {
      const [[rarest]] = [...this.#counts].sort(([, a], [, b]) => a - b);
      this.#counts.delete(rarest);
    }
    this.#counts.set(url, (this.#counts.get(url) ?? 0) + 1);
  }
}

function redirectedFrom({ meta }: Request): string[] {
  return Array.isArray(meta.redirect_urls) ? meta.redirect_urls : [];
}

const isRedirected = (request: Request) => request.meta.redirect_urls !== undefined;
const withoutQuery = (url: string) => url.replace(/[?#].*/s, '');
const pathOf = (url: string) => withoutQuery(url).replace(/^\w+:\/\/[^/]*/, '');
