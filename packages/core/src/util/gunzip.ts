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
const HEADER_BYTES = 10;
const TRAILER_BYTES = 8;
/** The bits of a member's flag byte that announce optional header fields. */
const FLAGS = { headerChecksum: 2, extra: 4, name: 8, comment: 16 };
/** Each member that is inflated on its own takes a whole buffer, however small it is, so their number is limited. */
const MAX_MEMBERS = 20_000;
/** The highest ratio that deflate can reach. */
const MAX_COMPRESSION_RATIO = 1032;
const TOO_LARGE = 'ERR_BUFFER_TOO_LARGE';

const isTextByte = (byte: number) => byte >= 0x20 || (byte >= 0x09 && byte <= 0x0d);

/** Where a gzip stream begins in some data, at its start or after some text. -1 if the data is not gzip. */
export function findGzip(data: Buffer): number {
  const start = data.subarray(0, MAX_PREAMBLE).indexOf(MAGIC);
  if (start <= 0) return start;
  // The magic number could occur by chance further in, so more evidence is needed there.
  const isAfterText = data[start + 2] === DEFLATE_METHOD && data.subarray(0, start).every(isTextByte);
  return isAfterText ? start : -1;
}

/**
 * Inflates the gzip stream that {@link findGzip} finds, with all its members, and ignores text before and after.
 * Past `limit` bytes it throws an error with the code `ERR_BUFFER_TOO_LARGE`, as `node:zlib` does.
 */
export function gunzip(data: Buffer, limit: number): Gunzipped {
  const stream = data.subarray(findGzip(data));
  const whole = unlessDamaged(() => inflate(gunzipSync, stream, limit, { chunkSize: chunkSizeFor(stream, limit) }));
  // zlib stops silently at a zero byte after a member, whatever follows it, so the unread bytes are checked.
  return whole && isPadding(stream.subarray(whole.used)) ? { body: whole.body } : gunzipMembers(stream, limit);
}

/**
 * A gzip stream ends with its inflated size. With one chunk of that size, zlib need not join pieces at the end, which
 * would double the memory used.
 */
function chunkSizeFor(stream: Buffer, limit: number): number {
  const size = stream.length < TRAILER_BYTES ? 0 : stream.readUInt32LE(stream.length - 4);
  const isCredible =
    size > Math.max(stream.length, constants.Z_MIN_CHUNK) &&
    size <= Math.min(limit, stream.length * MAX_COMPRESSION_RATIO);
  return isCredible ? size + 1 : constants.Z_DEFAULT_CHUNK;
}

/** Parses the gzip container (RFC 1952) member by member, as zlib returns nothing at all for a damaged stream. */
function gunzipMembers(stream: Buffer, limit: number): Gunzipped {
  const bodies: Buffer[] = [];
  const result = (found: Gunzipped['damage']) => ({ body: Buffer.concat(bodies), damage: found });
  let remaining = limit;
  let damage: Gunzipped['damage'];
  let rest = stream;

  for (let start = 0; start >= 0; start = findGzip(rest)) {
    if (bodies.length === MAX_MEMBERS) return result('cut');
    const deflated = rest.subarray(start + headerLength(rest.subarray(start)));
    const member = unlessDamaged(() => inflate(inflateRawSync, deflated, remaining));
    if (member === undefined) {
      const partial = unlessDamaged(() =>
        inflate(inflateRawSync, deflated, remaining, { finishFlush: constants.Z_SYNC_FLUSH }),
      );
      if (partial) bodies.push(partial.body);
      return result('cut');
    }
    bodies.push(member.body);
    remaining -= member.body.length;
    const trailer = deflated.subarray(member.used, member.used + TRAILER_BYTES);
    if (trailer.length < TRAILER_BYTES) damage ??= 'unverified';
    else if (trailer.readUInt32LE() !== crc32(member.body)) damage = 'corrupt';
    rest = deflated.subarray(member.used + TRAILER_BYTES);
  }
  if (!isPadding(rest)) damage ??= 'unverified';
  return result(damage);
}

/** Whether what follows a stream is text or zeros, rather than what may be a damaged member. */
function isPadding(rest: Buffer): boolean {
  return rest.every((byte) => byte === 0) || rest.every(isTextByte);
}

/** The length of a member's header. If the header is cut off, this is at least the member's whole length. */
function headerLength(member: Buffer): number {
  const flags = member[3];
  const endOfString = (from: number) => {
    const terminator = member.indexOf(0, from);
    return terminator < 0 ? member.length : terminator + 1;
  };

  let length = HEADER_BYTES;
  if (flags & FLAGS.extra) {
    const extraLength = member.length < length + 2 ? 0 : member.readUInt16LE(length);
    length += 2 + extraLength;
  }
  if (flags & FLAGS.name) length = endOfString(length);
  if (flags & FLAGS.comment) length = endOfString(length);
  if (flags & FLAGS.headerChecksum) length += 2;
  return length;
}

/** What zlib returns with the option `info`, which Node's types do not cover. */
interface InflateInfo {
  buffer: Buffer;
  engine: { bytesWritten: number };
}

/** Inflates at most `limit` bytes, and also returns how many bytes of the input were used. */
function inflate(method: typeof gunzipSync, data: Buffer, limit: number, options: object = {}) {
  // zlib does not accept a limit of zero, so that case is checked afterwards.
  const maxOutputLength = Math.max(1, limit);
  const { buffer, engine } = method(data, { ...options, maxOutputLength, info: true }) as unknown as InflateInfo;
  if (buffer.length > limit) throw Object.assign(new RangeError('The output is too large'), { code: TOO_LARGE });
  return { body: buffer, used: engine.bytesWritten };
}

/** Returns `undefined` if the data is damaged. An error for exceeding the limit is still thrown. */
function unlessDamaged<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === TOO_LARGE) throw error;
    return undefined;
  }
}
