import type { Engine } from '@dragline/core';
import { HostQueues, type Placement } from '@dragline/core/internal';
import type { JobStore, StoreKey } from '../store/job-store.js';

/** A range of entry numbers, from `from` up to but not including `to`. */
interface Span {
  from: number;
  to: number;
  /** True for the span that an earlier run left. Any of its entries may be done, so the store must be searched. */
  readonly hasGaps: boolean;
}

interface StoredLane {
  readonly placement: Placement;
  /** Entries that are not done, including those that have been taken. */
  size: number;
  /** The number of the next entry. */
  next: number;
}

/** The entries of one placement (host, priority and order), numbered in the order in which they were pushed. */
interface Lane extends StoredLane {
  readonly id: number;
  /** How many entries have not been taken. */
  waiting: number;
  /** The numbers that are waiting, lowest first. */
  spans: Span[];
}

/** An entry that has been taken. It stays in the store until it is done, so a resumed job takes it again. */
export interface TakenEntry {
  /** Unique within the job. */
  readonly id: string;
  readonly text: string;
  readonly lane: Lane;
  readonly number: number;
}

const MAX_UNWRITTEN_ENTRIES = 20_000;
const MAX_UNWRITTEN_LENGTH = 2 ** 23;

const nameOf = ({ key, priority, order, notBefore }: Placement) => `${priority} ${order} ${notBefore} ${key}`;
const keyOf = (lane: Lane, number: number): StoreKey => ['request', lane.id, number];

/**
 * A queue of serialized requests in the job's store. Only its lanes are kept in memory, so its memory and its time to
 * resume grow with the number of hosts and priorities, and not with the number of entries.
 *
 * A lane's stored `next` decides which entries exist. An entry at or beyond it belongs to no commit, and is ignored.
 */
export class DiskQueue {
  /** Holds each lane that has an entry waiting, exactly once. */
  readonly hosts: HostQueues<Lane>;
  readonly #store: JobStore;
  readonly #lanes = new Map<string, Lane>();
  readonly #changed = new Set<Lane>();
  readonly #unwritten = new Map<string, TakenEntry>();
  #unwrittenLength = 0;
  #doneSinceCommit: StoreKey[] = [];
  #nextLane: number;
  #size = 0;

  constructor(store: JobStore, engine: Pick<Engine, 'slots' | 'wake'>) {
    this.hosts = new HostQueues(engine);
    this.#store = store;
    this.#nextLane = Number(store.text(['lanes']) ?? 0);
    for (const { key, value } of store.entries(['lane'])) {
      const { placement, size, next }: StoredLane = JSON.parse(value.toString());
      const spans = [{ from: 0, to: next, hasGaps: true }];
      const lane = { id: Number(key[1]), placement, size, next, waiting: size, spans };
      this.#lanes.set(nameOf(placement), lane);
      this.hosts.push(lane, placement);
      this.#size += size;
    }
  }

  /** How many entries are not done. */
  get size(): number {
    return this.#size;
  }

  /** How many entries are waiting, by the key of their download slot. */
  sizes(): Map<string, number> {
    const sizes = new Map<string, number>();
    for (const { placement, waiting } of this.#lanes.values()) {
      if (waiting > 0) sizes.set(placement.key, (sizes.get(placement.key) ?? 0) + waiting);
    }
    return sizes;
  }

  push(text: string, placement: Placement): void {
    const lane = this.#laneFor(placement);
    const number = lane.next++;
    const last = lane.spans.at(-1);
    if (last?.to === number && !last.hasGaps) last.to++;
    else lane.spans.push({ from: number, to: number + 1, hasGaps: false });
    lane.waiting++;
    if (lane.waiting === 1) this.hosts.push(lane, lane.placement);
    this.#resize(lane, 1);

    const id = `${lane.id}.${number}`;
    this.#unwritten.set(id, { id, text, lane, number });
    this.#unwrittenLength += text.length;
    const isBufferFull = this.#unwritten.size >= MAX_UNWRITTEN_ENTRIES || this.#unwrittenLength >= MAX_UNWRITTEN_LENGTH;
    if (isBufferFull) this.writeAhead();
  }

