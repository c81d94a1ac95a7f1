// The messages between a worker and the scripts in the folder `lua`. Times are in milliseconds.

/** A release that changes what the keys hold raises it. Every format keeps it as `version` in the key `crawl`. */
export const FORMAT_VERSION = 2;

/** Lua writes an empty list as an empty object. */
type List<T> = readonly T[] | Record<string, never>;
export const toArray = <T>(list: List<T> | undefined): readonly T[] => (Array.isArray(list) ? list : []);

/** A request that is to be added to BullMQ: the id for its queue entry, and its text as `parseMember` reads it. */
export type Offer = readonly [id: string, member: string];
export type StatTotals = Readonly<Record<string, number>>;
/** Each process's totals as `SharedTotals` wrote them, and whether that process is still in the crawl. */
export type StoredTotals = Readonly<Record<string, { readonly text: string; readonly isPresent?: boolean }>>;

/** Queues a request, and answers whether it was new. */
export interface AddOperation {
  readonly type: 'add';
  readonly request: string;
  readonly host: string;
  readonly priority: number;
  readonly lifo: boolean;
  /** `undefined` if the request bypasses the duplicate filter. */
  readonly fingerprint: string | undefined;
  /** Whether it is not due yet, and so goes straight to BullMQ as a delayed entry. */
  readonly isDelayed: boolean;
  /** For a start request, the id of the run of `start()` that yielded it. */
  readonly run: string | undefined;
}

/** Tells how far a download has come, and what this worker knows of its host. */
interface AdvanceOperation {
  readonly type: 'advance';
  readonly id: string;
  readonly stage: 'downloading' | 'scraping';
  readonly limit: number;
  readonly delay: number;
  /** How long from now the next download must wait for the delay, and for a pause that the host asked for. */
  readonly gap: number;
  readonly pause: number;
}

export interface StatsOperation {
  readonly type: 'stats';
  readonly sums: StatTotals;
  readonly peaks: StatTotals;
}

/** How far a request has come that is isolated in its worker. See poison-requests.ts. */
type AloneStep = 'download' | 'callback';

/** What to do with an entry that this worker has fetched from BullMQ. */
export type TakeResult =
  /** Its work is done, or its request is back in the queue. */
  | { readonly verdict: 'ended'; readonly failure?: string }
  /** Its lock ran out, but its worker counts as alive for `wait` longer. */
  | { readonly verdict: 'held'; readonly wait: number }
  /** It now belongs to this worker. With `no slot`, its host may not be called yet, so it must be given back. */
  | {
      readonly verdict: 'go' | 'no slot';
      /** If its last worker died: its stage then, and its step if it was isolated. */
      readonly lostAt?: 'starting' | 'downloading' | 'scraping' | 'kept';
      readonly alone?: AloneStep;
      /** Whether it comes from the failed set. */
      readonly isRetry?: boolean;
      /** The host's limits, as Redis has them. */
      readonly limit?: number;
      readonly delay?: number;
    };

/**
 * An operation with a `link` reports something that BullMQ said or did. `link` is the connection's epoch at that time,
 * and the operation is dropped if the epoch has changed before it is sent.
 */
export type Operation =
  | AddOperation
  | AdvanceOperation
  | StatsOperation
  /** Pauses a host for every worker, or with 0 ends that. */
  | { readonly type: 'outage'; readonly host: string; readonly pause: number }
  /** BullMQ has received these entries (`handed`), or has completed or failed them (`forget`). */
  | { readonly type: 'handed' | 'forget'; readonly ids: readonly string[]; readonly link: number }
  /** Claims an entry that this worker has fetched from BullMQ. */
  | {
      readonly type: 'take';
      readonly id: string;
      readonly host: string | undefined;
      readonly hasFailed: boolean;
      readonly link: number;
    }
  /** Records the progress of an isolated request, so that its worker's death can be traced to it. */
  | { readonly type: 'alone'; readonly id: string; readonly step: AloneStep }
  /** Ends an entry and returns its request, whose text is `entry`, to its host's queue. */
  | { readonly type: 'giveBack'; readonly id: string; readonly entry: string }
  /** These entries' callbacks have ended, but their items are not safe yet. */
  | { readonly type: 'keep'; readonly ids: readonly string[] }
  /** Records that these entries are done, or have failed. */
  | { readonly type: 'commit'; readonly endings: readonly { id: string; failure: string | undefined }[] }
  /** Compares BullMQ's count of unfinished entries with the frontier's, and answers how many BullMQ has lost. */
  | { readonly type: 'audit'; readonly changes: number; readonly unfinished: number; readonly link: number }
  /** Answers how many workers remain. `isVoid` tells that no request of the crawl worked. */
  | { readonly type: 'leave'; readonly gaveItems: boolean; readonly hasFailed: boolean; readonly isVoid: boolean }
  /** Marks the crawl as finished, if nothing is left to do. The last worker sends it after `leave`. */
  | {
      readonly type: 'finish';
      readonly changes: number;
      readonly unfinished: number;
      readonly failed: number;
      readonly forgetAfter: number | undefined;
    }
  /** Drops workers whose lease has run out, and offers again the entries that never reached BullMQ. */
  | { readonly type: 'tidy' }
  | { readonly type: 'readTotals' };

interface Results {
  take: TakeResult;
  audit: number;
  leave: number;
  finish: { readonly stats: StatTotals; readonly forgetAfter?: number };
  readTotals: StoredTotals;
}

/** It is `false` if the operation was not carried out. */
export type ResultOf<T extends Operation> = (T['type'] extends keyof Results ? Results[T['type']] : true) | false;

/** The answer to a call that was carried out. */
export interface Reply {
  readonly refusal?: undefined;
  readonly results: Readonly<Record<number, unknown>>;
  readonly offers: List<Offer>;
  /** When the crawl began. It tells this crawl from an earlier one of the same name. */
  readonly born: number;
  /** For a worker that joins: the hashed spider arguments of the crawl's first worker. */
  readonly arguments?: string;
  readonly isMigrating?: boolean;
  /** Which of the hosts that the call named are paused. */
  readonly paused?: List<string>;
  /** The time until a host is due. */
  readonly dueIn?: number;
  /** Goes up with every event that may give the crawl more to do. */
  readonly changes: number;
  /** Whether the frontier knows of nothing left to do. */
  readonly isQuiet: boolean;
  /** Whether an audit has confirmed that BullMQ has nothing left either. */
  readonly drained: boolean;
  /** Whether another worker has lately had room for a request, and found none. */
  readonly isScarce: boolean;
  /** How many requests have no fate yet, and how many of them no worker has taken. */
  readonly undone: number;
  readonly waiting: number;
  /** How many of the waiting are in BullMQ and due, and how many are start requests. */
  readonly offered: number;
  readonly starts: number;
}

/** The record of a crawl that has finished. */
export interface FinishedCrawl {
  readonly refusal: 'finished';
  readonly finishedAt: number;
  readonly stats: StatTotals;
  /** Format 1 kept neither. */
  readonly totals?: StoredTotals;
  readonly failed?: number;
}

/** A refusal after which the worker cannot go on. */
export type FatalRefusal =
  | { readonly refusal: 'format'; readonly version: number }
  /** Redis no longer has the crawl that this worker joined. */
  | { readonly refusal: 'lost' }
  | { readonly refusal: 'name taken' };

/** The answer to a call that was not carried out. */
export type Refusal =
  | FinishedCrawl
  | FatalRefusal
  /** Redis has lost an earlier call of this worker. */
  | { readonly refusal: 'rewound' }
  /** Redis has already had a later call of this worker. */
  | { readonly refusal: 'stale' };
