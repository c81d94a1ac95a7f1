import { type Crawler, SettingsError, toError } from '@dragline/core';
import { readTextFile } from '@dragline/core/internal';
import { type ProxyServer, parseProxy } from './proxy.js';

export interface ListedProxy extends ProxyServer {
  /** Rests since its last success. */
  failures: number;
  /** Downloads that have broken off since its last success. */
  errors: number;
  restsUntil: number;
}

const byCrawler = new WeakMap<Crawler, ProxyList>();

/** The proxies of `ROTATING_PROXY_LIST`, and which of them are in back-off. */
export class ProxyList {
  readonly #crawler: Crawler;
  readonly #proxies: ListedProxy[];
  #turn = 0;

  static of(crawler: Crawler): ProxyList {
    const list = byCrawler.get(crawler) ?? new ProxyList(crawler);
    byCrawler.set(crawler, list);
    return list;
  }

  private constructor(crawler: Crawler) {
    const path = crawler.settings.get('ROTATING_PROXY_LIST_PATH');
    const entries = [...crawler.settings.get('ROTATING_PROXY_LIST'), ...(path === null ? [] : readList(path))];
    this.#crawler = crawler;
    this.#proxies = entries.map((entry, index) => {
      const proxy = parseProxy(entry, crawler);
      if (!proxy) throw new SettingsError(`Proxy ${index + 1} of the list is not a URL such as http://host:3128.`);
      return { ...proxy, failures: 0, errors: 0, restsUntil: 0 };
    });
  }

  get length(): number {
    return this.#proxies.length;
  }

  at(index: number | undefined): ListedProxy | undefined {
    return index === undefined ? undefined : this.#proxies.at(index);
  }

  /** The place of the next proxy that is not in back-off. If all are, the next in turn: a request never goes direct. */
  pick(): number {
    const { length } = this;
    let skipped = 0;
    while (skipped < length && isResting(this.#proxies[(this.#turn + skipped) % length])) skipped++;
    const index = (this.#turn + skipped) % length;
    this.#turn = index + 1;
    return index;
  }

  /** As {@link pick}, but a proxy that is taken is chosen only if no other will do. An empty list has none. */
  pickExcept(taken: readonly (number | undefined)[]): number | undefined {
    if (this.length === 0) return undefined;
    const first = this.pick();
    let index = first;
    for (let tries = 0; tries < taken.length && taken.includes(index); tries++) index = this.pick();
    if (!taken.includes(index)) return index;
    this.#turn = first + 1;
    return first;
  }

  /** Whether a proxy is in back-off while another is not. */
  shouldLeave(index: number | undefined): boolean {
    const proxy = this.at(index);
    return proxy !== undefined && isResting(proxy) && !this.#proxies.every(isResting);
  }

  succeeded(proxy: ListedProxy): void {
    proxy.failures = 0;
    proxy.errors = 0;
    proxy.restsUntil = 0;
  }

  rest(proxy: ListedProxy, reason: string): void {
    // Requests that were under way together count as one failure.
    if (isResting(proxy)) return;
    const { settings, stats, logger } = this.#crawler;
    const doubled = settings.get('ROTATING_PROXY_BACKOFF_BASE') * 2 ** proxy.failures++;
    const seconds = Math.min(doubled, settings.get('ROTATING_PROXY_BACKOFF_CAP'));
    proxy.restsUntil = performance.now() + seconds * 1000;
    stats.incValue('proxies/rested');
    logger.warning(`The proxy ${proxy.url} rests for ${seconds} s: ${reason}`);
  }
}

function isResting({ restsUntil }: ListedProxy): boolean {
  return restsUntil > performance.now();
}

function readList(path: string): string[] {
  let text: string;
  try {
    text = readTextFile(path);
  } catch (cause) {
    throw new SettingsError(`ROTATING_PROXY_LIST_PATH cannot be read: ${toError(cause).message}`, { cause });
  }
  const entries = text.split(/[\r\n]+/).filter((line) => !/^\s*(#|$)/.test(line));
  // Going on without proxies would show the sites the crawler's own address.
  if (entries.length === 0) throw new SettingsError(`ROTATING_PROXY_LIST_PATH names ${path}, which lists no proxy.`);
  return entries;
}
