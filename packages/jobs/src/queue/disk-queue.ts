import type { Engine } from '@dragline/core';
import { HostQueues, type Placement } from '@dragline/core/internal';
import type { JobStore, StoreKey } from '../store/job-store.js';

/** Numbers from `from` up to but not including `to`. */
interface Span {
  from: number;
  to: number;
  /** In the span that an earlier run left, any number may be done already. */
  readonly hasGaps: boolean;
}

interface StoredLane {
  readonly placement: Placement;
  /** Entries that are not done, including those that have been taken. */
  size: number;
  /** The number of the next entry. */
  next: number;
}

/** The entries of one placement, numbered in the order in which they came. */
interface Lane extends StoredLane {
  readonly id: number;
  waiting: number;
  /** The numbers that are waiting, lowest first. */
  spans: Span[];
}

/** An entry that has been taken. Until it is done, a resumed job has it waiting again. */
export interface Ticket {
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

/** Texts that wait on disk. Memory and the time to resume grow with the hosts and priorities, not with the entries. */
export class DiskQueue {
  /** Each lane that has an entry waiting is here once. */
  readonly hosts: HostQueues<Lane>;
  readonly #store: JobStore;
  readonly #lanes = new Map<string, Lane>();
  readonly #changed = new Set<Lane>();
  readonly #unwritten = new Map<string, Ticket>();
  #unwrittenLength = 0;
  #done: StoreKey[] = [];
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

  /** How many entries are waiting, by key. */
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
    if (lane.waiting++ === 0) this.hosts.push(lane, lane.placement);
    this.#resize(lane, 1);

    const id = `${lane.id}.${number}`;
    this.#unwritten.set(id, { id, text, lane, number });
    this.#unwrittenLength += text.length;
    if (this.#unwritten.size >= MAX_UNWRITTEN_ENTRIES || this.#unwrittenLength >= MAX_UNWRITTEN_LENGTH)
      this.writeAhead();
  }

  /** Entries may go ahead of a commit: they lie past the end of their lane as it is stored, where nothing looks. */
  writeAhead(): void {
    if (this.#unwritten.size > 0) this.#store.transaction(() => this.#writeEntries());
  }

  /** An entry whose host may be called now. */
  take(): Ticket | undefined {
    const lane = this.hosts.pop();
    if (lane === undefined) return undefined;
    const number = this.#takeNumber(lane);
    if (--lane.waiting > 0) this.hosts.push(lane, lane.placement);
    else lane.spans = [];

    const id = `${lane.id}.${number}`;
    const text = this.#unwritten.get(id)?.text ?? this.#store.text(keyOf(lane, number));
    if (text === undefined) throw new Error(`a request is missing from ${this.#store.folder}`);
    return { id, text, lane, number };
  }

  done({ id, lane, number }: Ticket): void {
    this.#unwritten.delete(id);
    // Even if this run never wrote it: a killed one may have left an entry there.
    this.#done.push(keyOf(lane, number));
    this.#resize(lane, -1);
    if (lane.size === 0) this.#lanes.delete(nameOf(lane.placement));
  }

  /** Puts what has changed, within a commit's transaction. */
  write(): void {
    this.#writeEntries();
    for (const key of this.#done) this.#store.remove(key);
    for (const { id, placement, size, next } of this.#changed) {
      if (size === 0) this.#store.remove(['lane', id]);
      else this.#store.put(['lane', id], JSON.stringify({ placement, size, next } satisfies StoredLane));
    }
    if (this.#changed.size > 0) this.#store.put(['lanes'], String(this.#nextLane));
    this.#done = [];
    this.#changed.clear();
  }

  #writeEntries(): void {
    for (const { lane, number, text } of this.#unwritten.values()) this.#store.put(keyOf(lane, number), text);
    this.#unwritten.clear();
    this.#unwrittenLength = 0;
  }

  #laneFor(given: Placement): Lane {
    // A request that must wait has a lane to itself, which its children must not inherit along with its meta.
    const placement = (given.notBefore ?? 0) * 1000 > Date.now() ? given : { ...given, notBefore: undefined };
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

  #takeNumber(lane: Lane): number {
    const isLifo = lane.placement.order === 'lifo';
    while (lane.spans.length > 0) {
      const at = isLifo ? lane.spans.length - 1 : 0;
      const span = lane.spans[at];
      const [first, beyond] = isLifo ? [span.to - 1, span.from - 1] : [span.from, span.to];
      const number = span.hasGaps ? this.#store.seek(keyOf(lane, first), keyOf(lane, beyond), isLifo)?.[2] : first;
      if (number === undefined) span.from = span.to;
      else if (isLifo) span.to = Number(number);
      else span.from = Number(number) + 1;
      if (span.from === span.to) lane.spans.splice(at, 1);
      if (number !== undefined) return Number(number);
    }
    return -1;
  }
}
