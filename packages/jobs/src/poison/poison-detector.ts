import { hash } from 'node:crypto';
import { closeSync, existsSync, openSync, readFileSync, renameSync, rmSync, writeFileSync, writeSync } from 'node:fs';
import { join } from 'node:path';
import type { Request } from '@dragline/core';
import { contentOf } from '../journal/result-keys.js';
import { followRunning } from './async-activity.js';

/*
 * Finds the page that kills the process.
 *
 * The file `job-in-flight` has a slot for each request that is under way, and a run that ends by itself removes it. So a
 * run that finds it knows which requests a death met. Those are suspects, and each is made alone. A page that kills the
 * process does so in its own code, after the same number of results each time. A kill from outside comes at another
 * moment, and mostly finds the callback waiting.
 */

/** What one or more deaths have told of a request. */
interface Suspect {
  /** 2 for each death that met its callback, and 1 for each that met its download. */
  weight: number;
  /** The step at which the latest deaths met its code, and how many did so in a row. */
  step: number;
  matches: number;
  /** The deaths that met it alone, but waiting or at another step. Each makes chance a likelier cause of a match. */
  misses: number;
}

const FORMAT = 1;
const SUSPECT_WEIGHT = 2;
const GUILTY_MATCHES = 3;
/** For a page that kills at another step each time, or in the downloader. */
const GUILTY_MISSES = 30;
/** Each step costs a write, so beside other requests only the first few are noted. */
const MAX_SHARED_STEP = 3;

/** A slot holds the request's key, its step, and two flags. The step is 0 in the downloader, and counts up from there. */
const KEY_BYTES = 16;
const SLOT_BYTES = 24;
const [STEP_AT, ALONE_AT, RUNNING_AT] = [16, 20, 21];

interface Slot {
  readonly index: number;
  readonly key: string;
  readonly bytes: Buffer;
}

/** Not its number in the queue, which another request may get when a resume does the same work again. */
const keyOf = (request: Request) => hash('sha1', contentOf(request)).slice(0, 2 * KEY_BYTES);

export class CrashWatch {
  readonly #folder: string;
  readonly #suspects: Map<string, Suspect>;
  readonly #slots = new Map<Request, Slot>();
  readonly #freeIndexes: number[] = [];
  #stopFollowing = () => {};
  #file: number | undefined;
  #alone: Slot | undefined;

  constructor(folder: string) {
    this.#folder = folder;
    this.#suspects = readSuspects(join(folder, 'job-suspects.json'));
    const path = join(folder, 'job-in-flight');
    if (existsSync(path)) {
      this.#noteDeath(readFileSync(path));
      this.#saveSuspects();
    }
    this.#file = openSync(path, 'w', 0o600);
  }

  verdictOn(request: Request): 'innocent' | 'suspect' | 'guilty' {
    const suspect = this.#suspects.size > 0 ? this.#suspects.get(keyOf(request)) : undefined;
    if (suspect === undefined) return 'innocent';
    if (suspect.matches >= GUILTY_MATCHES + suspect.misses || suspect.misses >= GUILTY_MISSES) return 'guilty';
    return suspect.weight >= SUSPECT_WEIGHT ? 'suspect' : 'innocent';
  }

  /** Notes that a request has left the queue. */
  begin(request: Request, isAlone: boolean): void {
    const key = keyOf(request);
    const slot = { index: this.#freeIndexes.pop() ?? this.#slots.size, key, bytes: Buffer.alloc(SLOT_BYTES) };
    slot.bytes.write(key, 'hex');
    this.#slots.set(request, slot);
    if (isAlone) {
      this.#alone = slot;
      slot.bytes[ALONE_AT] = 1;
      this.#stopFollowing = followRunning((isRunning) => {
        slot.bytes[RUNNING_AT] = Number(isRunning);
        this.#write(slot);
      });
    }
    this.#write(slot);
  }

  /** Notes that its callback begins, or has given a result. */
  advance(request: Request): void {
    const slot = this.#slots.get(request);
    const step = slot?.bytes.readUInt32LE(STEP_AT) ?? 0;
    if (slot === undefined || (step >= MAX_SHARED_STEP && slot !== this.#alone)) return;
    slot.bytes.writeUInt32LE(step + 1, STEP_AT);
    this.#write(slot);
  }

  end(request: Request): void {
    const slot = this.#slots.get(request);
    if (slot === undefined) return;
    if (slot === this.#alone) this.endIsolation();
    this.#slots.delete(request);
    this.#freeIndexes.push(slot.index);
    slot.bytes.fill(0);
    this.#write(slot);
    if (this.#suspects.delete(slot.key)) this.#saveSuspects();
  }

  /** From now on, other requests run beside the one that was alone. */
  endIsolation(): void {
    const slot = this.#alone;
    if (slot === undefined) return;
    this.#alone = undefined;
    this.#stopFollowing();
    slot.bytes[ALONE_AT] = 0;
    this.#write(slot);
  }

  /** Clears the guilty, so that a spider that has been mended can try them. */
  pardon(): void {
    this.#suspects.clear();
    this.#saveSuspects();
  }

  close(): void {
    this.endIsolation();
    if (this.#file === undefined) return;
    closeSync(this.#file);
    this.#file = undefined;
    rmSync(join(this.#folder, 'job-in-flight'), { force: true });
  }

  #noteDeath(slots: Buffer): void {
    for (let at = 0; at + SLOT_BYTES <= slots.length; at += SLOT_BYTES) {
      const key = slots.toString('hex', at, at + KEY_BYTES);
      if (/^0+$/.test(key)) continue;
      const step = slots.readUInt32LE(at + STEP_AT);
      const suspect = this.#suspects.get(key) ?? { weight: 0, step: 0, matches: 0, misses: 0 };
      this.#suspects.set(key, suspect);
      suspect.weight += step > 0 ? 2 : 1;
      if (slots[at + ALONE_AT]) noteDeathAlone(suspect, slots[at + RUNNING_AT] ? step : 0);
      else if (suspect.matches === 0 && step > 0 && step < MAX_SHARED_STEP)
        Object.assign(suspect, { step, matches: 1 });
    }
  }

  /** It is never synced: it need only outlive the process. A full disk is the commit's to report. */
  #write({ index, bytes }: Slot): void {
    try {
      if (this.#file !== undefined) writeSync(this.#file, bytes, 0, SLOT_BYTES, index * SLOT_BYTES);
    } catch {}
  }

  #saveSuspects(): void {
    const path = join(this.#folder, 'job-suspects.json');
    if (this.#suspects.size === 0) {
      rmSync(path, { force: true });
      return;
    }
    const text = JSON.stringify({ version: FORMAT, suspects: [...this.#suspects] });
    writeFileSync(`${path}.part`, text, { mode: 0o600 });
    renameSync(`${path}.part`, path);
  }
}

/** `step` is 0 unless the request's callback was running. */
function noteDeathAlone(suspect: Suspect, step: number): void {
  const isMatch = step > 0 && (step === suspect.step || suspect.matches === 0);
  if (!isMatch) suspect.misses++;
  suspect.matches = isMatch ? suspect.matches + 1 : Math.min(step, 1);
  suspect.step = step;
}

/** A file that is damaged, or of another version, only makes the search begin again. */
function readSuspects(path: string): Map<string, Suspect> {
  try {
    const { version, suspects } = JSON.parse(readFileSync(path, 'utf8'));
    return new Map(version === FORMAT ? suspects : []);
  } catch {
    return new Map();
  }
}
