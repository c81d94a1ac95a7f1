import { isIP } from 'node:net';
import type { Crawler } from '../crawler.js';
import type { Request } from '../messages/request.js';
import type { Settings } from '../settings/settings.js';
import type { MaybePromise } from '../util/async.js';
import { DnsCache } from './dns-cache.js';
import { type DownloadSlot, Slot } from './download-slot.js';

/** The politeness limits of a crawl, by key: a host name, or a request's `download_slot`. */
export interface DownloadSlots {
  keyOf(request: Request): string;
  /** The slot for a key. With per-IP limits, several keys may share one. */
  get(key: string): DownloadSlot;
  /** Whether a request with this key may leave the scheduler now. */
  isFree(key: string): boolean;
  /** Calls `listener` once, when {@link isFree} is worth asking again. */
  onceFree(key: string, listener: () => void): void;
}

const IDLE_MS = 60_000;

/** Creates a crawl's slots as they are needed, and forgets those that have been idle for a while. */
export class SlotTable implements DownloadSlots {
  readonly #crawler: Crawler;
  readonly #settings: Settings;
  readonly #slots = new Map<string, Slot>();
  /** Set only with per-IP limits. It maps each key to its slot's name, or to the look-up that will find that name. */
  readonly #addresses: Map<string, MaybePromise<string>> | undefined;
  #lastCleanUp = performance.now();
  #stopping = false;

  constructor(crawler: Crawler) {
    const { settings } = crawler;
    this.#crawler = crawler;
    this.#settings = settings;
    if (settings.get('CONCURRENT_REQUESTS_PER_IP') > 0) {
      this.#addresses = new Map(Object.keys(settings.get('DOWNLOAD_SLOTS')).map((key) => [key, key]));
    }
  }

  keyOf({ meta, hostname }: Request): string {
    const key = meta.download_slot === undefined ? hostname : String(meta.download_slot);
    if (this.#addresses === undefined || this.#addresses.has(key)) return key;
    // Two kinds of key are never resolved, and name their own slots: one that the user chose, and a host that a
    // `socks5h:` proxy resolves, which must not leak to our resolver.
    const isHostName = key === hostname && key !== '';
    const shouldResolve = isHostName && !/^socks5h:/i.test(String(meta.proxy));
    if (!shouldResolve) this.#addresses.set(key, key);
    return key;
  }

  get(key: string): Slot {
    const address = this.#addresses?.get(key);
    const name = typeof address === 'string' ? address : key;
    let slot = this.#slots.get(name);
    if (slot === undefined) {
      this.#forgetIdleSlots();
      slot = this.#create(name);
      this.#slots.set(name, slot);
    }
    return slot;
  }

  isFree(key: string): boolean {
    return this.resolve(key) === undefined && this.get(key).isFree;
  }

  onceFree(key: string, listener: () => void): void {
    const resolving = this.resolve(key);
    if (resolving) resolving.then(listener);
    else this.get(key).onceFree(listener);
  }

  /** Returns a promise if the key's address must be looked up before its slot is known. */
  resolve(key: string): Promise<unknown> | undefined {
    const addresses = this.#addresses;
    if (addresses === undefined) return undefined;

    let address = addresses.get(key);
    if (address === undefined) {
      const withoutBrackets = key.replace(/^\[|\]$/g, '');
      address = this.#lookUp(withoutBrackets).then((found) => {
        addresses.set(key, found);
        return found;
      });
      addresses.set(key, address);
    }
    return typeof address === 'string' ? undefined : address;
  }

  stop(includingEssential: boolean): void {
    this.#stopping = true;
    for (const slot of this.#slots.values()) slot.stop(includingEssential);
  }

  async #lookUp(host: string): Promise<string> {
    if (isIP(host)) return host;
    try {
      const dns = await DnsCache.of(this.#crawler);
      return (await dns.resolve(host))[0];
    } catch {
      // The download will report a name that does not resolve.
      return host;
    }
  }

  #create(name: string): Slot {
    const settings = this.#settings;
    const own = settings.get('DOWNLOAD_SLOTS')[name] ?? {};
    const concurrency = settings.get('CONCURRENT_REQUESTS_PER_IP') || settings.get('CONCURRENT_REQUESTS_PER_DOMAIN');
    const slot = new Slot({
      concurrency: own.concurrency ?? concurrency,
      delay: own.delay ?? settings.get('DOWNLOAD_DELAY'),
      randomizeDelay: own.randomize_delay ?? settings.get('RANDOMIZE_DOWNLOAD_DELAY'),
    });
    if (this.#stopping) slot.stop(false);
    return slot;
  }

  /** A broad crawl keeps meeting new hosts, so the table would otherwise grow without limit. */
  #forgetIdleSlots(): void {
    const cutoff = performance.now() - IDLE_MS;
    if (this.#lastCleanUp > cutoff) return;
    this.#lastCleanUp = performance.now();
    for (const [name, slot] of this.#slots) {
      if (slot.isIdleSince(cutoff)) this.#slots.delete(name);
    }
  }
}
