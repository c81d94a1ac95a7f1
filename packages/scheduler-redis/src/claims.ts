import type { Crawler, Request } from '@dragline/core';
import { ItemSafety } from './item-safety.js';
import { type Operation, START_ID, type Ticket } from './operations.js';
import type { RequestCodec } from './request-codec.js';
import { SharedStart } from './shared-start.js';

/** What the claims need of the scheduler. */
export interface ClaimsHost {
  send(operation: Operation, answer?: (result: string | boolean) => void): void;
  fail(error: unknown): void;
}

interface Claim {
  readonly ticket: Ticket;
  readonly request: Request;
  /** The download slot's key. */
  readonly key: string;
  /** Tells BullMQ that the ticket is used up. */
  readonly release: () => void;
  hasLeftHost: boolean;
}

/** The requests that this worker has taken, from their tickets' arrival to their acknowledgement. */
export class Claims {
  readonly #crawler: Crawler;
  readonly #host: ClaimsHost;
  readonly #codec: RequestCodec;
  readonly #safety: ItemSafety;
  readonly #claims = new Map<Request, Claim>();
  /** Those that the engine has not asked for yet, by falling priority. */
  readonly #ready: Claim[] = [];
  readonly #watchedKeys = new Set<string>();
  /** Rises whenever every ticket becomes void. */
  #era = 0;

  constructor(crawler: Crawler, host: ClaimsHost, codec: RequestCodec) {
    this.#crawler = crawler;
    this.#host = host;
    this.#codec = codec;
    this.#safety = new ItemSafety(crawler);
    crawler.signals.connect('request_reached_downloader', ({ request }) => this.#advance(request, 'downloading'));
    crawler.signals.connect('request_left_downloader', ({ request }) => this.#advance(request, 'scraping'));
  }

  /** Exchanges a ticket for its request, and resolves when that is done or has gone back. */
  take(ticket: Ticket): Promise<void> {
    return new Promise((release) => {
      this.#host.send({ type: 'take', ...ticket }, (text) => {
        try {
          if (typeof text !== 'string') release();
          else if (ticket.id === START_ID) this.#takeStart(ticket, release);
          else this.#takeRequest(ticket, this.#codec.decode(text), release);
        } catch (error) {
          this.#host.fail(error);
        }
      });
    });
  }

  /** Redis has cleared each of them, but this worker's own slot counts `engine.download()` and addresses too. */
  next(): Request | undefined {
    const { engine } = this.#crawler;
    for (const [at, { key, request }] of this.#ready.entries()) {
      if (engine.slots.isFree(key)) {
        this.#ready.splice(at, 1);
        return request;
      }
      if (this.#watchedKeys.has(key)) continue;
      this.#watchedKeys.add(key);
      engine.slots.onceFree(key, () => {
        this.#watchedKeys.delete(key);
        engine.wake();
      });
    }
    return undefined;
  }

  async done(request: Request): Promise<void> {
    // A response from the cache never reaches the downloader.
    this.#advance(request, 'scraping');
    const stored = this.#safety.check(request);
    const claim = this.#claims.get(request);
    this.#claims.delete(request);
    if (claim) this.#acknowledge(claim.ticket, stored, claim.release);
  }

  /** Lets other workers have the requests that the engine has not asked for. */
  giveBackReady(): void {
    for (const { request, ticket, release } of this.#ready.splice(0)) {
      this.#claims.delete(request);
      this.#host.send({ type: 'giveBack', ...ticket }, release);
    }
  }

  /** Forgets every claim. Those that are with the engine run on, and are never acknowledged. */
  voidAll(): void {
    this.#era++;
    this.#ready.length = 0;
    for (const { release } of this.#claims.values()) release();
    this.#claims.clear();
  }

  /** Acknowledges what the closing of the feeds has made safe. */
  close(): Promise<void> {
    return this.#safety.close();
  }

  #takeRequest(ticket: Ticket, request: Request, release: () => void): void {
    const { engine } = this.#crawler;
    const claim = { ticket, request, key: engine.slots.keyOf(request), release, hasLeftHost: false };
    this.#claims.set(request, claim);
    this.#ready.splice(this.#ready.findLastIndex((other) => other.request.priority >= request.priority) + 1, 0, claim);
    engine.wake();
  }

  #takeStart(ticket: Ticket, release: () => void): void {
    // start() may last as long as the crawl, and must not take up a request's place. The heartbeat guards its lease.
    release();
    const era = this.#era;
    SharedStart.fromCrawler(this.#crawler).grant({
      ticket: ticket.ticket,
      isVoid: () => era !== this.#era,
      // The engine does not say when the items of start() have reached the feeds.
      complete: (gaveItems) => this.#acknowledge(ticket, gaveItems ? this.#safety.whenClosed : undefined),
    });
  }

  #acknowledge(ticket: Ticket, stored: Promise<boolean> | undefined, release?: () => void): void {
    this.#host.send({ type: stored ? 'keep' : 'done', ...ticket }, release);
    stored?.then((isSafe) => isSafe && this.#host.send({ type: 'stored', ...ticket }));
  }

  #advance(request: Request, stage: 'downloading' | 'scraping'): void {
    const claim = this.#claims.get(request);
    if (claim === undefined || claim.hasLeftHost) return;
    claim.hasLeftHost = stage === 'scraping';

    const { concurrency, delay, randomizeDelay, pausedFor } = this.#crawler.engine.slots.get(claim.key);
    const gap = stage === 'downloading' ? delay * (randomizeDelay ? 0.5 + Math.random() : 1) : 0;
    const limits = { limit: concurrency, delay: delay * 1000, rest: Math.max(gap, pausedFor) * 1000 };
    this.#host.send({ type: 'advance', ...claim.ticket, stage, ...limits });
  }
}
