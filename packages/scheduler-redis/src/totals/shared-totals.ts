import type { Crawler, Ending, Request } from '@dragline/core';
import { addTotals, type Cause, emptyTotals, Ledger, type Totals, ValueCodec } from '@dragline/core/internal';
import type { StatTotals, StoredTotals } from '../frontier/operations.js';

const codec = new ValueCodec();
const encode = (totals: Totals) => codec.encode(totals, 'The totals');
const decode = (text: string) => codec.decode(text) as Totals;

/** What a worker had counted at some moment. */
interface Snapshot {
  readonly number: number;
  readonly text: string;
}

/**
 * Makes a worker's report that of the whole crawl.
 *
 * Each worker stores its totals in Redis as four lines:
 *
 * 1. `committed`: the fates of the requests that it has committed.
 * 2. `safe`: everything that it had counted when it took its last barrier that has resolved.
 * 3. `latest`: everything that it has counted so far. The line is empty if that equals `safe`.
 * 4. `retried`: the failures that it has queued again, as negative counts. The line is empty if there are none.
 *
 * While a worker is in the crawl, the others read `latest`. Once it has gone they read `committed` and `safe` instead,
 * because its uncommitted requests are made again, and would otherwise count twice.
 */
export class SharedTotals {
  readonly #crawler: Crawler;
  readonly #ledger: Ledger;
  readonly #committed = emptyTotals();
  /** The failures that this worker has queued again, as negative counts. */
  readonly #retried = emptyTotals();
  #latest: Snapshot = { number: 0, text: encode(emptyTotals()) };
  #safe = this.#latest;
  #published = '';

  constructor(crawler: Crawler) {
    this.#crawler = crawler;
    this.#ledger = Ledger.of(crawler);
  }

  get isPublished(): boolean {
    return this.#text() === this.#published;
  }

  snapshot(): Snapshot {
    this.#latest = { number: this.#latest.number + 1, text: encode(this.#ledger.run) };
    return this.#latest;
  }

  /** Call it when a barrier that was taken after the snapshot has resolved. */
  markSafe(snapshot: Snapshot): void {
    if (snapshot.number > this.#safe.number) this.#safe = snapshot;
  }

  countCommitted(request: Request, ending: Ending): void {
    this.#ledger.countFate(this.#committed, request, ending);
  }

  /** Takes back the failure of a request that is queued again. */
  countRetried(url: string, cause: Cause): void {
    this.#ledger.countFate(this.#retried, { url }, { fate: 'failed', cause }, -1);
  }

  /** Returns the text to store for this worker, and remembers it as published. */
  publish(): string {
    this.#published = this.#text();
    return this.#published;
  }

  /** Takes in what the others have stored. `undone` is how many of the crawl's requests have no fate yet. */
  gather(stored: StoredTotals, ownProcess: string, undone: number): void {
    const required = this.#crawler.settings.get('CHECKS').fields ?? {};
    const others = emptyTotals();
    for (const [process, { text, isPresent }] of Object.entries(stored)) {
      if (process === ownProcess) continue;
      for (const part of readParts(text, isPresent)) addTotals(others, part, required);
    }
    addTotals(others, this.#retried);
    others.requests.queued = undone - this.#ledger.run.requests.queued;
    this.#ledger.others = others;
  }

  #text(): string {
    const retried = this.#retried.requests.failed < 0 ? encode(this.#retried) : '';
    const latest = this.#latest.text === this.#safe.text ? '' : this.#latest.text;
    return [encode(this.#committed), this.#safe.text, latest, retried].join('\n');
  }
}

function readParts(text: string, isPresent = false): Totals[] {
  const [committed, safe, latest, retried] = text.split('\n');
  const own = isPresent && latest ? decode(latest) : withFates(decode(safe), decode(committed));
  return retried ? [own, decode(retried)] : [own];
}

/** Combines one set of totals with the request fates, and their causes, of another. */
function withFates(totals: Totals, { requests, causes }: Totals): Totals {
  return { ...totals, requests, causes: { ...causes, stray: totals.causes.stray, gaps: totals.causes.gaps } };
}

/** Format 1 counted no fates and no fields, and kept no failed request. Its stats tell the rest. */
export function totalsOfFormat1(stats: StatTotals): string {
  const totals = emptyTotals();
  const sum = (...names: string[]) => names.reduce((all, name) => all + (stats[name] ?? 0), 0);
  totals.items.exported = sum('item_scraped_count');
  totals.items.dropped = sum('item_dropped_count');
  totals.counts.pages = sum('response_received_count');
  totals.requests.done = totals.counts.pages;
  const count = sum('retry/max_reached', 'spider_exceptions/count', 'item_error_count');
  if (count > 0) totals.causes.gaps.push({ kind: 'pre-upgrade failure', count, example: '', message: 'see the stats' });
  return [encode(totals), encode(totals), '', ''].join('\n');
}
