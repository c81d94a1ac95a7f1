// The binary formats are put together as strings with one character for each byte, and written as Latin-1.

const scratch = Buffer.alloc(8);

export const isInt32 = (value: number | bigint) => value >= -(2 ** 31) && value < 2 ** 31;

/** Whether Python gets an `int`. A number past 2^53 has lost digits, so it stays a `float`. */
export const isWhole = (value: number | bigint) => typeof value === 'bigint' || Number.isSafeInteger(value);

/** A signed 32-bit integer, little-endian. */
export function int32(value: number | bigint): string {
  return scratch.toString('latin1', 0, scratch.writeInt32LE(Number(value)));
}

export function float64(value: number, order: 'BE' | 'LE'): string {
  return scratch.toString('latin1', 0, scratch[`writeDouble${order}`](value));
}

/** Bytes, or text as UTF-8, after its length. */
export function lengthPrefixed(value: string | Uint8Array): string {
  const bytes = Buffer.from(value);
  return int32(bytes.length) + bytes.toString('latin1');
}
