import { inspect } from 'node:util';
import type { Crawler } from '@dragline/core';
import { getEngineStatus, watchErrors } from '@dragline/extensions';

const RECENT = 12;
const MAX_FIELDS = 12;
const MAX_COVERAGE_ROWS = 20;
const MAX_TEXT = 200;
const MAX_SAMPLES = 300;
const STATUS_STAT = /^downloader\/response_status_count\/(\d+)$/;

/** What the dashboard shows of a crawl beyond its stats: its history, and its latest items and errors. */
export class Activity {
  errorCount = 0;
  readonly #crawler: Crawler;
  readonly #history: { time: number; pages: number; items: number }[] = [];
  /** Items are made into text only if they are still here when someone looks. */
  readonly #items: object[] = [];
  readonly #errors: { time: number; kind: string; message: string; url: string }[] = [];
  /** When each host's outage began. One that has timed out stays, as its requests now fail. */
  readonly #outages = new Map<string, { since: number; hasTimedOut: boolean }>();

  constructor(crawler: Crawler) {
    this.#crawler = crawler;
    crawler.signals.connect('item_scraped', ({ item }) => pushBounded(this.#items, item, RECENT));
    crawler.signals.connect('host_outage', ({ host, state }) => {
      if (state === 'ended') {
        this.#outages.delete(host);
        return;
      }
      const hasTimedOut = state === 'timed out';
      const knownStart = hasTimedOut ? this.#outages.get(host)?.since : undefined;
      this.#outages.set(host, { since: knownStart ?? Date.now(), hasTimedOut });
    });
    watchErrors(crawler, ({ kind, error, request }) => {
      this.errorCount++;
      const [message, url] = [this.#shorten(error.message), this.#shorten(request?.url ?? '')];
      pushBounded(this.#errors, { time: Date.now(), kind: this.#shorten(kind), message, url }, RECENT);
    });
  }

  /** Adds a point to the history. */
  sample(): void {
    pushBounded(this.#history, { time: Date.now(), ...this.#totals() }, MAX_SAMPLES);
  }

  snapshot(): object {
    const statuses = Object.entries(this.#crawler.stats.getStats()).flatMap(([key, count]) => {
      const [, status] = STATUS_STAT.exec(key) ?? [];
      return status ? [[status, count]] : [];
    });
    return {
      engine: getEngineStatus(this.#crawler),
      ...this.#totals(),
      errors: this.errorCount,
      memory: process.memoryUsage.rss(),
      statuses,
      // The fields with the lowest coverage come first, since those are the ones to look at.
      fields: Object.entries(this.#crawler.report().fields)
        .sort(([, a], [, b]) => a - b)
        .slice(0, MAX_COVERAGE_ROWS),
      outages: [...this.#outages].slice(-RECENT).map(([host, { since, hasTimedOut }]) => ({
        host,
        seconds: (Date.now() - since) / 1000,
        timed_out: hasTimedOut,
      })),
      history: this.#history,
      recent_items: this.#items.map((item) => this.#preview(item)).reverse(),
      recent_errors: this.#errors.toReversed(),
    };
  }

  #totals(): { pages: number; items: number } {
    const { stats } = this.#crawler;
    return { pages: stats.getValue('response_received_count') ?? 0, items: stats.getValue('item_scraped_count') ?? 0 };
  }

  /** An item's first fields as text. It reads descriptors, so that no getter of the user's runs, and throws, on a timer. */
  #preview(item: object): [name: string, text: string][] {
    return Object.entries(Object.getOwnPropertyDescriptors(item))
      .slice(0, MAX_FIELDS)
      .map(([name, { value }]) => {
        const options = { depth: 2, breakLength: Infinity, maxArrayLength: 10, maxStringLength: null };
        return [this.#shorten(name), this.#shorten(typeof value === 'string' ? value : inspect(value, options))];
      });
  }

  /** Redacts text and then cuts it. In the other order, a password that was cut in two would not be recognized. */
  #shorten(text: string): string {
    const safe = this.#crawler.logger.redact(text);
    return safe.length > MAX_TEXT ? `${safe.slice(0, MAX_TEXT)}…` : safe;
  }
}

function pushBounded<T>(list: T[], value: T, limit: number): void {
  list.push(value);
  if (list.length > limit) list.shift();
}
