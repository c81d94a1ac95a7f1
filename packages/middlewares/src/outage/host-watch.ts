import { setTimeout as sleep } from 'node:timers/promises';
import { type Crawler, DraglineError, type MaybePromise, type Request } from '@dragline/core';
import { counted, isStopping } from '@dragline/core/internal';
import { probe } from './probe.js';

/**
 * `up`: its requests go out, and a failure spends a retry.
 * `checking`: several have failed in a row. The host is paused while a page that it served before is asked for again.
 * `out`: that failed too. The host stays paused and is probed, and its failed requests go back to the queue.
 * `down`: `HOST_OUTAGE_TIMEOUT` has passed. Its requests fail unsent, but for one now and then.
 */
type State =
  | { readonly name: 'up' }
  | { readonly name: 'checking'; readonly isOut: Promise<boolean> }
  | { readonly name: 'out' }
  | { readonly name: 'down'; nextTrial: number };

/** What to do with a request whose download failed. */
export type Advice = 'retry' | 'wait' | 'give up';

const UP: State = { name: 'up' };
/** How many failures in a row cause a check, as a request's last try does. It doubles while the checks find only broken pages. */
const FIRST_THRESHOLD = 3;
const MAX_THRESHOLD = 48;
const FIRST_PROBE_DELAY_MS = 500;
const MAX_PROBE_DELAY_MS = 15_000;
const TRIAL_INTERVAL_MS = 10_000;
const STOP_POLL_MS = 100;
/** A page that served may break later, so probes take turns among a few. */
const GOOD_REQUESTS = 3;

/** Tells an outage of one host, which has answered before, from a run of broken pages, and waits for its end. */
export class HostWatch {
  readonly #crawler: Crawler;
  readonly #origin: string;
  readonly #good: Request[] = [];
  #state = UP;
  /** The requests that have failed since the last answer. */
  #streak: Request[] = [];
  #threshold = FIRST_THRESHOLD;
  readonly #refund: (requests: readonly Request[]) => void;

  /** `refund` is given the requests that spent a retry on an outage before it was known to be one. */
  constructor(crawler: Crawler, origin: string, refund: (requests: readonly Request[]) => void) {
    this.#crawler = crawler;
    this.#origin = origin;
    this.#refund = refund;
  }

  /** Throws if the request is not to be sent. */
  admit(): void {
    const state = this.#state;
    if (state.name !== 'down') return;
    if (performance.now() < state.nextTrial) {
      throw new DraglineError('HOST_DOWN', `${this.#origin} has stopped answering (HOST_OUTAGE_TIMEOUT)`);
    }
    state.nextTrial = performance.now() + TRIAL_INTERVAL_MS;
  }

  answered(request: Request): void {
    if (this.#state.name === 'down') {
      this.#crawler.logger.info(`${this.#origin} answers again`);
      this.#state = UP;
    }
    if (this.#streak.length > 0) this.#streak = [];
    this.#threshold = FIRST_THRESHOLD;
    // Any other method may change something, so it only stands in until there is a GET.
    if (request.method !== 'GET' && this.#good.length > 0) return;
    if (this.#good.unshift(request) > GOOD_REQUESTS) this.#good.pop();
  }

  failed(request: Request, reason: string, isLastTry: boolean): MaybePromise<Advice> {
    if (this.#state.name === 'up' && this.#isSuspicious(request, isLastTry)) {
      this.#state = { name: 'checking', isOut: this.#check(request, reason) };
    }
    const state = this.#state;
    if (state.name === 'checking') return state.isOut.then((isOut) => (isOut ? 'wait' : 'retry'));
    return ({ up: 'retry', out: 'wait', down: 'give up' } as const)[state.name];
  }

  #isSuspicious(request: Request, isLastTry: boolean): boolean {
    // A page that also failed while the host was answering is broken by itself.
    const isRetry = (request.meta.retry_times ?? 0) > 0;
    if (isRetry && !this.#streak.some(({ url }) => url === request.url)) return false;
    return this.#streak.push(request) >= this.#threshold || isLastTry;
  }

  async #check(failed: Request, reason: string): Promise<boolean> {
    const { slots } = this.#crawler.engine;
    const slot = slots.get(slots.keyOf(failed));
    const resume = slot.suspend();
    const earlier = this.#streak.slice(0, -1);
    this.#streak = [];
    // A pause that the host asked for holds for probes too.
    await this.#sleep(slot.pausedFor * 1000);
    if (isStopping(this.#crawler) || (await probe(this.#crawler, this.#good[0]))) {
      this.#threshold = Math.min(this.#threshold * 2, MAX_THRESHOLD);
      this.#state = UP;
      resume();
      return false;
    }
    this.#state = { name: 'out' };
    this.#refund(earlier);
    this.#waitForHost(reason, slots.keyOf(failed), () => Math.max(slot.pausedFor, slot.delay) * 1000).finally(resume);
    return true;
  }

  async #waitForHost(reason: string, key: string, leastDelay: () => number): Promise<void> {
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
      await this.#sleep(Math.min(Math.max(backoff, leastDelay()), deadline - performance.now()));
      if (isStopping(this.#crawler)) break;
      isBack = await probe(this.#crawler, this.#good[probes % this.#good.length]);
    }

    const seconds = Math.round((performance.now() - began) / 1000);
    const isDown = !isBack && !isStopping(this.#crawler);
    stats.incValue('outage/seconds', seconds);
    this.#state = isDown ? { name: 'down', nextTrial: performance.now() + TRIAL_INTERVAL_MS } : UP;
    if (isBack) logger.info(`${this.#origin} answers again, after ${counted(seconds, 'second')}`);
    if (isDown) logger.error(`${this.#origin} has not answered for ${timeout} s, so its requests now fail`);
    signals.send('host_outage', { host: key, state: isDown ? 'timed out' : 'ended' });
  }

  async #sleep(milliseconds: number): Promise<void> {
    const end = performance.now() + milliseconds;
    while (!isStopping(this.#crawler) && performance.now() < end)
      await sleep(Math.min(STOP_POLL_MS, end - performance.now()));
  }
}
