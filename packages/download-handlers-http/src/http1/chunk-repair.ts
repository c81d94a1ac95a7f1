const LF = 0x0a;
/** Chromium's limit on a chunk's size line, and on a line of the trailer. */
const MAX_LINE_BYTES = 16 * 1024;
const SIZE_LINE = /^([\da-f]+) *(?:;[^\n]*)?\r?\n$/i;
/**
 * The start of a size line. It is stricter, because it must tell chunks from a plain body that begins with a number.
 */
const START_OF_SIZE_LINE = /^[\da-f]+ *(?:;|\r\n|\r?$)/i;
const BLANK_LINE = /^\r?\n$/;
const CRLF = '\r\n';
/** Bytes that every parser rejects between two chunks. They are sent in place of a line that a browser would reject. */
const INVALID_CHUNK = '\0\r\n';
const NOTHING = Buffer.alloc(0);

/**
 * What the next bytes are. In the state `plain`, the body has turned out not to be chunked after all. In the state
 * `end`, the bytes no longer belong to this response.
 */
type State = 'size' | 'data' | 'end of data' | 'trailer' | 'plain' | 'end';

/**
 * Reads a chunked body as a browser does, and rewrites it in the one form that every version of Node's parser reads
 * alike: lines end in CRLF, and there are no extensions and no trailer. A body that a browser would reject is rewritten
 * so that the parser rejects it too.
 */
export class ChunkRepair {
  #state: State = 'size';
  #mayBePlain: boolean;
  #bytesLeftInChunk = 0;
  /** The start of a line whose end has not arrived. */
  #partialLine = '';

  /**
   * Set `mayBePlain` for an HTTP/1.0 response. Some proxies remove the chunk framing but leave the `Transfer-Encoding`
   * header, which browsers ignore in HTTP/1.0.
   */
  constructor({ mayBePlain }: { mayBePlain: boolean }) {
    this.#mayBePlain = mayBePlain;
  }

  /** Returns the bytes that the parser should get now that `data` has arrived. The result may be empty. */
  pass(data: Buffer): Buffer {
    if (this.#mayBePlain && data.length > 0) this.#detectPlainBody(data);
    if (this.#state === 'plain') return asChunk(Buffer.concat([this.#takePartialLine(), data]));

    const pieces: Buffer[] = [];
    let isUnchanged = true;
    for (let at = 0; at < data.length; ) {
      const end = this.#endOfPiece(data, at);
      const piece = data.subarray(at, end);
      const repaired = this.#repair(piece);
      isUnchanged &&= repaired === piece;
      pieces.push(repaired);
      at = end;
    }
    return isUnchanged ? data : Buffer.concat(pieces);
  }

  /** Returns the bytes that the parser should get when the connection closes. A plain body ends only in that way. */
  end(): Buffer {
    const isPlain = this.#state === 'plain' || (this.#mayBePlain && this.#partialLine === '');
    return isPlain ? Buffer.from(`0${CRLF}${CRLF}`) : NOTHING;
  }

  /** The body is plain unless it begins with a size line. The question stays open until that line is complete. */
  #detectPlainBody(data: Buffer): void {
    const start = this.#partialLine + data.toString('latin1', 0, MAX_LINE_BYTES);
    if (!START_OF_SIZE_LINE.test(start)) {
      this.#state = 'plain';
      this.#mayBePlain = false;
    } else if (start.includes('\n')) {
      this.#mayBePlain = false;
    }
  }

  /** A piece is as much of one chunk's data, or of one line, as `data` holds. */
  #endOfPiece(data: Buffer, start: number): number {
    if (this.#state === 'end') return data.length;
    if (this.#state === 'data') return Math.min(start + this.#bytesLeftInChunk, data.length);
    const lineFeed = data.indexOf(LF, start);
    return lineFeed < 0 ? data.length : lineFeed + 1;
  }

  /** Returns `piece` itself if it needs no repair, so that a well-formed body is never copied. */
  #repair(piece: Buffer): Buffer {
    if (this.#state === 'end') return piece;
    if (this.#state === 'data') {
      this.#bytesLeftInChunk -= piece.length;
      if (this.#bytesLeftInChunk === 0) this.#state = 'end of data';
      return piece;
    }

    const text = piece.toString('latin1');
    const line = this.#partialLine + text;
    const isTooLong = line.length > MAX_LINE_BYTES;
    if (!isTooLong && !line.endsWith('\n')) {
      this.#partialLine = line;
      return NOTHING;
    }
    this.#partialLine = '';
    const repaired = isTooLong ? this.#refuse() : this.#repairLine(line);
    return repaired === text ? piece : Buffer.from(repaired, 'latin1');
  }

  #repairLine(line: string): string {
    if (this.#state === 'size') {
      const [, size] = SIZE_LINE.exec(line) ?? [];
      if (size === undefined) return this.#refuse();
      this.#bytesLeftInChunk = Number.parseInt(size, 16);
      this.#state = this.#bytesLeftInChunk === 0 ? 'trailer' : 'data';
      return size + CRLF;
    }
    const isBlank = BLANK_LINE.test(line);
    if (this.#state === 'trailer') {
      // The trailer's fields are dropped, and a blank line ends it.
      if (!isBlank) return '';
      this.#state = 'end';
      return CRLF;
    }
    // Only a line break may follow a chunk's data.
    if (!isBlank) return this.#refuse();
    this.#state = 'size';
    return CRLF;
  }

  #refuse(): string {
    this.#state = 'end';
    this.#mayBePlain = false;
    return INVALID_CHUNK;
  }

  #takePartialLine(): Buffer {
    const line = Buffer.from(this.#partialLine, 'latin1');
    this.#partialLine = '';
    return line;
  }
}

function asChunk(data: Buffer): Buffer {
  if (data.length === 0) return data;
  return Buffer.concat([Buffer.from(data.length.toString(16) + CRLF), data, Buffer.from(CRLF)]);
}
