/**
 * A map with a size limit, past which it evicts the entry that was set longest ago. `get` does not refresh an entry.
 */
export class RecentMap<K, V> extends Map<K, V> {
  readonly #maxSize: number;
  readonly #onEvict: ((value: V) => void) | undefined;

  constructor(maxSize: number, onEvict?: (value: V) => void) {
    super();
    this.#maxSize = maxSize;
    this.#onEvict = onEvict;
  }

  override set(key: K, value: V): this {
    this.delete(key);
    super.set(key, value);
    if (this.size > this.#maxSize) {
      const [[oldestKey, oldest]] = this;
      this.delete(oldestKey);
      this.#onEvict?.(oldest);
    }
    return this;
  }
}
