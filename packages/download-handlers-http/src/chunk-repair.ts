const LF = 0x0a;
/** Chromium's limit on a chunk's size line, and on a line of the trailer. */
const MAX_LINE_BYTES = 16 * 1024;
const SIZE_LINE = /^([\da-f]+) *(?:;[^\n]*)?\r?\n$/i;
/** Stricter, as it must tell chunks from a plain body that begins with a number. */
const START_OF_SIZE_LINE = /^[\da-f]+ *(?:;|\r\n|\r?$)/i;
const BLANK_LINE = /^\r?\n$/;
const CRLF = '\r\n';
/** What no parser accepts at any point between two chunks. */
const FAULT = '\0\r\n';
const NOTHING = Buffer.alloc(0);

/**
 * What the next bytes are. Within `plain` they are a body with no chunks after all, and after `end` they are no longer
 * this response's.
 */
type State = 'size' | 'data' | 'end of data' | 'trailer' | 'plain' | 'end';

/**
 * Reads a chunked body as a browser does, and writes it in the one form that every version of Node's parser reads
 * alike: lines end in CRLF, and there are no extensions and no trailer. What a browser refuses, the parser will too.
 */
export class ChunkRepair {
  #state: State = 'size';
  #mayBePlain: boolean;
  #bytesLeftInChunk = 0;
  /** The start of a line whose end has not arrived. */
  #line = '';

  /** An HTTP/1.0 response `mayBePlain`: proxies undo the chunks and leave the header, which browsers ignore there. */
  constructor({ mayBePlain }: { mayBePlain: boolean }) {
    this.#mayBePlain = mayBePlain;
  }

  /** What the parser should get now that `data` has arrived. It may be empty. */
  pass(data: Buffer): Buffer {
    if (this.#mayBePlain && data.length > 0) {
      const start = this.#line + data.toString('latin1', 0, MAX_LINE_BYTES);
      if (!START_OF_SIZE_LINE.test(start)) this.#state = 'plain';
      this.#mayBePlain = this.#state !== 'plain' && !start.includes('\n');
    }
    if (this.#state === 'plain') return asChunk(Buffer.concat([this.#takeLine(), data]));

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

  /** What the parser should get when the connection has been closed, which is what ends a plain body. */
  end(): Buffer {
    const isPlain = this.#state === 'plain' || (this.#mayBePlain && this.#line === '');
    return isPlain ? Buffer.from(`0${CRLF}${CRLF}`) : NOTHING;
  }

  #endOfPiece(data: Buffer, start: number): number {
    if (this.#state === 'end') return data.length;
    if (this.#state === 'data') return Math.min(start + this.#bytesLeftInChunk, data.length);
    return data.indexOf(LF, start) + 1 || data.length;
  }

  /** Takes some of a chunk's data, or some of one line. Gives back the same buffer if that needs no repair. */
  #repair(piece: Buffer): Buffer {
    if (this.#state === 'end') return piece;
    if (this.#state === 'data') {
      this.#bytesLeftInChunk -= piece.length;
      if (this.#bytesLeftInChunk === 0) this.#state = 'end of data';
      return piece;
    }

    const text = piece.toString('latin1');
    const line = this.#line + text;
    const isTooLong = line.length > MAX_LINE_BYTES;
    const isWaiting = !isTooLong && !line.endsWith('\n');
    this.#line = isWaiting ? line : '';
    if (isWaiting) return NOTHING;
    const repaired = isTooLong ? this.#fault() : this.#repairLine(line);
    return repaired === text ? piece : Buffer.from(repaired, 'latin1');
  }

  #repairLine(line: string): string {
    if (this.#state === 'size') {
      const [, size] = SIZE_LINE.exec(line) ?? [];
      if (size === undefined) return this.#fault();
      this.#bytesLeftInChunk = Number.parseInt(size, 16);
      this.#state = this.#bytesLeftInChunk === 0 ? 'trailer' : 'data';
      return size + CRLF;
    }
    if (!BLANK_LINE.test(line)) return this.#state === 'trailer' ? '' : this.#fault();
    this.#state = this.#state === 'trailer' ? 'end' : 'size';
    return CRLF;
  }

  #fault(): string {
    this.#state = 'end';
    this.#mayBePlain = false;
    return FAULT;
  }

  #takeLine(): Buffer {
    const line = Buffer.from(this.#line, 'latin1');
    this.#line = '';
    return line;
  }
}

function asChunk(data: Buffer): Buffer {
  if (data.length === 0) return data;
  return Buffer.concat([Buffer.from(data.length.toString(16) + CRLF), data, Buffer.from(CRLF)]);
}
