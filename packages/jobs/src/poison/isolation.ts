import type { Engine, Request } from '@dragline/core';
import type { CrashWatch } from './poison-detector.js';

/** Callbacks may take minutes, or wait for each other, so the crawl is held up for one suspect no longer than this. */
const MAX_WAIT_MS = 30_000;

/** Lets a request that may kill the process leave with no other beside it. */
export class Isolation {
  readonly #engine: Engine;
  readonly #watch: CrashWatch;
  #suspect: { readonly request: Request; hasLeft: boolean; isOverdue: boolean } | undefined;
  #timer: NodeJS.Timeout | undefined;

  constructor(engine: Engine, watch: CrashWatch) {
    this.#engine = engine;
    this.#watch = watch;
  }

  /** While it is, no other request may leave. */
  get isOn(): boolean {
    return this.#suspect !== undefined;
  }

  hold(request: Request): void {
    const suspect = { request, hasLeft: false, isOverdue: false };
    this.#suspect = suspect;
    this.#timer = setTimeout(() => {
      suspect.isOverdue = true;
      if (suspect.hasLeft) this.end(request);
      this.#engine.wake();
    }, MAX_WAIT_MS).unref();
  }

  /** The suspect, once the requests before it have ended. */
  next(): Request | undefined {
    const suspect = this.#suspect;
    if (suspect === undefined || suspect.hasLeft) return undefined;
    const { downloading, scraping } = this.#engine.status;
    const isAlone = downloading + scraping === 0;
    if (!isAlone && !suspect.isOverdue) return undefined;

    suspect.hasLeft = true;
    this.#watch.begin(suspect.request, isAlone);
    if (suspect.isOverdue) this.end(suspect.request);
    else this.#timer?.refresh();
    return suspect.request;
  }

  end(request: Request): void {
    if (request !== this.#suspect?.request) return;
    clearTimeout(this.#timer);
    this.#suspect = undefined;
    this.#watch.endIsolation();
  }
}
