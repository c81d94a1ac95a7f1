import type { Request } from '@dragline/core';
import type { HeldEntries } from '../queue/held-entries.js';
import type { QueueEntry } from '../queue/queue-entry.js';
import type { WorkerContext } from './context.js';

/** A request that the frontier has allowed this worker to make. */
export interface Claim {
  readonly entry: QueueEntry;
  readonly request: Request;
  /** Its host in the frontier, and the limits that Redis has for it. */
  readonly host: string;
  readonly limit: number | undefined;
  readonly delay: number | undefined;
  /** Whether it may be poison, and so must be made with no other request in flight. */
  readonly needsIsolation: boolean;
}

/**
 * This worker's requests, from the frontier's answer to the end of their callbacks. It hands them to the engine, and
 * tells the frontier when each download starts and ends.
 */
export class Claims {
  readonly #worker: WorkerContext;
  readonly #held: HeldEntries;
  readonly #onRoom: () => void;
  /** The claims that the engine has not taken yet, highest priority first. */
  #ready: Claim[] = [];
  /** The claims that the engine has taken. */
  readonly #running = new Map<Request, Claim>();
  /** The running requests that still take up a slot of their host. */
  readonly #downloading = new Set<Request>();
  /** The local download slots that will wake the engine when they are free. */
  readonly #watchedKeys = new Set<string>();
  /** The claim that is being isolated. It may start once Redis has recorded that. */
  #isolated: { readonly claim: Claim; isRecorded: boolean } | undefined;

  /** `onRoom` is called when {@link load} may have fallen. */
  constructor(worker: WorkerContext, held: HeldEntries, onRoom: () => void) {
    const { signals } = worker.crawler;
    this.#worker = worker;
    this.#held = held;
    this.#onRoom = onRoom;
    signals.connect('request_reached_downloader', ({ request }) => this.#advance(request, 'downloading'));
    signals.connect('request_left_downloader', ({ request }) => this.#advance(request, 'scraping'));
    signals.connect('response_received', ({ request }) => {
      const claim = this.#isolated?.claim;
      if (claim?.request !== request) return undefined;
      // The engine awaits this, so the callback starts only when Redis knows that it does.
      return worker.frontier.ask({ type: 'alone', id: claim.entry.id, step: 'callback' });
    });
  }

  /** How many requests are waiting for the downloader, or in it. Isolation leaves room for none, and is `Infinity`. */
  get load(): number {
    const isIsolating = this.#isolated !== undefined || this.#ready.some(({ needsIsolation }) => needsIsolation);
    return isIsolating ? Infinity : this.#ready.length + this.#downloading.size;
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
      this.#beginIsolation();
      return undefined;
    }
    this.#ready.splice(this.#ready.indexOf(claim), 1);
    this.#running.set(claim.request, claim);
    this.#downloading.add(claim.request);
    return claim.request;
  }

  /** Returns the entry of a request whose callback has ended. */
  end(request: Request): QueueEntry | undefined {
    // A response from the cache never reaches the downloader.
    this.#advance(request, 'scraping');
    const claim = this.#running.get(request);
    this.#running.delete(request);
    if (claim && claim === this.#isolated?.claim) this.#endIsolation();
    return claim?.entry;
  }

  /** Lets other workers have the requests that have not started: all of them, or those of some hosts. */
  giveBackReady(hosts?: readonly string[]): void {
    const isAffected = ({ host }: Claim) => hosts === undefined || hosts.includes(host);
    for (const { entry } of this.#dropReady(isAffected)) this.#held.giveBack(entry);
  }

  /** For when the entries are abandoned. Requests that have started go on, but are never acknowledged. */
  forgetReady(): void {
    this.#dropReady(() => true);
  }

  #dropReady(shouldDrop: (claim: Claim) => boolean): Claim[] {
    const dropped = this.#ready.filter(shouldDrop);
    if (dropped.length === 0) return dropped;
    this.#ready = this.#ready.filter((claim) => !shouldDrop(claim));
    if (this.#isolated && dropped.includes(this.#isolated.claim)) this.#endIsolation();
    this.#onRoom();
    return dropped;
  }

  #mayRun(claim: Claim): boolean {
    if (this.#isolated === undefined) return !claim.needsIsolation;
    return this.#isolated.claim === claim && this.#isolated.isRecorded;
  }

  /** Redis has allowed the request, but the local slot may be full: it counts `engine.download()` and addresses too. */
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

  /** If a claim needs isolation and the running requests have ended, tells Redis, and then lets that claim start. */
  #beginIsolation(): void {
    const { frontier, crawler } = this.#worker;
    const claim = this.#ready.find(({ needsIsolation }) => needsIsolation);
    if (claim === undefined || this.#isolated || this.#running.size > 0) return;
    const isolated = { claim, isRecorded: false };
    this.#isolated = isolated;
    frontier.ask({ type: 'alone', id: claim.entry.id, step: 'download' }).then(() => {
      isolated.isRecorded = true;
      crawler.engine.wake();
    });
  }

  #endIsolation(): void {
    this.#isolated = undefined;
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
    // Redis needs to hear of a download's start only if that begins a delay, or if it has other limits for the host.
    const isRedisUpToDate = delay === 0 && claim.delay === 0 && claim.limit === limit;
    if (stage === 'downloading' && isRedisUpToDate) return;
    let gap = 0;
    if (stage === 'downloading') gap = randomizeDelay ? delay * (0.5 + Math.random()) : delay;
    const times = { delay: delay * 1000, gap: gap * 1000, pause: pausedFor * 1000 };
    this.#worker.frontier.send({ type: 'advance', id: claim.entry.id, stage, limit, ...times });
  }
}
