import { hash } from 'node:crypto';
import { closeSync, existsSync, openSync, readFileSync, rmSync, writeSync } from 'node:fs';
import { join } from 'node:path';
import type { Request } from '@dragline/core';
import { contentOf } from '../journal/result-keys.js';
import { watchAsyncActivity } from './async-activity.js';
import { CrashHistory, type CrashSite, type Handling, MAX_UNISOLATED_STEP } from './crash-history.js';

const FILE_NAME = 'job-in-flight';

/** The layout of a slot: the request's key, its step as 32 bits, and two flags of a byte each. A free one is zeros. */
const SLOT_BYTES = 24;
const KEY_BYTES = 16;
const STEP_OFFSET = 16;
const ISOLATED_OFFSET = 20;
const RUNNING_OFFSET = 21;

interface Slot {
  readonly index: number;
  readonly key: string;
  readonly bytes: Buffer;
}

/**
 * Finds poison requests: those that crash the process each time, and so would keep a job from ever ending.
 *
 * The file `job-in-flight` has a slot for each request that is in flight, and a run that ends normally removes it. So a
 * run that finds the file knows that the last one crashed, and where each request was. From that,
 * {@link CrashHistory} decides which requests to isolate, and which are poison.
 */
export class PoisonDetector {
  readonly #path: string;
  readonly #history: CrashHistory;
  readonly #slots = new Map<Request, Slot>();
  readonly #freeIndexes: number[] = [];
  #file: number | undefined;
  #isolated: Slot | undefined;
  #stopWatchingActivity = () => {};

  constructor(folder: string) {
    this.#path = join(folder, FILE_NAME);
    this.#history = new CrashHistory(folder);
    if (existsSync(this.#path)) this.#history.addCrash(readSlots(readFileSync(this.#path)));
    this.#file = openSync(this.#path, 'w', 0o600);
  }

  handlingOf(request: Request): Handling {
    // Most jobs have never crashed, and need not hash the request.
    return this.#history.isEmpty ? 'normal' : this.#history.handlingOf(keyOf(request));
  }

  /** Records that a request has left the queue. */
  begin(request: Request, isIsolated: boolean): void {
    const key = keyOf(request);
    const slot = { index: this.#freeIndexes.pop() ?? this.#slots.size, key, bytes: Buffer.alloc(SLOT_BYTES) };
    slot.bytes.write(key, 'hex');
    this.#slots.set(request, slot);
    if (isIsolated) {
      this.#isolated = slot;
      slot.bytes[ISOLATED_OFFSET] = 1;
      this.#stopWatchingActivity = watchAsyncActivity((isRunning) => {
        slot.bytes[RUNNING_OFFSET] = Number(isRunning);
        this.#write(slot);
      });
    }
    this.#write(slot);
  }

  /** Records that a request's callback begins, or has yielded a result. */
  advance(request: Request): void {
    const slot = this.#slots.get(request);
    if (slot === undefined) return;
    const step = slot.bytes.readUInt32LE(STEP_OFFSET);
    if (step >= MAX_UNISOLATED_STEP && slot !== this.#isolated) return;
    slot.bytes.writeUInt32LE(step + 1, STEP_OFFSET);
    this.#write(slot);
  }

  /** Records that a request has ended, which shows that it is not poison. */
  end(request: Request): void {
    const slot = this.#slots.get(request);
    if (slot === undefined) return;
    if (slot === this.#isolated) this.endIsolation();
    this.#slots.delete(request);
    this.#freeIndexes.push(slot.index);
    slot.bytes.fill(0);
    this.#write(slot);
    this.#history.forget(slot.key);
  }

  /** Records that other requests may now run beside the one that was isolated. */
  endIsolation(): void {
    const slot = this.#isolated;
    if (slot === undefined) return;
    this.#isolated = undefined;
    this.#stopWatchingActivity();
    slot.bytes[ISOLATED_OFFSET] = 0;
    this.#write(slot);
  }

  /** Lets poison requests be tried again, as the spider may have been fixed. */
  forgetCrashes(): void {
    this.#history.clear();
  }

  close(): void {
    this.endIsolation();
    if (this.#file === undefined) return;
    closeSync(this.#file);
    this.#file = undefined;
    rmSync(this.#path, { force: true });
  }

  /** The file is never synced, because it has to survive a crash of the process only, and not of the machine. */
  #write({ index, bytes }: Slot): void {
    if (this.#file === undefined) return;
    try {
      writeSync(this.#file, bytes, 0, SLOT_BYTES, index * SLOT_BYTES);
    } catch {
      // If the disk is full, the next commit reports it.
    }
  }
}

/** A request is known by its content, since a resumed job may give its number in the queue to another. */
function keyOf(request: Request): string {
  return hash('sha1', contentOf(request)).slice(0, 2 * KEY_BYTES);
}

function* readSlots(file: Buffer): Generator<CrashSite> {
  for (let offset = 0; offset + SLOT_BYTES <= file.length; offset += SLOT_BYTES) {
    const key = file.toString('hex', offset, offset + KEY_BYTES);
    const isFree = /^0+$/.test(key);
    if (isFree) continue;
    yield {
      key,
      step: file.readUInt32LE(offset + STEP_OFFSET),
      wasIsolated: file[offset + ISOLATED_OFFSET] !== 0,
      wasRunning: file[offset + RUNNING_OFFSET] !== 0,
    };
  }
}
