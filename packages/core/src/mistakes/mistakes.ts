import type { Crawler } from '../crawler.js';

/** A mistake in a spider's code that need not stop the crawl, such as a misspelt option. */
export interface Mistake {
  /** Names the stat that counts it: `slips/KIND`. */
  readonly kind: 'callback' | 'option' | 'meta' | 'member' | 'output';
  /** What is wrong, and the fix. Mistakes are grouped by their message, so it must not hold a URL. */
  readonly message: string;
}

/** Option names and meta keys may come from scraped data, so the number of distinct messages needs a limit. */
const MAX_DISTINCT_MISTAKES = 50;

/** The mistakes found in one crawl. Each is logged the first time, and counted every time. */
export class MistakeLog {
  readonly #crawler: Crawler;
  readonly #counts = new Map<string, number>();

  constructor(crawler: Crawler) {
    this.#crawler = crawler;
  }

  /** How often each mistake occurred in this run, by its message. */
  get counts(): ReadonlyMap<string, number> {
    return this.#counts;
  }

  /** `where` is the request or response at which the mistake occurred. The warning names it. */
  report({ kind, message }: Mistake, where?: object): void {
    const { stats, logger } = this.#crawler;
    stats.incValue('slips/count');
    stats.incValue(`slips/${kind}`);

    const count = this.#counts.get(message) ?? 0;
    const isNew = count === 0;
    if (isNew && this.#counts.size >= MAX_DISTINCT_MISTAKES) return;
    this.#counts.set(message, count + 1);
    if (isNew) logger.warning(where ? `${message} First seen at ${where}.` : message);
  }
}

const logsByCrawler = new WeakMap<Crawler, MistakeLog>();

/** The crawl's log of mistakes. */
export function mistakesOf(crawler: Crawler): MistakeLog {
  const log = logsByCrawler.get(crawler) ?? new MistakeLog(crawler);
  logsByCrawler.set(crawler, log);
  return log;
}
