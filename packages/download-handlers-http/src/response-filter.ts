import type { Socket } from 'node:net';
import { ChunkRepair } from './chunk-repair.js';
import { MAX_HEAD_BYTES, repairHead } from './head-repair.js';

/** How far into an answer `HTTP/` is looked for: past a byte order mark, or line breaks left from the last body. */
const STATUS_SEARCH_BYTES = 16;
const LF = 0x0a;
const CR = 0x0d;
const INFORMATIONAL = /^HTTP\/1\.[01] 1/;
const CHUNKED = /\ntransfer-encoding:/i;
const HAS_LENGTH = /\ncontent-length:/i;

const filters = new WeakMap<Socket, ResponseFilter>();

/** Even Node's lenient parser refuses much that browsers accept, so it gets heads and chunks repaired. */
export class ResponseFilter {
  /** The pieces of a head that is not yet whole, or `undefined` while a body passes. */
  #held: Buffer[] | undefined = [];
  #heldBytes = 0;
  #chunks: ChunkRepair | undefined;
  /** Whether only the end of the connection may mark the end of the body. */
  #endsWithConnection = false;

  /** Says that the next bytes from a socket begin a response, and puts a filter into the socket if it has none. */
  static expectResponse(socket: Socket): void {
    const known = filters.get(socket);
    if (known) {
      known.#expectHead();
      return;
    }

    const filter = new ResponseFilter();
    filters.set(socket, filter);
    // A stream between the socket and the parser would cost every byte of every body.
    const push = socket.push.bind(socket);
    socket.push = (chunk: Buffer | null) => {
      const reset = chunk === null && filter.#endsWithConnection ? hiddenReset(socket) : undefined;
      if (reset) {
        socket.destroy(reset);
        return false;
      }
      const passed = chunk === null ? filter.end() : filter.pass(chunk);
      const wantsMore = !passed?.length || push(passed);
      return chunk === null ? push(null) : wantsMore;
    };
  }

  /** What the parser should get now that `chunk` has arrived, if anything. */
  pass(chunk: Buffer): Buffer | undefined {
    if (this.#held === undefined) return this.#passBody(chunk);
    const passed: Buffer[] = [];
    // Interim responses, such as 103, put several heads in a row.
    let rest: Buffer | undefined = chunk;
    while (rest?.length) rest = this.#take(rest, passed);
    return passed.length > 1 ? Buffer.concat(passed) : passed[0];
  }

  /** What the parser should still get now that the server has closed the connection, if anything. */
  end(): Buffer | undefined {
    return this.#chunks ? this.#chunks.end() : this.#release();
  }

  #expectHead(): void {
    this.#held = [];
    this.#heldBytes = 0;
    this.#chunks = undefined;
    this.#endsWithConnection = false;
  }

  #expectBody(head: string): void {
    const isChunked = CHUNKED.test(head);
    const mayBePlain = head.startsWith('HTTP/1.0');
    if (isChunked) this.#chunks = new ChunkRepair({ mayBePlain });
    this.#endsWithConnection = isChunked ? mayBePlain : !HAS_LENGTH.test(head);
  }

  #passBody(chunk: Buffer): Buffer {
    return this.#chunks?.pass(chunk) ?? chunk;
  }

  /** Adds to `passed` what is ready of `chunk`, and gives back what has yet to be looked at. */
  #take(chunk: Buffer, passed: Buffer[]): Buffer | undefined {
    const held = this.#held;
    if (held === undefined) {
      passed.push(this.#passBody(chunk));
      return undefined;
    }

    // Joining the pieces at every arrival would let a dripping server keep us busy.
    const isMidHead =
      this.#heldBytes >= STATUS_SEARCH_BYTES &&
      endOfHead(Buffer.concat([...held.slice(-2).map((piece) => piece.subarray(-2)), chunk]), 0) < 0;
    held.push(chunk);
    this.#heldBytes += chunk.length;
    if (isMidHead && this.#heldBytes <= MAX_HEAD_BYTES) return undefined;

    const data = held.length === 1 ? chunk : Buffer.concat(held);
    const start = data.toString('latin1', 0, STATUS_SEARCH_BYTES).search(/HTTP\//i);
    const end = start < 0 ? -1 : endOfHead(data, start);
    if (end < 0) {
      const isHopeless = start < 0 ? data.length >= STATUS_SEARCH_BYTES : data.length > MAX_HEAD_BYTES;
      return isHopeless ? this.#release() : undefined;
    }

    const head = data.toString('latin1', start, end);
    const repaired = repairHead(head);
    this.#held = undefined;
    if (INFORMATIONAL.test(repaired)) {
      this.#expectHead();
    } else {
      this.#expectBody(repaired);
      if (start === 0 && repaired === head && !this.#chunks) return data;
    }
    passed.push(Buffer.from(repaired, 'latin1'));
    return data.subarray(end);
  }

  /** Leaves what is held to the parser, which will say what is wrong with it. */
  #release(): Buffer | undefined {
    const held = this.#held;
    this.#held = undefined;
    return held?.length ? Buffer.concat(held) : undefined;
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
 * Node reports a reset that arrives together with data as a clean end, so a cut body would pass for whole. The system
 * still holds the error, and an empty write brings it out at once. With TLS, the end may be a true one all the same.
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
