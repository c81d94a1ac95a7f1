import type { Socket } from 'node:net';
import { ChunkRepair } from './chunk-repair.js';
import { MAX_HEAD_BYTES, repairHead } from './head-repair.js';

/**
 * How far into a response `HTTP/` is looked for. A byte order mark, or line breaks from the last body, may precede it.
 */
const STATUS_SEARCH_BYTES = 16;
const LF = 0x0a;
const CR = 0x0d;
const INFORMATIONAL = /^HTTP\/1\.[01] 1/;
const CHUNKED = /\ntransfer-encoding:/i;
const HAS_LENGTH = /\ncontent-length:/i;

const filters = new WeakMap<Socket, ResponseFilter>();

/**
 * Sits between a socket and Node's HTTP parser, and repairs response heads and chunk framing. Even in its lenient mode,
 * that parser rejects much that browsers accept.
 */
export class ResponseFilter {
  #reading: 'head' | 'body' = 'head';
  /** The pieces of a head whose end has not arrived yet. */
  #held: Buffer[] = [];
  #heldBytes = 0;
  /** Set while a chunked body is being read. */
  #chunks: ChunkRepair | undefined;
  /** Whether the close of the connection may be the only sign that the body has ended. */
  #mayEndByClose = false;

  /** Declares that the next bytes from a socket begin a response. It installs a filter if the socket has none. */
  static expectResponse(socket: Socket): void {
    const known = filters.get(socket);
    if (known) {
      known.#expectHead();
      return;
    }

    const filter = new ResponseFilter();
    filters.set(socket, filter);
    filter.#install(socket);
  }

  /** Replaces the socket's `push`. A stream between the socket and the parser would slow every byte of every body. */
  #install(socket: Socket): void {
    const push = socket.push.bind(socket);
    socket.push = (chunk: Buffer | null) => {
      if (chunk !== null) {
        const passed = this.pass(chunk);
        return passed?.length ? push(passed) : true;
      }

      // The server has closed the connection.
      const reset = this.#mayEndByClose ? hiddenReset(socket) : undefined;
      if (reset) {
        socket.destroy(reset);
        return false;
      }
      const last = this.end();
      if (last?.length) push(last);
      return push(null);
    };
  }

  /** Returns the bytes that the parser should get now that `chunk` has arrived, if any. */
  pass(chunk: Buffer): Buffer | undefined {
    if (this.#reading === 'body') return this.#passBody(chunk);
    const passed: Buffer[] = [];
    // Interim responses, such as 103, put several heads in a row.
    let rest: Buffer | undefined = chunk;
    while (rest?.length) rest = this.#consume(rest, passed);
    return passed.length > 1 ? Buffer.concat(passed) : passed[0];
  }

  /** Returns the bytes that the parser should still get now that the server has closed the connection, if any. */
  end(): Buffer | undefined {
    return this.#chunks ? this.#chunks.end() : this.#flushUnrepaired();
  }

  #expectHead(): void {
    this.#reading = 'head';
    this.#held = [];
    this.#heldBytes = 0;
    this.#chunks = undefined;
    this.#mayEndByClose = false;
  }

  #expectBody(head: string): void {
    this.#reading = 'body';
    this.#held.length = 0;
    const isChunked = CHUNKED.test(head);
    const mayBePlain = head.startsWith('HTTP/1.0');
    if (isChunked) this.#chunks = new ChunkRepair({ mayBePlain });
    this.#mayEndByClose = isChunked ? mayBePlain : !HAS_LENGTH.test(head);
  }

  #passBody(chunk: Buffer): Buffer {
    return this.#chunks?.pass(chunk) ?? chunk;
  }

  /** Adds to `passed` the part of `chunk` that is ready for the parser, and returns the part still to be looked at. */
  #consume(chunk: Buffer, passed: Buffer[]): Buffer | undefined {
    if (this.#reading === 'body') {
      passed.push(this.#passBody(chunk));
      return undefined;
    }

    // The pieces are joined only when the head may be complete. Joining them on every arrival would take quadratic
    // time for a server that sends a byte at a time.
    const isMidHead = this.#heldBytes >= STATUS_SEARCH_BYTES && !this.#completesBlankLine(chunk);
    this.#held.push(chunk);
    this.#heldBytes += chunk.length;
    if (isMidHead && this.#heldBytes <= MAX_HEAD_BYTES) return undefined;

    const data = this.#held.length === 1 ? chunk : Buffer.concat(this.#held);
    const start = data.toString('latin1', 0, STATUS_SEARCH_BYTES).search(/HTTP\//i);
    if (start < 0) return data.length >= STATUS_SEARCH_BYTES ? this.#flushUnrepaired() : undefined;
    const end = endOfHead(data, start);
    if (end < 0) return data.length > MAX_HEAD_BYTES ? this.#flushUnrepaired() : undefined;

    const head = data.toString('latin1', start, end);
    const repaired = repairHead(head);
    if (INFORMATIONAL.test(repaired)) {
      this.#expectHead();
    } else {
      this.#expectBody(repaired);
      const needsNoRepair = start === 0 && repaired === head && !this.#chunks;
      if (needsNoRepair) {
        passed.push(data);
        return undefined;
      }
    }
    passed.push(Buffer.from(repaired, 'latin1'));
    return data.subarray(end);
  }

  /** Whether a blank line ends in `chunk`. It may have begun in the last bytes that are held. */
  #completesBlankLine(chunk: Buffer): boolean {
    const lastHeldBytes = this.#held.slice(-2).map((piece) => piece.subarray(-2));
    return endOfHead(Buffer.concat([...lastHeldBytes, chunk]), 0) >= 0;
  }

  /** Gives up on the head and returns the held bytes as they are. The parser will report what is wrong with them. */
  #flushUnrepaired(): Buffer | undefined {
    const held = this.#held;
    this.#reading = 'body';
    this.#held = [];
    return held.length > 0 ? Buffer.concat(held) : undefined;
  }
}

/** The offset after the first blank line, or -1. */
function endOfHead(data: Buffer, from: number): number {
  for (let at = data.indexOf(LF, from); at >= 0; at = data.indexOf(LF, at + 1)) {
    if (data[at + 1] === LF) return at + 2;
    if (data[at + 1] === CR && data[at + 2] === LF) return at + 3;
  }
  return -1;
}

/**
 * Node reports a reset that arrives together with data as a clean end, so a truncated body would pass as complete. The
 * kernel still holds the error, and an empty write returns it at once. TLS sockets are not checked, because there the
 * end may be a true one in spite of a reset.
 */
function hiddenReset(socket: Socket): Error | undefined {
  if ('encrypted' in socket) return undefined;
  let reset: Error | undefined;
  // `write` would end the socket on any error, such as that for a reset which came after a clean end.
  socket._write('', 'latin1', (error?: NodeJS.ErrnoException | null) => {
    if (error?.code === 'ECONNRESET') reset = error;
  });
  return reset;
}
