import { DraglineError, Response } from '@dragline/core';
import { checkEncoding, decode, encodingOfBom, isMislabelledUtf8 } from '@dragline/core/internal';
import { decodeChunks } from './decode-chunks.js';
import { binaryKindOf, looksBinary } from './file-kinds.js';

/** A feed: a response, its bytes or its text. */
export type FeedSource = Response | Uint8Array | string;

export interface ReadOptions {
  /** Overrides the declared or detected encoding, but not a byte order mark. */
  encoding?: string;
  /** Is told what was assumed or repaired. The default emits a process warning. */
  onWarning?: (message: string) => void;
}

/** A feed's text, a piece at a time: a large one would not fit in a string. */
export interface FeedText {
  readonly chunks: Iterable<string>;
  /** How it begins. */
  readonly sample: string;
  warn(message: string): void;
}

const SAMPLE_BYTES = 64 * 1024;

export function invalidFeed(message: string, options?: ErrorOptions): DraglineError {
  return new DraglineError('INVALID_FEED', message, options);
}

export function openFeed(source: FeedSource, { encoding, onWarning }: ReadOptions): FeedText {
  const warn = onWarning ?? ((message) => process.emitWarning(message, 'DraglineWarning'));
  if (typeof source === 'string') {
    const text = source.replace(/^\uFEFF/, '');
    return { chunks: [text], sample: text.slice(0, SAMPLE_BYTES), warn };
  }

  const response = source instanceof Response ? source : new Response('data:,', { body: source });
  const { body } = response;
  const kind = binaryKindOf(body);
  if (kind) throw invalidFeed(`The feed is ${kind}, not text.`);

  const given = encoding ? checkEncoding(encoding) : undefined;
  const name = encodingOfBom(body) ?? given ?? response.encoding;
  const sample = decode(body.subarray(0, SAMPLE_BYTES), name);
  if (looksBinary(sample)) throw invalidFeed(`The feed is binary data, not text in ${name}.`);

  if (!name.startsWith('utf-')) {
    if (isMislabelledUtf8(body, name)) {
      warn(`The feed was read as ${name}, but looks like UTF-8. If letters look wrong, set "encoding" to "utf-8".`);
    } else if (!given && !declaresEncoding(response)) {
      warn(`The feed declares no encoding and was read as ${name}. If letters look wrong, set "encoding".`);
    }
  }
  return { chunks: decodeChunks(body, name, warn), sample, warn };
}

function declaresEncoding({ body, headers }: Response): boolean {
  return /charset\s*=|^\s*<\?xml[^>]*encoding/i.test(body.toString('latin1', 0, 256) + headers.get('Content-Type'));
}
