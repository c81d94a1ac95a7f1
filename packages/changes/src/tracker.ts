import { type Crawler, SettingsError } from '@dragline/core';
import type { ItemFingerprint } from './item-reader.js';
import { newRun, type Run, resumeRun } from './run.js';
import { FORMAT, type Header, type ItemRecord, type Level, type Sighting, type StoredKey } from './state/format.js';
import type { State } from './state/state.js';
import type { Table } from './state/table.js';

/*
 * A run compares the site with the last good run: the last one that finished without a failure. A sighting records
 * that the run saw an item, or found it gone. These invariants ensure that no change is missed, and that none is
 * exported twice in a job:
 *
 * 1. A run reads the table `items`, and writes its sightings to a table of its own. Only `saveAsLastGood` changes
 *    `items`, in one transaction. So the changes that a failed run found are found again by the next.
 * 2. A job commits the number of its sightings together with its feeds, after the sightings are on the disk. A resume
 *    deletes the later sightings, just as the feeds cut off their later items. A sighted item is not exported again.
 * 3. Sightings are kept after `saveAsLastGood`, which can be repeated. So a job that is killed after it, or that then
 *    retries its failed requests, still knows what it has seen.
 * 4. A failed run may already have stored a change in an SQL table. The table `sent` remembers such changes, so that
 *    they can be corrected if the site goes back to what `items` has.
 */

const MAX_LEVELS = 100;

/** How an item compares with the last good run. */
export type Outcome =
  | 'new'
  | 'changed'
  | 'unchanged'
  /** It is unchanged, but a failed run has exported a change of it since. */
  | 'restored'
  /** This run has already seen its key, with the same data. */
  | 'repeat'
  /** This run has already seen its key, with other data. */
  | 'conflict';

/** An item that the state knows and the run has not seen. */
export interface Unseen {
  readonly id: string;
  readonly key: StoredKey;
  readonly scope: string;
  /** Whether no good run has seen it either: only a failed run has exported it. */
  readonly isCorrection: boolean;
}

/** Compares one run's items with the state, and records its sightings there. */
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
    const isKept = found !== undefined && mustKeepHeader(found, own, saved);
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
      if (!isResumed) {
        this.#seen.clear();
        return;
      }
      state.forEach(this.#seen, (id, [number]) => {
        if (number > saved.sightings) this.#seen.delete(id);
      });
    });
  }

  get levels(): readonly Level[] {
    return this.#header.levels;
  }

  /** Compares an item with the last good run, and records it, unless this run has seen its key before. */
  recordSeen({ id, digest, key }: ItemFingerprint): Outcome {
    const { items, sent } = this.#state;
    const [, seenEarlier] = this.#seen.get(id) ?? [];
    if (seenEarlier) return digestOf(seenEarlier) === digest ? 'repeat' : 'conflict';
    this.#addSighting(id, [digest, this.run.scope, key]);

    // An item that this very run has exported as gone is new if it turns up after all.
    const wasExportedAsGone = seenEarlier === null;
    const lastGood = wasExportedAsGone ? undefined : items.get(id);
    if (lastGood && digestOf(lastGood) === digest) return sent.has(id) ? 'restored' : 'unchanged';
    sent.set(id, [this.run.scope, key]);
    return lastGood ? 'changed' : 'new';
  }

  recordGone({ id, scope, key }: Unseen): void {
    this.#addSighting(id, null);
    this.#state.sent.set(id, [scope, key]);
  }

  /** Removes the sighting of an item whose change could not be exported, so that it is found again. */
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

  /** Makes this the last good run. Without a level, `max_drop` goes on comparing with the run before. */
  saveAsLastGood(level: Level | undefined): void {
    const state = this.#state;
    const others = this.levels.filter(({ scope }) => scope !== level?.scope);
    const levels = level ? [level, ...others].slice(0, MAX_LEVELS) : others;
    // If another job is half way, its sightings were compared with an older state, and it can no longer use them.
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

  #addSighting(id: string, record: ItemRecord | null): void {
    this.run.sightings++;
    this.#seen.set(id, [this.run.sightings, record]);
  }
}

const digestOf = ([digest]: ItemRecord) => digest;

/** A state that has had no good run yet may be taken over by another spider or key, so that a mistake can be fixed. */
function mustKeepHeader(found: Header, own: Header, saved: Run | undefined): boolean {
  const hasGoodRun = found.settledAt !== null;
  const belongsToThisJob = saved?.id === found.jobRun;
  const isSameCrawl = found.spider === own.spider && isSame(found.key, own.key);
  return hasGoodRun || belongsToThisJob || isSameCrawl;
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
/** Returns the stored header, or throws if it belongs to another spider or key. */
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
