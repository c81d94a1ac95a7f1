import type { Region } from './outline.js';

/** Sums of a quantity over runs of blocks, each in constant time. */
export class Sums {
  readonly #before: Float64Array;

  /** `quantities` has one for each block of the page. */
  constructor(quantities: readonly number[]) {
    this.#before = new Float64Array(quantities.length + 1);
    for (const [index, quantity] of quantities.entries()) this.#before[index + 1] = this.#before[index] + quantity;
  }

  get total(): number {
    return this.#before[this.#before.length - 1];
  }

  before(index: number): number {
    return this.#before[index];
  }

  in({ first, end }: Pick<Region, 'first' | 'end'>): number {
    return this.#before[end] - this.#before[first];
  }
}
