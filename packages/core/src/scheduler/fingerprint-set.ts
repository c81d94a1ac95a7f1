const SHARDS = 256;
/** The 32-bit words that a table keeps of each hash. */
const WORDS = 3;
const FIRST_CAPACITY = 16;
const MAX_LOAD = 0.8;

/**
 * A set of hashes in typed arrays, at 15 to 30 bytes each. A `Set` of strings takes about 100 and ends at 2^24 entries.
 * It keeps 103 bits of each, which puts the odds of any collision among a billion below one in 10^13.
 * The first byte picks one of many small tables, so that growing never doubles the memory in use.
 */
export class FingerprintSet {
  readonly #tables = Array.from({ length: SHARDS }, () => new Uint32Array(FIRST_CAPACITY * WORDS));
  readonly #counts = new Uint32Array(SHARDS);

  /** Called for each new hash, in the form that {@link addWords} takes. */
  onAdd: ((shard: number, a: number, b: number, c: number) => void) | undefined;

  /** Adds a hash of at least 26 lowercase hex digits, and tells whether it is new. */
  add(hex: string): boolean {
    // A last word of 0 marks an empty bucket, so the lowest bit of a real one is always set.
    const last = (readHex(hex, 18, 26) | 1) >>> 0;
    return this.addWords(readHex(hex, 0, 2), readHex(hex, 2, 10), readHex(hex, 10, 18), last);
  }

  /** As {@link add}, for a hash that {@link onAdd} reported. Stored jobs depend on this form. */
  addWords(shard: number, a: number, b: number, c: number): boolean {
    const table = this.#tables[shard];
    if (!insert(table, a, b, c)) return false;
    this.onAdd?.(shard, a, b, c);
    this.#counts[shard]++;
    const capacity = table.length / WORDS;
    if (this.#counts[shard] > capacity * MAX_LOAD) this.#tables[shard] = grow(table);
    return true;
  }
}

/** Parses up to eight lowercase hex digits, without the substring that `parseInt` would need. */
function readHex(hex: string, start: number, end: number): number {
  let value = 0;
  for (let index = start; index < end; index++) {
    const code = hex.charCodeAt(index);
    // 0x30 to 0x39 are `0` to `9`, and 0x61 is `a`.
    const digit = code <= 0x39 ? code - 0x30 : code - 0x61 + 10;
    value = (value << 4) | digit;
  }
  return value >>> 0;
}

/** Inserts by linear probing, and returns whether the hash is new. A table's capacity is a power of two. */
function insert(table: Uint32Array, a: number, b: number, c: number): boolean {
  const mask = table.length / WORDS - 1;
  for (let bucket = a & mask; ; bucket = (bucket + 1) & mask) {
    const at = bucket * WORDS;
    if (table[at + 2] === 0) {
      table[at] = a;
      table[at + 1] = b;
      table[at + 2] = c;
      return true;
    }
    if (table[at] === a && table[at + 1] === b && table[at + 2] === c) return false;
  }
}

function grow(table: Uint32Array): Uint32Array<ArrayBuffer> {
  const larger = new Uint32Array(table.length * 2);
  for (let at = 0; at < table.length; at += WORDS) {
    if (table[at + 2] !== 0) insert(larger, table[at], table[at + 1], table[at + 2]);
  }
  return larger;
}
