/** From this size on, a body gets one buffer in advance. Joining its pieces at the end would need twice the memory. */
const PREALLOCATE_FROM = 8 * 1024 * 1024;

/** Collects a body in memory. */
export class BodyBuffer {
  #pieces: Buffer[] = [];
  #preallocated: Buffer | undefined;
  #filled = 0;

  /** Makes room for a body of known length. Unwritten memory pages cost nothing, so a false length does little harm. */
  expect(length: number): void {
    try {
      if (length >= PREALLOCATE_FROM) this.#preallocated = Buffer.allocUnsafeSlow(length);
    } catch {
      // The allocation failed. The real body may well be smaller, so it is collected piece by piece.
    }
  }

  append(data: Buffer): void {
    if (this.#preallocated === undefined) {
      if (data.length > 0) this.#pieces.push(data);
      return;
    }
    const copied = data.copy(this.#preallocated, this.#filled);
    this.#filled += copied;
    // The body may be longer than was expected.
    if (copied < data.length) this.#pieces.push(data.subarray(copied));
  }

  /** Returns the body and empties the buffer, because a kept-alive connection may refer to this object for a while. */
  take(): Buffer {
    const pieces = this.#preallocated ? [this.#preallocated.subarray(0, this.#filled), ...this.#pieces] : this.#pieces;
    this.clear();
    return pieces.length === 1 ? pieces[0] : Buffer.concat(pieces);
  }

  clear(): void {
    this.#pieces = [];
    this.#preallocated = undefined;
    this.#filled = 0;
  }
}
