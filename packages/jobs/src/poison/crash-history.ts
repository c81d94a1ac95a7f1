import { readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

/** What to do with a request: make it as usual, make it with no other in flight, or fail it without making it. */
export type Handling = 'normal' | 'isolate' | 'poison';

/** Where one request was when the process crashed. */
export interface CrashSite {
  readonly key: string;
  /** 0 in the downloader, 1 once its callback has begun, and one more for each result. */
  readonly step: number;
  readonly wasIsolated: boolean;
  /** Whether its own code was running, rather than waiting. It is known only for an isolated request. */
  readonly wasRunning: boolean;
}

/** What the crashes so far tell about one request. It is stored as JSON. */
interface CrashRecord {
  /** The sum of {@link CALLBACK_WEIGHT} or {@link DOWNLOAD_WEIGHT} for each crash at which it was in flight. */
  weight: number;
  /** The step of the latest crash, and how many crashes in a row came at that step. */
  step: number;
  matches: number;
  /** The crashes that came while it was isolated, but waiting or at another step. */
  misses: number;
}

const FILE_NAME = 'job-suspects.json';
const FORMAT = 1;

const DOWNLOAD_WEIGHT = 1;
const CALLBACK_WEIGHT = 2;
const WEIGHT_TO_ISOLATE = 2;
/** Each miss adds one to this, as it shows that something else kills the process, and so a match may be chance. */
const MATCHES_FOR_POISON = 3;
/** For a request that crashes the process at another step each time, or in the downloader. */
const MISSES_FOR_POISON = 30;
/** Recording a step costs a write, so a request that is not isolated stops counting here. */
export const MAX_UNISOLATED_STEP = 3;

/**
 * Tells a request that crashes the process from one that was merely in flight when the process was killed.
 *
 * A poison request crashes the process in its own code, after the same number of results each time. A kill from outside
 * comes at any moment, and mostly finds the callback waiting.
 */
export class CrashHistory {
  readonly #path: string;
  readonly #records: Map<string, CrashRecord>;

  constructor(folder: string) {
    this.#path = join(folder, FILE_NAME);
    this.#records = readRecords(this.#path);
  }

  get isEmpty(): boolean {
    return this.#records.size === 0;
  }

  handlingOf(key: string): Handling {
    const record = this.#records.get(key);
    if (record === undefined) return 'normal';
    const crashesAtOneStep = record.matches >= MATCHES_FOR_POISON + record.misses;
    if (crashesAtOneStep || record.misses >= MISSES_FOR_POISON) return 'poison';
    return record.weight >= WEIGHT_TO_ISOLATE ? 'isolate' : 'normal';
  }

  /** Records one crash, from the requests that were in flight. */
  addCrash(sites: Iterable<CrashSite>): void {
    for (const site of sites) {
      const record = this.#records.get(site.key) ?? { weight: 0, step: 0, matches: 0, misses: 0 };
      this.#records.set(site.key, record);
      record.weight += site.step > 0 ? CALLBACK_WEIGHT : DOWNLOAD_WEIGHT;
      if (site.wasIsolated) countIsolatedCrash(record, site);
      else countUnisolatedCrash(record, site);
    }
    this.#save();
  }

  /** For a request that has ended without a crash. */
  forget(key: string): void {
    if (this.#records.delete(key)) this.#save();
  }

  clear(): void {
    this.#records.clear();
    this.#save();
  }

  #save(): void {
    if (this.isEmpty) {
      rmSync(this.#path, { force: true });
      return;
    }
    const text = JSON.stringify({ version: FORMAT, suspects: [...this.#records] });
    writeFileSync(`${this.#path}.part`, text, { mode: 0o600 });
    renameSync(`${this.#path}.part`, this.#path);
  }
}

function countIsolatedCrash(record: CrashRecord, { step, wasRunning }: CrashSite): void {
  const wasInCallback = wasRunning && step > 0;
  const isMatch = wasInCallback && (step === record.step || record.matches === 0);
  if (isMatch) {
    record.matches++;
  } else {
    record.misses++;
    record.matches = wasInCallback ? 1 : 0;
  }
  record.step = wasInCallback ? step : 0;
}

/** Another request may have caused this crash, so it can begin a run of matches, but never add to one. */
function countUnisolatedCrash(record: CrashRecord, { step }: CrashSite): void {
  const isStepExact = step > 0 && step < MAX_UNISOLATED_STEP;
  if (record.matches === 0 && isStepExact) {
    record.step = step;
    record.matches = 1;
  }
}

/** A file that is missing, damaged or of another version is no error: the counting only begins again. */
function readRecords(path: string): Map<string, CrashRecord> {
  try {
    const { version, suspects } = JSON.parse(readFileSync(path, 'utf8'));
    return new Map(version === FORMAT ? suspects : []);
  } catch {
    return new Map();
  }
}
