import type { Crawler } from '../crawler.js';

/** A mistake in a spider's code that the crawl can run past, such as a misspelt option. */
export interface Slip {
  /** Names the stat that counts it: `slips/KIND`. */
  readonly kind: 'callback' | 'option' | 'meta' | 'member' | 'output';
  /** What is wrong, and the fix. Slips with the same message are one slip, so it holds no URL. */
  readonly message: string;
}

/** Names of options and keys may come from data, and so be without number. */
const MAX_DISTINCT_SLIPS = 50;

/** The slips of one crawl. Each is logged the first time, and counted every time. */
export class Slips {
  readonly #crawler: Crawler;
  readonly #counts = new Map<string, number>();

  constructor(crawler: Crawler) {
    this.#crawler = crawler;
  }

  /** How often each slip was met in this run, by its message. */
  get counts(): ReadonlyMap<string, number> {
    return this.#counts;
  }

  /** `where` is the request or response at which it was met, for the warning. */
  report({ kind, message }: Slip, where?: object): void {
    const { stats, logger } = this.#crawler;
    stats.incValue('slips/count');
    stats.incValue(`slips/${kind}`);

    const count = this.#counts.get(message) ?? 0;
    if (count === 0 && this.#counts.size >= MAX_DISTINCT_SLIPS) return;
    this.#counts.set(message, count + 1);
    if (count === 0) logger.warning(where ? `${message} First seen at ${where}.` : message);
  }
}

const slipsByCrawler = new WeakMap<Crawler, Slips>();

export function slipsOf(crawler: Crawler): Slips {
  const slips = slipsByCrawler.get(crawler) ?? new Slips(crawler);
  slipsByCrawler.set(crawler, slips);
  return slips;
}
