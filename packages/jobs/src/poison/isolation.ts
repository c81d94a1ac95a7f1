import type { Engine, Request } from '@dragline/core';
import type { PoisonDetector } from './poison-detector.js';

/**
 * How long to wait for the other requests to end, and then again for the isolated one. There must be a limit, because
 * callbacks may take minutes, or wait for each other.
 */
const TIMEOUT_MS = 30_000;

interface IsolatedRequest {
  readonly request: Request;
  hasStarted: boolean;
  hasTimedOut: boolean;
}

/** Runs a request that may be poison with no other in flight, so that a crash can be traced to it. */
export class Isolation {
  readonly #engine: Engine;
  readonly #detector: PoisonDetector;
  #current: IsolatedRequest | undefined;
  #timer: NodeJS.Timeout | undefined;

  constructor(engine: Engine, detector: PoisonDetector) {
    this.#engine = engine;
    this.#detector = detector;
  }

  /** While this is true, the scheduler must hand out no request but the one from {@link next}. */
  get isActive(): boolean {
    return this.#current !== undefined;
  }

  begin(request: Request): void {
    const current = { request, hasStarted: false, hasTimedOut: false };
    this.#current = current;
    this.#timer = setTimeout(() => {
      current.hasTimedOut = true;
      if (current.hasStarted) this.end(request);
      this.#engine.wake();
    }, TIMEOUT_MS).unref();
  }

  /** Returns the isolated request once, when the requests before it have ended or the wait has timed out. */
  next(): Request | undefined {
    const current = this.#current;
    if (current === undefined || current.hasStarted) return undefined;
    const { downloading, scraping } = this.#engine.status;
    const isEngineIdle = downloading + scraping === 0;
    if (!isEngineIdle && !current.hasTimedOut) return undefined;

    current.hasStarted = true;
    this.#detector.begin(current.request, isEngineIdle);
    if (current.hasTimedOut) this.end(current.request);
    else this.#timer?.refresh();
    return current.request;
  }

  /** Does nothing unless `request` is the isolated one. */
  end(request: Request): void {
    if (request !== this.#current?.request) return;
    clearTimeout(this.#timer);
    this.#current = undefined;
    this.#detector.endIsolation();
  }
}
