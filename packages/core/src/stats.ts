import type { Spider } from './spider.js';
import type { MaybePromise } from './util/async.js';

export type StatValue = number | string | boolean | Date;

/** A snapshot of a crawl's stats. A counter is absent until it has counted something. */
export interface Stats {
  item_scraped_count?: number;
  item_dropped_count?: number;
  response_received_count?: number;
  start_time?: Date;
  finish_time?: Date;
  finish_reason?: string;
  elapsed_time_seconds?: number;
  [key: string]: StatValue | undefined;
}

/** Python's `inc_value(key, count=5)` is often carried over as `incValue(key, { count: 5 })`. */
function fromKeyword<T>(argument: T, keyword: string): T {
  const isKeywordObject = typeof argument === 'object' && argument !== null && keyword in argument;
  return isKeywordObject ? (Reflect.get(argument, keyword) as T) : argument;
}

/** A crawl's counters and facts, by key. */
export class StatsCollector {
  readonly #values = new Map<string, StatValue>();

  getValue<K extends string>(key: K): Stats[K];
  getValue<T extends StatValue>(key: string, fallback: T): T;
  getValue(key: string, fallback?: StatValue): StatValue | undefined {
    return this.#values.get(key) ?? fromKeyword(fallback, 'default');
  }

  setValue(key: string, value: StatValue): void {
    this.#values.set(key, value);
  }

  incValue(key: string, count = 1): void {
    this.setValue(key, this.getValue<number>(key, 0) + fromKeyword(count, 'count'));
  }

  /** Keeps the greater of `value` and what is there. */
  maxValue(key: string, value: number): void {
    this.setValue(key, Math.max(this.getValue(key, value), value));
  }

  /** Keeps the lesser of `value` and what is there. */
  minValue(key: string, value: number): void {
    this.setValue(key, Math.min(this.getValue(key, value), value));
  }

  /** A copy of every stat, sorted by key. */
  getStats(): Stats {
    return Object.fromEntries([...this.#values].sort(([a], [b]) => (a < b ? -1 : 1)));
  }

  clearStats(): void {
    this.#values.clear();
  }

  /** For a subclass: called before any other component opens. */
  openSpider(_spider: Spider): MaybePromise<unknown> {
    return undefined;
  }

  /** For a subclass: called last, when the stats are final. */
  closeSpider(_spider: Spider, _reason: string): MaybePromise<unknown> {
    return undefined;
  }
}
