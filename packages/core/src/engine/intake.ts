import type { Crawler } from '../crawler.js';
import { IgnoreRequest } from '../errors.js';
import type { Request } from '../messages/request.js';
import { Ledger } from '../report/ledger.js';
import type { Scheduler } from '../scheduler/scheduler.js';
import { isPromise, type MaybePromise } from '../util/async.js';

/**
 * Offers requests to the scheduler, with the signals and counts that go with that. Every link comes this way, so the
 * asynchronous cases have methods of their own, and the synchronous one allocates no closure.
 */
export class Intake {
  readonly #crawler: Crawler;
  readonly #scheduler: Scheduler;
  readonly #ledger: Ledger;
  readonly #onFailure: (thrown: unknown) => false;

  constructor(crawler: Crawler, scheduler: Scheduler, onFailure: (thrown: unknown) => false) {
    this.#crawler = crawler;
    this.#scheduler = scheduler;
    this.#ledger = Ledger.of(crawler);
    this.#onFailure = onFailure;
  }

  /** Returns whether the request was queued. A handler of `request_scheduled` may veto it with `IgnoreRequest`. */
  offer(request: Request, parent: Request | undefined): MaybePromise<boolean> {
    const veto = this.#crawler.signals.send('request_scheduled', { request }, IgnoreRequest);
    if (isPromise(veto)) return this.#enqueueUnless(veto, request, parent);
    return veto ? false : this.#enqueue(request, parent);
  }

  #enqueueUnless(veto: Promise<unknown>, request: Request, parent: Request | undefined): Promise<boolean> {
    return veto.then((isVetoed) => (isVetoed ? false : this.#enqueue(request, parent)));
  }

  #enqueue(request: Request, parent: Request | undefined): MaybePromise<boolean> {
    try {
      const answer = this.#scheduler.enqueueRequest(request, parent);
      return isPromise(answer) ? this.#announceLater(request, answer) : this.#announce(request, answer);
    } catch (error) {
      return this.#onFailure(error);
    }
  }

  #announceLater(request: Request, answer: Promise<boolean>): Promise<boolean> {
    return answer.then((isQueued) => this.#announce(request, isQueued), this.#onFailure);
  }

  #announce(request: Request, isQueued: boolean): boolean {
    const { signals, stats, engine } = this.#crawler;
    if (isQueued) {
      stats.incValue('scheduler/enqueued');
      this.#ledger.countQueued();
      engine.wake();
    } else {
      signals.send('request_dropped', { request });
    }
    return isQueued;
  }
}
