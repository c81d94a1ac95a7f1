import type { Crawler } from '@dragline/core';
import { getEngineStatus } from '../engine-status.js';
import { watchErrors } from '../failure.js';

interface Sample {
  readonly time: number;
  readonly pages: number;
  readonly items: number;
}

/** A crawl's totals at one moment, and its recent rates. */
export interface Reading {
  readonly pages: number;
  readonly items: number;
  readonly pagesPerSecond: number;
  readonly itemsPerSecond: number;
  readonly queued: number;
  readonly errors: number;
}

/** A crawl's totals, and its rates over the last few readings. */
export class Meter {
  readonly #crawler: Crawler;
  readonly #window: number;
  readonly #samples: Sample[];
  #errors = 0;

  /** `window` is how many readings the rates are averaged over. */
  constructor(crawler: Crawler, window: number) {
    this.#crawler = crawler;
    this.#window = window;
    this.#samples = [this.#sample()];
    watchErrors(crawler, () => this.#errors++);
  }

  read(): Reading {
    const oldest = this.#samples[0];
    const now = this.#sample();
    this.#samples.push(now);
    if (this.#samples.length > this.#window) this.#samples.shift();
    const seconds = (now.time - oldest.time) / 1000;
    return {
      pages: now.pages,
      items: now.items,
      pagesPerSecond: (now.pages - oldest.pages) / seconds,
      itemsPerSecond: (now.items - oldest.items) / seconds,
      queued: getEngineStatus(this.#crawler).queued,
      errors: this.#errors,
    };
  }

  #sample(): Sample {
    const { stats } = this.#crawler;
    return {
      time: performance.now(),
      pages: stats.getValue('response_received_count') ?? 0,
      items: stats.getValue('item_scraped_count') ?? 0,
    };
  }
}