  /** Frees memory by writing entries before their commit. That is safe: they lie beyond their lane's stored `next`. */
  writeAhead(): void {
    if (this.#unwritten.size > 0) this.#store.transaction(() => this.#writeEntries());
  }

  /** Takes the next entry whose host has a free download slot. */
  take(): TakenEntry | undefined {
    const lane = this.hosts.pop();
    if (lane === undefined) return undefined;
    const number = this.#takeNumber(lane);
    lane.waiting--;
    if (lane.waiting > 0) this.hosts.push(lane, lane.placement);
    else lane.spans = [];

    const id = `${lane.id}.${number}`;
    const text = this.#unwritten.get(id)?.text ?? this.#store.text(keyOf(lane, number));
    if (text === undefined) throw new Error(`a request is missing from ${this.#store.folder}`);
    return { id, text, lane, number };
  }

  done({ id, lane, number }: TakenEntry): void {
    this.#unwritten.delete(id);
    // The key is removed even if this run never wrote it, since a killed run may have written ahead under the same key.
    this.#doneSinceCommit.push(keyOf(lane, number));
    this.#resize(lane, -1);
    if (lane.size === 0) this.#lanes.delete(nameOf(lane.placement));
  }

  /** Writes what has changed since the last commit. Call it within a commit's transaction. */
  write(): void {
    this.#writeEntries();
    for (const key of this.#doneSinceCommit) this.#store.remove(key);
    for (const { id, placement, size, next } of this.#changed) {
      if (size === 0) this.#store.remove(['lane', id]);
      else this.#store.put(['lane', id], JSON.stringify({ placement, size, next } satisfies StoredLane));
    }
    if (this.#changed.size > 0) this.#store.put(['lanes'], String(this.#nextLane));
    this.#doneSinceCommit = [];
    this.#changed.clear();
  }

  #writeEntries(): void {
    for (const { lane, number, text } of this.#unwritten.values()) this.#store.put(keyOf(lane, number), text);
    this.#unwritten.clear();
    this.#unwrittenLength = 0;
  }

  #laneFor(requested: Placement): Lane {
    // Each `notBefore` makes a lane of its own. Once it has passed it is dropped, or requests that copy the meta of a
    // delayed one would each get a lane too.
    const isDelayed = (requested.notBefore ?? 0) * 1000 > Date.now();
    const placement = isDelayed ? requested : { ...requested, notBefore: undefined };
    const name = nameOf(placement);
    let lane = this.#lanes.get(name);
    if (lane === undefined) {
      lane = { id: this.#nextLane++, placement, size: 0, next: 0, waiting: 0, spans: [] };
      this.#lanes.set(name, lane);
    }
    return lane;
  }

  #resize(lane: Lane, change: number): void {
    lane.size += change;
    this.#size += change;
    this.#changed.add(lane);
  }

  /** Removes the next number from a lane's spans. Returns -1, which no entry has, if the store has lost entries. */
  #takeNumber(lane: Lane): number {
    const isLifo = lane.placement.order === 'lifo';
    while (lane.spans.length > 0) {
      const index = isLifo ? lane.spans.length - 1 : 0;
      const span = lane.spans[index];
      const number = this.#nextInSpan(lane, span, isLifo);
      if (number === undefined) {
        lane.spans.splice(index, 1);
        continue;
      }
      if (isLifo) span.to = number;
      else span.from = number + 1;
      if (span.from === span.to) lane.spans.splice(index, 1);
      return number;
    }
    return -1;
  }

  /** The highest (LIFO) or lowest number in a span whose entry is not done. */
  #nextInSpan(lane: Lane, span: Span, isLifo: boolean): number | undefined {
    const first = isLifo ? span.to - 1 : span.from;
    if (!span.hasGaps) return first;
    const end = isLifo ? span.from - 1 : span.to;
    const key = this.#store.seek(keyOf(lane, first), keyOf(lane, end), isLifo);
    return key === undefined ? undefined : Number(key[2]);
  }
}
