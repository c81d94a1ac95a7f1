import { constants, crc32, gunzipSync, inflateRawSync } from 'node:zlib';

export interface Gunzipped {
  readonly body: Buffer;
  /**
   * - `cut`: the stream ends early or cannot be read to its end. The body is what could be read, if anything.
   * - `corrupt`: it was read to its end, but a checksum is wrong.
   * - `unverified`: a checksum is missing, or binary data follows the stream.
   */
  readonly damage?: 'cut' | 'corrupt' | 'unverified';
}

const MAGIC = Buffer.of(0x1f, 0x8b);
const DEFLATE_METHOD = 8;
/** How much text, such as a blank line or a warning from PHP, may stand before a stream. */
const MAX_PREAMBLE = 8 * 1024;
const TRAILER_BYTES = 8;
/** Where members are inflated one by one, each takes a buffer of its own, however small it is. */
const MAX_MEMBERS = 20_000;
/** Deflate packs no tighter. */
const MAX_RATIO = 1032;
const TOO_LARGE = 'ERR_BUFFER_TOO_LARGE';

const isTextByte = (byte: number) => byte >= 0x20 || (byte >= 0x09 && byte <= 0x0d);

/** Where a gzip stream begins in some data, at its start or after some text. -1 if the data is not gzip. */
export function findGzip(data: Buffer): number {
  const start = data.subarray(0, MAX_PREAMBLE).indexOf(MAGIC);
  if (start <= 0) return start;
  return data[start + 2] === DEFLATE_METHOD && data.subarray(0, start).every(isTextByte) ? start : -1;
}

/**
 * Inflates the gzip stream that {@link findGzip} finds, with all its members, and passes over text before and after.
 * Past `limit` bytes it throws an error with the code `ERR_BUFFER_TOO_LARGE`, as `node:zlib` does.
 */
export function gunzip(data: Buffer, limit: number): Gunzipped {
  const stream = data.subarray(findGzip(data));
  const whole = unlessDamaged(() => inflate(gunzipSync, stream, limit, { chunkSize: chunkSizeFor(stream, limit) }));
  // zlib stops without a word at a zero byte after a member, whatever follows.
  return whole && isPadding(stream.subarray(whole.used)) ? { body: whole.body } : gunzipMembers(stream, limit);
}

/** A stream ends with its size. Given room for all of it, zlib need not join pieces, which doubles the memory. */
function chunkSizeFor(stream: Buffer, limit: number): number {
  const size = stream.length < TRAILER_BYTES ? 0 : stream.readUInt32LE(stream.length - 4);
  const isCredible =
    size > Math.max(stream.length, constants.Z_MIN_CHUNK) && size <= Math.min(limit, stream.length * MAX_RATIO);
  return isCredible ? size + 1 : constants.Z_DEFAULT_CHUNK;
}

/** Reads the container (RFC 1952) here, as zlib gives nothing for a stream that has any fault in it. */
function gunzipMembers(stream: Buffer, limit: number): Gunzipped {
  const bodies: Buffer[] = [];
  const result = (found: Gunzipped['damage']) => ({ body: Buffer.concat(bodies), damage: found });
  let room = limit;
  let damage: Gunzipped['damage'];
  let rest = stream;

  for (let start = 0; start >= 0; start = findGzip(rest)) {
    if (bodies.length === MAX_MEMBERS) return result('cut');
    const deflated = rest.subarray(start + headerLength(rest.subarray(start)));
    const member = unlessDamaged(() => inflate(inflateRawSync, deflated, room));
    if (member === undefined) {
      const partial = unlessDamaged(() =>
        inflate(inflateRawSync, deflated, room, { finishFlush: constants.Z_SYNC_FLUSH }),
      );
      if (partial) bodies.push(partial.body);
      return result('cut');
    }
    bodies.push(member.body);
    room -= member.body.length;
    const trailer = deflated.subarray(member.used, member.used + TRAILER_BYTES);
    if (trailer.length < TRAILER_BYTES) damage ??= 'unverified';
    else if (trailer.readUInt32LE() !== crc32(member.body)) damage = 'corrupt';
    rest = deflated.subarray(member.used + TRAILER_BYTES);
  }
  return result(damage ?? (isPadding(rest) ? undefined : 'unverified'));
}

/** Whether what follows a stream is text or zeros, rather than what may be a damaged member. */
function isPadding(rest: Buffer): boolean {
  return rest.every((byte) => byte === 0) || rest.every(isTextByte);
}

/** The whole length if the header has no end. */
function headerLength(member: Buffer): number {
  const [hasChecksum, hasExtra, hasName, hasComment] = [2, 4, 8, 16].map((bit) => member[3] & bit);
  const afterZero = (from: number) => member.indexOf(0, from) + 1 || member.length;
  let length = 10;
  if (hasExtra) length += member.length < length + 2 ? 2 : 2 + member.readUInt16LE(length);
  if (hasName) length = afterZero(length);
  if (hasComment) length = afterZero(length);
  return hasChecksum ? length + 2 : length;
}

function inflate(method: typeof gunzipSync, data: Buffer, room: number, options: object = {}) {
  // Node's types do not cover `info`, which tells how much of the input was used.
  const { buffer, engine } = method(data, {
    ...options,
    maxOutputLength: Math.max(1, room),
    info: true,
  }) as unknown as {
    buffer: Buffer;
    engine: { bytesWritten: number };
  };
  // zlib takes no limit of zero.
  if (buffer.length > room) throw Object.assign(new RangeError('The output is too large'), { code: TOO_LARGE });
  return { body: buffer, used: engine.bytesWritten };
}

function unlessDamaged<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === TOO_LARGE) throw error;
    return undefined;
  }
}
