import type { Request } from '@dragline/core';
import type { HeldJobs } from '../queue/held-entries.js';
import type { CrawlJob } from '../queue/queue-entry.js';
import type { Worker } from './context.js';

/** A request that the frontier has cleared for this worker. */
export interface Claim {
  readonly job: CrawlJob;
  readonly request: Request;
  /** Its host in the frontier, and the limits that Redis has for it. */
  readonly host: string;
  readonly limit: number | undefined;
  readonly delay: number | undefined;
  /** Whether it must be made alone. */
  readonly isSuspect: boolean;
}

/** This worker's requests, from their clearance to the end of their callbacks. */
export class Claims {
  readonly #worker: Worker;
  readonly #held: HeldJobs;
  readonly #onRoom: () => void;
  /** Those that the engine has not asked for yet, by falling priority. */
  #ready: Claim[] = [];
  /** Those that the engine has, and of those, the ones that still take up a slot of their host. */
  readonly #running = new Map<Request, Claim>();
  readonly #downloading = new Set<Request>();
  readonly #watchedKeys = new Set<string>();
  /** The suspect whose turn it is, and whether Redis knows. */
  #alone: { readonly claim: Claim; isRecorded: boolean } | undefined;

  /** `onRoom` is called when {@link load} may have fallen. */
  constructor(worker: Worker, held: HeldJobs, onRoom: () => void) {
    const { signals } = worker.crawler;
    this.#worker = worker;
    this.#held = held;
    this.#onRoom = onRoom;
    signals.connect('request_reached_downloader', ({ request }) => this.#advance(request, 'downloading'));
    signals.connect('request_left_downloader', ({ request }) => this.#advance(request, 'scraping'));
    signals.connect('response_received', ({ request }) => {
      const claim = this.#alone?.claim;
      if (claim?.request !== request) return undefined;
      return worker.frontier.ask({ type: 'alone', id: claim.job.id, step: 'callback' });
    });
  }

  /** How many requests are waiting for the downloader, or in it. With a suspect among them there is room for none. */
  get load(): number {
    const hasSuspect = this.#alone !== undefined || this.#ready.some(({ isSuspect }) => isSuspect);
    return hasSuspect ? Infinity : this.#ready.length + this.#downloading.size;
  }

  /** The hosts of the requests that have not started. */
  get hosts(): string[] {
    return [...new Set(this.#ready.map(({ host }) => host))];
  }

  add(claim: Claim): void {
    const at = this.#ready.findLastIndex((other) => other.request.priority >= claim.request.priority) + 1;
    this.#ready.splice(at, 0, claim);
    this.#worker.crawler.engine.wake();
  }

  next(): Request | undefined {
    const claim = this.#ready.find((ready) => this.#mayRun(ready) && this.#isSlotFree(ready.request));
    if (claim === undefined) {
      this.#isolateSuspect();
      return undefined;
    }
    this.#ready.splice(this.#ready.indexOf(claim), 1);
    this.#running.set(claim.request, claim);
    this.#downloading.add(claim.request);
    return claim.request;
  }

  /** Gives the job of a request whose callback has ended. */
  end(request: Request): CrawlJob | undefined {
    // A response from the cache never reaches the downloader.
    this.#advance(request, 'scraping');
    const claim = this.#running.get(request);
    this.#running.delete(request);
    if (claim && claim === this.#alone?.claim) this.#endIsolation();
    return claim?.job;
  }

  /** Lets other workers have the requests that have not started: all of them, or those of some hosts. */
  giveBackReady(hosts?: readonly string[]): void {
    const goes = ({ host }: Claim) => hosts === undefined || hosts.includes(host);
    for (const { job } of this.#dropReady(goes)) this.#held.giveBack(job);
  }

  /** For when the jobs are void. The requests that the engine has run on, and are never acknowledged. */
  forgetReady(): void {
    this.#dropReady(() => true);
  }

  #dropReady(goes: (claim: Claim) => boolean): Claim[] {
    const dropped = this.#ready.filter(goes);
    if (dropped.length === 0) return dropped;
    this.#ready = this.#ready.filter((claim) => !goes(claim));
    if (this.#alone && dropped.includes(this.#alone.claim)) this.#endIsolation();
    this.#onRoom();
    return dropped;
  }

  #mayRun(claim: Claim): boolean {
    return this.#alone ? this.#alone.claim === claim && this.#alone.isRecorded : !claim.isSuspect;
  }

  /** Redis has cleared the request, but this worker's own slot counts `engine.download()` and addresses too. */
  #isSlotFree(request: Request): boolean {
    const { engine } = this.#worker.crawler;
    const key = engine.slots.keyOf(request);
    if (engine.slots.isFree(key)) return true;
    if (this.#watchedKeys.has(key)) return false;
    this.#watchedKeys.add(key);
    engine.slots.onceFree(key, () => {
      this.#watchedKeys.delete(key);
      engine.wake();
    });
    return false;
  }

  #isolateSuspect(): void {
    const { frontier, crawler } = this.#worker;
    const claim = this.#ready.find(({ isSuspect }) => isSuspect);
    if (claim === undefined || this.#alone || this.#running.size > 0) return;
    const alone = { claim, isRecorded: false };
    this.#alone = alone;
    frontier.ask({ type: 'alone', id: claim.job.id, step: 'download' }).then(() => {
      alone.isRecorded = true;
      crawler.engine.wake();
    });
  }

  #endIsolation(): void {
    this.#alone = undefined;
    this.#onRoom();
    this.#worker.crawler.engine.wake();
  }

  #advance(request: Request, stage: 'downloading' | 'scraping'): void {
    const claim = this.#running.get(request);
    if (claim === undefined || !this.#downloading.has(request)) return;
    if (stage === 'scraping') {
      this.#downloading.delete(request);
      this.#onRoom();
    }

    const { slots } = this.#worker.crawler.engine;
    const { concurrency: limit, delay, randomizeDelay, pausedFor } = slots.get(slots.keyOf(request));
    // The start of a download is news only if it begins a delay, or if Redis has other limits.
    if (stage === 'downloading' && delay === 0 && claim.delay === 0 && claim.limit === limit) return;
    const gap = stage === 'downloading' ? delay * (randomizeDelay ? 0.5 + Math.random() : 1) : 0;
    const times = { delay: delay * 1000, gap: gap * 1000, pause: pausedFor * 1000 };
    this.#worker.frontier.send({ type: 'advance', id: claim.job.id, stage, limit, ...times });
  }
}
