import type { ListingEntry } from './listing-entry.js';
import type { Transfer } from './transfer.js';

/** Writes a listing to a transfer that has started, as a JSON array, a few entries at a time. */
export class ListingWriter {
  readonly #transfer: Transfer;
  #count = 0;

  constructor(transfer: Transfer) {
    this.#transfer = transfer;
    this.#write('[');
  }

  /** How many entries have been written. */
  get count(): number {
    return this.#count;
  }

  /** Even a call with no entries counts as progress for the stall time-out. */
  add(entries: readonly ListingEntry[]): void {
    const separator = this.#count > 0 && entries.length > 0 ? ',' : '';
    this.#count += entries.length;
    this.#write(separator + entries.map((entry) => JSON.stringify(entry)).join(','));
  }

  end(): void {
    this.#write(']');
  }

  #write(text: string): void {
    this.#transfer.receive(Buffer.from(text));
  }
}
