import type { StatsCollector } from '@dragline/core';
import type { StatsOperation } from '../frontier/operations.js';

const IS_PEAK = /[_/]max$/;
/** A sum of these would mean nothing. */
const IS_LOCAL = /^memusage\/|^(elapsed_time_seconds|scheduler\/waiting)$/;

/** Turns a worker's stats into changes to the crawl's totals. */
export class StatsChanges {
  readonly #stats: StatsCollector;
  readonly #reported = new Map<string, number>();

  constructor(stats: StatsCollector) {
    this.#stats = stats;
  }

  /** What has changed since the last call. */
  next(): StatsOperation {
    const sums: [string, number][] = [];
    const peaks: [string, number][] = [];
    for (const [name, value] of Object.entries(this.#stats.getStats())) {
      const before = this.#reported.get(name);
      if (typeof value !== 'number' || !Number.isFinite(value)) continue;
      if (value === before || IS_LOCAL.test(name)) continue;
      this.#reported.set(name, value);
      if (IS_PEAK.test(name)) peaks.push([wellFormed(name), value]);
      else sums.push([wellFormed(name), value - (before ?? 0)]);
    }
    return { type: 'stats', sums: Object.fromEntries(sums), peaks: Object.fromEntries(peaks) };
  }
}

/** Replaces half a surrogate pair, which Redis's JSON parser would refuse. */
function wellFormed(text: string): string {
  return Buffer.from(text).toString();
}
