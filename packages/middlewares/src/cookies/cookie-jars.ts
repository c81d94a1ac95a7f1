import { type Crawler, DraglineError } from '@dragline/core';
import type { CookieJar, SerializedCookieJar } from 'tough-cookie';
import { createJar, escapePath } from './browser-jar.js';
import { loadToughCookie } from './tough-cookie.js';

/** A crawl's cookies as JSON. The jar of requests with no `meta.cookiejar` is named by the empty string. */
export interface SavedCookieJars {
  version: 1;
  jars: Record<string, SerializedCookieJar>;
}

const byCrawler = new WeakMap<Crawler, CookieJars>();

/** The cookie jars of one crawl, by `meta.cookiejar`. */
export class CookieJars {
  readonly #jars = new Map<string, CookieJar>();

  /** The jars that a crawl's requests use. In a spider: `CookieJars.of(this.crawler)`. */
  static of(crawler: Crawler): CookieJars {
    const jars = byCrawler.get(crawler) ?? new CookieJars();
    byCrawler.set(crawler, jars);
    return jars;
  }

  has(name: string | number = ''): boolean {
    return this.#jars.has(String(name));
  }

  /** A tough-cookie jar, made if it is new. With no name, the default one. */
  get(name: string | number = ''): CookieJar {
    let jar = this.#jars.get(String(name));
    if (jar === undefined) {
      jar = createJar();
      this.#jars.set(String(name), jar);
    }
    return jar;
  }

  /** Forgets a jar, and so ends its session. */
  delete(name: string | number = ''): void {
    this.#jars.delete(String(name));
  }

  /** Every jar, session cookies included, in the form that {@link restore} takes. Keep it as you would a password. */
  toJSON(): SavedCookieJars {
    const jars = [...this.#jars].map(([name, jar]) => [name, jar.serializeSync()]);
    return { version: 1, jars: Object.fromEntries(jars) };
  }

  /** Replaces the jars that `saved` names. */
  restore(saved: SavedCookieJars): void {
    if (saved?.version !== 1) {
      throw new DraglineError('UNKNOWN_FORMAT', 'These cookies were not saved by this version of Dragline.');
    }
    for (const [name, serialized] of Object.entries(saved.jars)) {
      // The first release kept paths unescaped. Escaping leaves the others as they are.
      const cookies = serialized.cookies.map((cookie) => ({ ...cookie, path: escapePath(String(cookie.path ?? '/')) }));
      const jar = createJar();
      loadToughCookie().CookieJar.deserializeSync({ ...serialized, cookies }, jar.store);
      this.#jars.set(name, jar);
    }
  }
}
