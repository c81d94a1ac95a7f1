// What a worker and the scripts in the folder `lua` say to each other. Times are in milliseconds.

/** A release that changes what the keys hold raises it. Every format keeps it as `version` in the key `crawl`. */
export const FORMAT_VERSION = 2;

/** Lua writes an empty list as an empty object. */
type List<T> = readonly T[] | Record<string, never>;
export const toArray = <T>(list: List<T> | undefined): readonly T[] => (Array.isArray(list) ? list : []);

/** A request whose host may be called, and the id of the job that it is to be. */
export type Offer = readonly [id: string, entry: string];
export type StatTotals = Readonly<Record<string, number>>;
/** By process. */
export type StoredTotals = Readonly<Record<string, { readonly text: string; readonly isPresent?: boolean }>>;

/** Queues a request, and answers whether it was new. */
export interface AddOperation {
  readonly type: 'add';
  readonly request: string;
  readonly host: string;
  readonly priority: number;
  readonly lifo: boolean;
  /** None if the request may be repeated. */
  readonly fingerprint: string | undefined;
  /** Whether it is not due yet, and so goes straight to BullMQ as a delayed job. */
  readonly isDelayed: boolean;
  /** For a start request, the reading of `start()` that gave it. */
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

/** How far a request has come that runs alone in its worker. */
type AloneStep = 'download' | 'callback';

/** What to do with a job that BullMQ has given to this worker. */
export type Clearance =
  /** Its work is done, or its request is back in the queue. */
  | { readonly verdict: 'ended'; readonly failure?: string }
  /** Its lock ran out, but its worker counts as alive for `wait` longer. */
  | { readonly verdict: 'held'; readonly wait: number }
  | {
      readonly verdict: 'go' | 'no slot';
      /** If its last worker died: its stage then, and its step if it ran alone. */
      readonly lostAt?: 'starting' | 'downloading' | 'scraping' | 'kept';
      readonly alone?: AloneStep;
      /** Whether it comes from the failed set. */
      readonly isRetry?: boolean;
      /** The host's limits, as Redis has them. */
      readonly limit?: number;
      readonly delay?: number;
    };

/** An operation with a `link` tells of something that BullMQ said or did, and is dropped if that link has broken. */
export type Operation =
  | AddOperation
  | AdvanceOperation
  | StatsOperation
  /** Pauses a host for every worker, or with 0 ends that. */
  | { readonly type: 'outage'; readonly host: string; readonly pause: number }
  /** BullMQ has received these jobs, or has finished with them. */
  | { readonly type: 'handed' | 'forget'; readonly ids: readonly string[]; readonly link: number }
  | {
      readonly type: 'take';
      readonly id: string;
      readonly host: string | undefined;
      readonly hasFailed: boolean;
      readonly link: number;
    }
  | { readonly type: 'alone'; readonly id: string; readonly step: AloneStep }
  | { readonly type: 'giveBack'; readonly id: string; readonly entry: string }
  | { readonly type: 'keep'; readonly ids: readonly string[] }
  | { readonly type: 'commit'; readonly endings: readonly { id: string; failure: string | undefined }[] }
  /** Answers how many jobs BullMQ has lost. */
  | { readonly type: 'audit'; readonly changes: number; readonly unfinished: number; readonly link: number }
  /** Answers how many workers remain. */
  | { readonly type: 'leave'; readonly gaveItems: boolean; readonly hasFailed: boolean; readonly isVoid: boolean }
  | {
      readonly type: 'finish';
      readonly changes: number;
      readonly unfinished: number;
      readonly failed: number;
      readonly forgetAfter: number | undefined;
    }
  | { readonly type: 'tidy' }
  | { readonly type: 'readTotals' };

interface Results {
  take: Clearance;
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
  readonly born: number;
  /** For a worker that joins: those of the crawl's first worker, as it sent them. */
  readonly arguments?: string;
  readonly isMigrating?: boolean;
  /** Which of the hosts that the call named are paused. */
  readonly paused?: List<string>;
  /** The time until a host is due. */
  readonly dueIn?: number;
  /** Rises with all that may give the crawl more to do. */
  readonly changes: number;
  /** Whether the frontier knows of nothing to do, and whether BullMQ has confirmed that. */
  readonly isQuiet: boolean;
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

export interface Finished {
  readonly refusal: 'finished';
  readonly finishedAt: number;
  readonly stats: StatTotals;
  /** Format 1 kept neither. */
  readonly totals?: StoredTotals;
  readonly failed?: number;
}

/** The answer to a call that was not carried out. */
export type Refusal =
  | Finished
  | { readonly refusal: 'format'; readonly version: number }
  | { readonly refusal: 'lost' | 'name taken' | 'rewound' | 'stale' };
