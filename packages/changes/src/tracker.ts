import { type Crawler, SettingsError } from '@dragline/core';
import type { Reading } from './item-reader.js';
import { newRun, type Run, resumeRun } from './run.js';
import { FORMAT, type Header, type ItemRecord, type Level, type Sighting, type StoredKey } from './state/format.js';
import type { State } from './state/state.js';
import type { Table } from './state/table.js';

/*
 * Why no change is missed, and none is exported twice in a job:
 *
 * 1. A run compares with `items`, and notes what it finds in its own table of sightings. Only `settle` changes
 *    `items`, in one transaction, so a run that does not count leaves its changes to be found again.
 * 2. A job commits the number of its sightings together with its feeds, and only once those are written. A resume takes
 *    back the later ones, as the feeds take back their items. What has been sighted is not sent again.
 * 3. Sightings outlive `settle`, which can be repeated. So a job that is killed after it, or that then tries its
 *    failed requests again, still knows what it has seen.
 * 4. A change that went out from a run that did not count may be in a table for good. `sent` remembers it, so that
 *    it can be corrected if the site goes back to what `items` has.
 */

const MAX_LEVELS = 100;

/** How an item stands to the last good run. `restored` is unchanged, but a change of it has gone out since. */
export type Finding = 'new' | 'changed' | 'unchanged' | 'restored' | 'repeat' | 'conflict';

/** An item that the state knows and the run has not seen. */
export interface Unseen {
  readonly id: string;
  readonly key: StoredKey;
  readonly scope: string;
  /** Whether no good run has seen it either: only a run that did not count has sent it. */
  readonly isCorrection: boolean;
}

/** Follows one run through the state. */
export class Tracker {
  readonly run: Run;
  readonly #state: State;
  readonly #seen: Table<Sighting>;
  readonly #ignored: readonly string[];
  #header: Header;

  /** Begins a run, or goes on with the one that a job has saved. Throws if the state is another crawl's. */
  constructor(crawler: Crawler, state: State, saved: Run | undefined) {
    const isJob = crawler.checkpoints.folder !== undefined;
    const own = newHeader(crawler);
    const found = state.header;
    // Until a run has counted, a mistaken key can be put right.
    const isKept =
      found !== undefined && (found.settledAt !== null || saved?.id === found.jobRun || isSameCrawl(found, own));
    const header = isKept ? checkHeader(crawler, state.folder, found, own) : own;
    const isResumed = saved !== undefined && saved.id === header.jobRun;

    this.run = isResumed ? resumeRun(crawler, saved) : newRun(crawler);
    this.#state = state;
    this.#seen = isJob ? state.seenInJob : state.seen;
    this.#ignored = own.ignored;
    this.#header = isJob ? { ...header, jobRun: this.run.id } : header;
    state.commit(() => {
      state.setHeader(this.#header);
      if (!isKept) state.sent.clear();
      if (!isResumed) return this.#seen.clear();
      state.forEach(this.#seen, (id, [number]) => number > saved.sightings && this.#seen.delete(id));
    });
  }

  get levels(): readonly Level[] {
    return this.#header.levels;
  }

  /** Notes an item, unless the run has seen its key before. */
  sight({ id, digest, key }: Reading): Finding {
    const { items, sent } = this.#state;
    const earlier = this.#seen.get(id)?.[1];
    if (earlier) return earlier[0] === digest ? 'repeat' : 'conflict';
    this.#note(id, [digest, this.run.scope, key]);

    // `null` if this very run has called it gone.
    const known = earlier === null ? undefined : items.get(id);
    if (known?.[0] === digest) return sent.has(id) ? 'restored' : 'unchanged';
    sent.set(id, [this.run.scope, key]);
    return known ? 'changed' : 'new';
  }

  sightGone({ id, scope, key }: Unseen): void {
    this.#note(id, null);
    this.#state.sent.set(id, [scope, key]);
  }

  /** For a change that did not arrive. */
  forget(id: string): void {
    this.#seen.delete(id);
  }

  /** The items that the run has not seen so far, a page at a time. */
  *unseen(): Generator<Unseen[]> {
    const { items, sent } = this.#state;
    this.#state.commit();
    for (const page of items.pages()) {
      const missing = page.filter(({ key: id }) => !this.#seen.has(id));
      yield missing.map(({ key: id, value: [, scope, key] }) => ({ id, key, scope, isCorrection: false }));
    }
    for (const page of sent.pages()) {
      const missing = page.filter(({ key: id }) => !this.#seen.has(id) && !items.has(id));
      yield missing.map(({ key: id, value: [scope, key] }) => ({ id, key, scope, isCorrection: true }));
    }
  }

  /** Makes this the last good run. Without a level, later runs are still measured against the one before. */
  settle(level: Level | undefined): void {
    const state = this.#state;
    const others = this.levels.filter(({ scope }) => scope !== level?.scope);
    const levels = level ? [level, ...others].slice(0, MAX_LEVELS) : others;
    // What a job that is half way has seen is now out of date.
    const jobRun = this.#seen === state.seenInJob ? this.run.id : null;
    this.#header = { ...this.#header, settledAt: Date.now(), ignored: this.#ignored, jobRun, levels };
    state.commit(() => {
      state.setHeader(this.#header);
      state.forEach(this.#seen, (id, [, record]) => {
        if (record === null) state.items.delete(id);
        else if (!isSame(state.items.get(id), record)) state.items.set(id, record);
        state.sent.delete(id);
      });
    });
  }

  #note(id: string, record: ItemRecord | null): void {
    this.#seen.set(id, [++this.run.sightings, record]);
  }
}

function newHeader({ spider, settings }: Crawler): Header {
  return {
    version: FORMAT,
    spider: spider.name,
    key: settings.get('CHANGES_KEY').toSorted(),
    ignored: settings.get('CHANGES_IGNORE_FIELDS').toSorted(),
    settledAt: null,
    jobRun: null,
    levels: [],
  };
}

const isSame = (a: unknown, b: unknown) => JSON.stringify(a) === JSON.stringify(b);
const isSameCrawl = (a: Header, b: Header) => a.spider === b.spider && isSame(a.key, b.key);

function checkHeader({ logger }: Crawler, folder: string, found: Header, own: Header): Header {
  const advice = 'To start afresh, choose another CHANGES_DIR or delete this one.';
  if (found.spider !== own.spider) {
    throw new SettingsError(
      `The state in ${folder} belongs to the spider "${found.spider}", not "${own.spider}". ${advice}`,
    );
  }
  if (!isSame(found.key, own.key)) {
    throw new SettingsError(
      `CHANGES_KEY is ${own.key}, but the state in ${folder} knows its items by ${found.key}. ${advice}`,
    );
  }
  if (found.settledAt !== null && !isSame(found.ignored, own.ignored)) {
    logger.warning(
      'CHANGES_IGNORE_FIELDS has changed, so the items that have such a field count as changed this once.',
    );
  }
  return found;
}
