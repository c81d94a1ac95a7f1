import { type Crawler, type DownloadSlot, NotConfigured, type Request, type Response } from '@dragline/core';

interface HostState {
  /** The host's delay according to the settings. AutoThrottle never goes below it. */
  readonly minimum: number;
  /** A second minimum. It is raised when the host says that it is overloaded, and decays with each success. */
  penalty: number;
  penalizedAt: number;
}

const OVERLOADED = new Set([429, 503]);
const FIRST_PENALTY = 0.25;
/** It takes about seven successes to undo one doubling. */
const PENALTY_DECAY = 0.9;

/** Sets each host's delay from its latency, and slows down when it answers 429 or 503. */
export class AutoThrottle {
  readonly #crawler: Crawler;
  /** By slot, so that a host's state is forgotten when its idle slot is. */
  readonly #states = new WeakMap<DownloadSlot, HostState>();

  static fromCrawler(crawler: Crawler): AutoThrottle {
    return new this(crawler);
  }

  constructor(crawler: Crawler) {
    if (!crawler.settings.get('AUTOTHROTTLE_ENABLED')) throw new NotConfigured();
    this.#crawler = crawler;
    crawler.signals.connect('request_reached_downloader', ({ request }) => this.#begin(request));
    crawler.signals.connect('response_downloaded', ({ request, response }) => this.#adjust(request, response));
  }

  #begin(request: Request): void {
    const slot = this.#slotOf(request);
    // `file:` and `data:` URLs have no server that could be overloaded.
    if (this.#states.has(slot) || request.hostname === '') return;
    this.#states.set(slot, { minimum: slot.delay, penalty: 0, penalizedAt: -Infinity });
    slot.delay = Math.max(slot.delay, this.#crawler.settings.get('AUTOTHROTTLE_START_DELAY'));
  }

  #adjust(request: Request, response: Response): void {
    const { settings, stats, logger } = this.#crawler;
    const { download_latency: latency, autothrottle_dont_adjust_delay: isExempt, crawl_delay } = request.meta;
    const slot = this.#slotOf(request);
    const state = this.#states.get(slot);
    if (state === undefined || latency === undefined || isExempt) return;

    const before = slot.delay;
    const isSuccess = response.status >= 200 && response.status < 300;
    const now = performance.now();
    // A request that was sent before the last slowdown says nothing about whether that slowdown was enough.
    const wasSentSinceSlowdown = now - latency * 1000 > state.penalizedAt;
    if (isSuccess) {
      state.penalty *= PENALTY_DECAY;
    } else if (OVERLOADED.has(response.status) && wasSentSinceSlowdown) {
      state.penalty = Math.max(2 * before, FIRST_PENALTY);
      state.penalizedAt = now;
      stats.incValue('autothrottle/slowdown_count');
    }

    const target = latency / settings.get('AUTOTHROTTLE_TARGET_CONCURRENCY');
    // The delay rises to the target at once, but falls only half way. Error pages come quickly, so they never lower it.
    const smoothed = isSuccess ? (before + target) / 2 : before;
    const wanted = Math.max(target, smoothed, state.penalty);
    const floor = Math.max(state.minimum, Number(crawl_delay ?? 0));
    slot.delay = Math.max(floor, Math.min(wanted, settings.get('AUTOTHROTTLE_MAX_DELAY')));

    if (settings.get('AUTOTHROTTLE_DEBUG')) {
      const [took, from, to] = [latency, before, slot.delay].map((seconds) => Math.round(seconds * 1000));
      logger.info(`AutoThrottle: ${response} took ${took} ms; the delay goes from ${from} to ${to} ms`);
    }
  }

  #slotOf(request: Request): DownloadSlot {
    const { slots } = this.#crawler.engine;
    return slots.get(slots.keyOf(request));
  }
}
