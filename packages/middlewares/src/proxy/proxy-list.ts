import { type Crawler, SettingsError, toError } from '@dragline/core';
import { readTextFile } from '@dragline/core/internal';
import { type ProxyServer, parseProxy } from './proxy.js';

export interface ListedProxy extends ProxyServer {
  /** How many times it has been put in back-off since its last success. */
  backoffs: number;
  /** How many downloads have failed since its last success. */
  errors: number;
  backoffUntil: number;
}

const byCrawler = new WeakMap<Crawler, ProxyList>();

/** The proxies of `ROTATING_PROXY_LIST`, and which of them are in back-off. */
export class ProxyList {
  readonly #crawler: Crawler;
  readonly #proxies: ListedProxy[];
  #nextIndex = 0;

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
      return { ...proxy, backoffs: 0, errors: 0, backoffUntil: 0 };
    });
  }

  get length(): number {
    return this.#proxies.length;
  }

  at(index: number | undefined): ListedProxy | undefined {
    return index === undefined ? undefined : this.#proxies.at(index);
  }

  /**
   * The index of the next proxy that is not in back-off. If every proxy is in back-off, it still rotates through them:
   * a request never goes out without a proxy.
   */
  pick(): number {
    const { length } = this;
    let skipped = 0;
    while (skipped < length && isInBackoff(this.#proxies[(this.#nextIndex + skipped) % length])) skipped++;
    const index = (this.#nextIndex + skipped) % length;
    this.#nextIndex = index + 1;
    return index;
  }

  /** Like {@link pick}, but avoids the `taken` indexes if it can. Returns `undefined` for an empty list. */
  pickExcept(taken: readonly (number | undefined)[]): number | undefined {
    if (this.length === 0) return undefined;
    const first = this.pick();
    let index = first;
    for (let tries = 0; tries < taken.length && taken.includes(index); tries++) index = this.pick();
    if (!taken.includes(index)) return index;
    this.#nextIndex = first + 1;
    return first;
  }

  /** Whether a proxy is in back-off while another is not. */
  shouldLeave(index: number | undefined): boolean {
    const proxy = this.at(index);
    return proxy !== undefined && isInBackoff(proxy) && !this.#proxies.every(isInBackoff);
  }

  succeeded(proxy: ListedProxy): void {
    proxy.backoffs = 0;
    proxy.errors = 0;
    proxy.backoffUntil = 0;
  }

  /** Takes a proxy out of the rotation, for twice as long as the last time. */
  backOff(proxy: ListedProxy, reason: string): void {
    // Requests that were under way together count as one failure.
    if (isInBackoff(proxy)) return;
    const { settings, stats, logger } = this.#crawler;
    const doubled = settings.get('ROTATING_PROXY_BACKOFF_BASE') * 2 ** proxy.backoffs;
    proxy.backoffs++;
    const seconds = Math.min(doubled, settings.get('ROTATING_PROXY_BACKOFF_CAP'));
    proxy.backoffUntil = performance.now() + seconds * 1000;
    stats.incValue('proxies/rested');
    logger.warning(`The proxy ${proxy.url} rests for ${seconds} s: ${reason}`);
  }
}

function isInBackoff({ backoffUntil }: ListedProxy): boolean {
  return backoffUntil > performance.now();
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
