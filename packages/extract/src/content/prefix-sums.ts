import type { Region } from './outline.js';

/** PrefixSums of a quantity over runs of blocks, each in constant time. */
export class PrefixSums {
  readonly #before: Float64Array;

  /** `quantities` has one entry for each block of the page. */
  constructor(quantities: readonly number[]) {
    this.#before = new Float64Array(quantities.length + 1);
    for (const [index, quantity] of quantities.entries()) this.#before[index + 1] = this.#before[index] + quantity;
  }

  get total(): number {
    return this.#before[this.#before.length - 1];
  }

  /** The sum over the blocks before this one. */
  before(index: number): number {
    return this.#before[index];
  }

  /** The sum over a region's blocks. */
  in({ first, end }: Pick<Region, 'first' | 'end'>): number {
    return this.#before[end] - this.#before[first];
  }
}
