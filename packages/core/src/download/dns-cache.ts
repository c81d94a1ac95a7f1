import { lookup } from 'node:dns/promises';
import { isIP } from 'node:net';
import { buildComponent } from '../components.js';
import type { Crawler } from '../crawler.js';
import { toError } from '../errors.js';
import type { MaybePromise } from '../util/async.js';
import { RecentMap } from '../util/recent-map.js';
import { DownloadError } from './download-error.js';

/** What `DNS_RESOLVER` names. Caching and the time-out are done for it. */
export interface DnsResolver {
  /** The host's IP addresses, best first. */
  resolve(hostname: string): MaybePromise<readonly string[]>;
}

/** Looks up host names as the operating system does, hosts file included. */
export class SystemResolver implements DnsResolver {
  async resolve(hostname: string): Promise<readonly string[]> {
    // Many machines have an IPv6 route that leads nowhere.
    const found = await lookup(hostname, { all: true, order: 'ipv4first' });
    return found.map(({ address }) => address);
  }
}

/** How long an answer is cached. The system's resolver does not report a record's TTL. */
const LIFETIME_MS = 300_000;

const byCrawler = new WeakMap<Crawler, Promise<DnsCache>>();

/** Asks the resolver once for each name, however many connections wait for it. Failures are not remembered. */
export class DnsCache {
  readonly #resolver: DnsResolver;
  readonly #timeout: number;
  readonly #entries: RecentMap<string, { addresses: Promise<readonly string[]>; expiresAt: number }>;

  /** The crawl's cache, which its connections and its per-IP limits share. */
  static of(crawler: Crawler): Promise<DnsCache> {
    const cache = byCrawler.get(crawler) ?? DnsCache.#build(crawler);
    byCrawler.set(crawler, cache);
    return cache;
  }

  static async #build(crawler: Crawler): Promise<DnsCache> {
    const { settings } = crawler;
    const size = settings.get('DNSCACHE_ENABLED') ? settings.get('DNSCACHE_SIZE') : 0;
    return new DnsCache(await buildComponent(settings.get('DNS_RESOLVER'), crawler), size, settings.get('DNS_TIMEOUT'));
  }

  constructor(resolver: DnsResolver, size: number, timeout: number) {
    this.#resolver = resolver;
    this.#timeout = timeout;
    this.#entries = new RecentMap(size);
  }

  resolve(hostname: string): Promise<readonly string[]> {
    let entry = this.#entries.get(hostname);
    if (entry === undefined || entry.expiresAt < performance.now()) {
      entry = { addresses: this.#lookUp(hostname), expiresAt: performance.now() + LIFETIME_MS };
      entry.addresses.catch(() => this.#entries.delete(hostname));
    }
    // Setting an existing entry again marks it as recently used.
    this.#entries.set(hostname, entry);
    return entry.addresses;
  }

  async #lookUp(hostname: string): Promise<readonly string[]> {
    let timer: NodeJS.Timeout | undefined;
    const tooSlow = new Promise<never>((_, reject) => {
      const giveUp = () => reject(new Error(`no answer in ${this.#timeout} s, the DNS_TIMEOUT`));
      if (this.#timeout > 0) timer = setTimeout(giveUp, this.#timeout * 1000).unref();
    });
    try {
      const addresses = await Promise.race([this.#resolver.resolve(hostname), tooSlow]);
      if (addresses.length > 0 && addresses.every(isIP)) return addresses;
      throw new Error('the resolver gave no IP addresses');
    } catch (thrown) {
      const cause = toError(thrown);
      throw new DownloadError('DNS_LOOKUP_FAILED', `${hostname} was not found (${cause.message})`, { cause });
    } finally {
      clearTimeout(timer);
    }
  }
}
