/*
 * Format 1 of `changes.mdb`. Values are JSON, and all tables but the first are keyed by an item's id.
 *
 *     header       one entry, `header`
 *     items        the items as of the last good run
 *     seen         what the latest run without a job has seen
 *     seen-in-job  the same for the latest job, kept apart so that a crawl between two of its runs cannot harm it
 *     sent         each item of which a change has been exported since the last good run
 */
export const FORMAT = 1;
export const TABLES = ['header', 'items', 'seen', 'seen-in-job', 'sent'] as const;

export interface Header {
  readonly version: typeof FORMAT;
  readonly spider: string;
  /** `CHANGES_KEY` and `CHANGES_IGNORE_FIELDS`, sorted. The latter is that of the last good run. */
  readonly key: readonly string[];
  readonly ignored: readonly string[];
  /** When the last good run ended, in Unix milliseconds, if there has been one. */
  readonly settledAt: number | null;
  /** The id of the run that `seen-in-job` belongs to. */
  readonly jobRun: string | null;
  /** For `max_drop`: the last good run of each scope, the latest first. */
  readonly levels: readonly Level[];
}

/** How many items a run scraped, and how well filled their fields were. */
export interface Level {
  readonly scope: string;
  readonly items: number;
  /** Each field, and the share of items that had it. */
  readonly fields: readonly (readonly [name: string, coverage: number])[];
}

/** An item as it is remembered. `scope` is a hash of the arguments of the run that last saw it. */
export type ItemRecord = readonly [digest: string, scope: string, key: StoredKey];

export type SentRecord = readonly [scope: string, key: StoredKey];

/** What a gone item is made from: the name of its class, if it has one, and its key fields, through the value codec. */
export type StoredKey = readonly [className: string, fields: string];

/** What a run has found of an item: its record, or `null` if it is gone. `number` counts the run's sightings. */
export type Sighting = readonly [number: number, record: ItemRecord | null];
