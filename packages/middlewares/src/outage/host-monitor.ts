import { type Crawler, DraglineError, type MaybePromise, type Request } from '@dragline/core';
import { counted, isStopping } from '@dragline/core/internal';
import { sleepUnlessStopping } from '../sleep.js';
import { probe } from './probe.js';

/**
 * - `up`: requests are sent, and a failure uses up a retry.
 * - `checking`: several requests have failed in a row. The host is paused while a page that it served before is probed.
 * - `outage`: that probe failed too. The host stays paused and is probed again, and failed requests return to the
 *   queue.
 * - `down`: `HOST_OUTAGE_TIMEOUT` has passed. Requests fail without being sent, except for an occasional trial.
 */
type State =
  | { readonly name: 'up' }
  | { readonly name: 'checking'; readonly isOutage: Promise<boolean> }
  | { readonly name: 'outage' }
  | { readonly name: 'down'; nextTrial: number };

/** What to do with a request whose download failed. */
export type Advice = 'retry' | 'wait' | 'give up';

const UP: State = { name: 'up' };
/**
 * How many failures in a row trigger a check. A request's last try triggers one too. The threshold doubles each time
 * that a check finds the host up, so that a run of broken pages causes few checks.
 */
const FIRST_THRESHOLD = 3;
const MAX_THRESHOLD = 48;
const FIRST_PROBE_DELAY_MS = 500;
const MAX_PROBE_DELAY_MS = 15_000;
const TRIAL_INTERVAL_MS = 10_000;
/** How many answered requests are kept for probes. They are used in turn, since any one page may break later. */
const GOOD_REQUESTS = 3;

/** Monitors one host that has answered before. It tells an outage from a run of broken pages, and waits for its end. */
export class HostMonitor {
  readonly #crawler: Crawler;
  readonly #origin: string;
  /** The latest requests that the host answered, newest first. */
  readonly #knownGood: Request[] = [];
  #state = UP;
  /** The requests that have failed since the last answer. */
  #recentFailures: Request[] = [];
  #threshold = FIRST_THRESHOLD;
  readonly #refund: (requests: readonly Request[]) => void;

  /** `refund` is called with the requests that used up a retry before their failures were known to be an outage. */
  constructor(crawler: Crawler, origin: string, refund: (requests: readonly Request[]) => void) {
    this.#crawler = crawler;
    this.#origin = origin;
    this.#refund = refund;
  }

  /** Throws if the host is down, unless it is time to let one trial request through. */
  throwIfDown(): void {
    const state = this.#state;
    if (state.name !== 'down') return;
    if (performance.now() < state.nextTrial) {
      throw new DraglineError('HOST_DOWN', `${this.#origin} has stopped answering (HOST_OUTAGE_TIMEOUT)`);
    }
    state.nextTrial = performance.now() + TRIAL_INTERVAL_MS;
  }

  recordAnswer(request: Request): void {
    if (this.#state.name === 'down') {
      this.#crawler.logger.info(`${this.#origin} answers again`);
      this.#state = UP;
    }
    if (this.#recentFailures.length > 0) this.#recentFailures = [];
    this.#threshold = FIRST_THRESHOLD;
    // Only a GET is safe to repeat as a probe. Another request is kept only if there is nothing else, for its host.
    if (request.method !== 'GET' && this.#knownGood.length > 0) return;
    this.#knownGood.unshift(request);
    if (this.#knownGood.length > GOOD_REQUESTS) this.#knownGood.pop();
  }

  recordFailure(request: Request, reason: string, isLastTry: boolean): MaybePromise<Advice> {
    if (this.#state.name === 'up' && this.#countFailure(request, isLastTry)) {
      this.#state = { name: 'checking', isOutage: this.#check(request, reason) };
    }
    const state = this.#state;
    switch (state.name) {
      case 'up':
        return 'retry';
      case 'checking':
        return state.isOutage.then((isOutage) => (isOutage ? 'wait' : 'retry'));
      case 'outage':
        return 'wait';
      case 'down':
        return 'give up';
    }
  }

  /** Counts a failure, and returns whether it is time to check the host. */
  #countFailure(request: Request, isLastTry: boolean): boolean {
    // A retry whose earlier try failed while the host was still answering is just a broken page.
    const isRetry = (request.meta.retry_times ?? 0) > 0;
    if (isRetry && !this.#recentFailures.some(({ url }) => url === request.url)) return false;
    this.#recentFailures.push(request);
    return this.#recentFailures.length >= this.#threshold || isLastTry;
  }

  /** Pauses the host and probes it. Resolves to whether there is an outage, in which case the host stays paused. */
  async #check(failed: Request, reason: string): Promise<boolean> {
    const { slots } = this.#crawler.engine;
    const slot = slots.get(slots.keyOf(failed));
    const resume = slot.suspend();
    // The last failure is the one that triggered this check, and has not used up a retry.
    const earlier = this.#recentFailures.slice(0, -1);
    this.#recentFailures = [];
    // A pause that the host asked for holds for probes too.
    await sleepUnlessStopping(this.#crawler, slot.pausedFor * 1000);
    if (isStopping(this.#crawler) || (await probe(this.#crawler, this.#knownGood[0]))) {
      this.#threshold = Math.min(this.#threshold * 2, MAX_THRESHOLD);
      this.#state = UP;
      resume();
      return false;
    }
    this.#state = { name: 'outage' };
    this.#refund(earlier);
    const minDelayMs = () => Math.max(slot.pausedFor, slot.delay) * 1000;
    this.#waitForHost(reason, slots.keyOf(failed), minDelayMs).finally(resume);
    return true;
  }

  /** Probes with a growing back-off until the host answers, `HOST_OUTAGE_TIMEOUT` passes or the crawl stops. */
  async #waitForHost(reason: string, key: string, minDelayMs: () => number): Promise<void> {
    const { settings, logger, stats, signals } = this.#crawler;
    const timeout = settings.get('HOST_OUTAGE_TIMEOUT');
    const began = performance.now();
    const deadline = began + timeout * 1000;
    stats.incValue('outage/count');
    logger.warning(`${this.#origin} has stopped answering (${reason}). Pausing it for up to ${timeout} s`);
    signals.send('host_outage', { host: key, state: 'began' });

    let isBack = false;
    for (let probes = 0; !isBack && performance.now() < deadline; probes++) {
      const backoff = Math.min(FIRST_PROBE_DELAY_MS * 1.5 ** probes, MAX_PROBE_DELAY_MS);
      const delay = Math.max(backoff, minDelayMs());
      await sleepUnlessStopping(this.#crawler, Math.min(delay, deadline - performance.now()));
      if (isStopping(this.#crawler)) break;
      isBack = await probe(this.#crawler, this.#knownGood[probes % this.#knownGood.length]);
    }

    const seconds = Math.round((performance.now() - began) / 1000);
    const isDown = !isBack && !isStopping(this.#crawler);
    stats.incValue('outage/seconds', seconds);
    this.#state = isDown ? { name: 'down', nextTrial: performance.now() + TRIAL_INTERVAL_MS } : UP;
    if (isBack) logger.info(`${this.#origin} answers again, after ${counted(seconds, 'second')}`);
    if (isDown) logger.error(`${this.#origin} has not answered for ${timeout} s, so its requests now fail`);
    signals.send('host_outage', { host: key, state: isDown ? 'timed out' : 'ended' });
  }
}
