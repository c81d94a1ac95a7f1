import { createRequire } from 'node:module';
import type { Crawler } from '@dragline/core';

/** Oldest first, each with the time at which it was first seen. */
type Refs = Map<WeakRef<object>, number>;

const byCrawler = new WeakMap<Crawler, LiveRefs>();

/** Counts the objects of a crawl that are still in memory, by class, without keeping any of them there. */
export class LiveRefs {
  readonly #classes = new Map<string, Refs>();
  readonly #seen = new WeakSet<object>();
  readonly #registry = new FinalizationRegistry<[Refs, WeakRef<object>]>(([refs, ref]) => refs.delete(ref));

  /** The counts of a crawl, or `undefined` unless `MEMDEBUG_ENABLED` is set. */
  static of(crawler: Crawler): LiveRefs | undefined {
    if (!crawler.settings.get('MEMDEBUG_ENABLED')) return undefined;
    if (!byCrawler.has(crawler)) byCrawler.set(crawler, new LiveRefs());
    return byCrawler.get(crawler);
  }

  /** Counts an object from now until it is freed. */
  track(object: object, className = object.constructor.name): void {
    if (this.#seen.has(object)) return;
    this.#seen.add(object);
    const refs: Refs = this.#classes.get(className) ?? new Map();
    const ref = new WeakRef(object);
    refs.set(ref, performance.now());
    this.#classes.set(className, refs);
    this.#registry.register(object, [refs, ref]);
  }

  /** How many objects of each class are alive, and for how many seconds the oldest has been. */
  counts(): { className: string; count: number; oldestAge: number }[] {
    this.#forgetFreed();
    return [...this.#classes]
      .filter(([, refs]) => refs.size > 0)
      .sort(([a], [b]) => (a < b ? -1 : 1))
      .map(([className, refs]) => {
        const [since] = refs.values();
        return { className, count: refs.size, oldestAge: (performance.now() - since) / 1000 };
      });
  }

  /** The live objects of a class, oldest first. */
  getAll(className: string): object[] {
    this.#forgetFreed();
    return [...(this.#classes.get(className)?.keys() ?? [])].flatMap((ref) => ref.deref() ?? []);
  }

  /** The object of a class that has been alive longest: the best clue to what holds on to them. */
  getOldest(className: string): object | undefined {
    return this.getAll(className)[0];
  }

  /** {@link counts} as a table. */
  toString(): string {
    const rows = this.counts().map(
      ({ className, count, oldestAge }) =>
        `${className.padEnd(24)} ${String(count).padStart(8)}   oldest: ${Math.round(oldestAge)} s ago`,
    );
    return ['Live references', ...(rows.length > 0 ? rows : ['none'])].join('\n');
  }

  /** Runs the garbage collector first, as uncollected garbage would otherwise look like a leak. */
  #forgetFreed(): void {
    collectGarbage();
    for (const refs of this.#classes.values()) {
      for (const ref of refs.keys()) if (ref.deref() === undefined) refs.delete(ref);
    }
  }
}

function collectGarbage(): void {
  const require = createRequire(import.meta.url);
  (require('node:v8') as typeof import('node:v8')).setFlagsFromString('--expose-gc');
  (require('node:vm') as typeof import('node:vm')).runInNewContext('gc()');
}
