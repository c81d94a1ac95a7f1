import { DraglineError, Response } from '@dragline/core';
import { checkEncoding, decode, encodingOfBom, isMislabelledUtf8 } from '@dragline/core/internal';
import { decodeChunks } from './decode-chunks.js';
import { binaryKindOf, looksBinary } from './file-kinds.js';

/** A data file: a response, its bytes or its text. */
export type DataSource = Response | Uint8Array | string;

export interface ReadOptions {
  /** Overrides the declared or detected encoding, but not a byte order mark. */
  encoding?: string;
  /** Is called when the reader assumes or repairs something. The default emits a process warning. */
  onWarning?: (message: string) => void;
}

/** An opened data file. Its text comes in chunks, as a large file would not fit in one string. */
export interface DataFile {
  readonly chunks: Iterable<string>;
  /** The start of the text, from which its format and layout are detected. */
  readonly sample: string;
  warn(message: string): void;
}

const SAMPLE_BYTES = 64 * 1024;

/** The error for a file that cannot be read. Users know these files as feeds, from the names of the spiders. */
export function invalidDataFile(message: string, options?: ErrorOptions): DraglineError {
  return new DraglineError('INVALID_FEED', message, options);
}

/** Chooses the encoding of a data file, and opens it for reading. Throws if it is not text. */
export function openDataFile(source: DataSource, { encoding, onWarning }: ReadOptions): DataFile {
  const warn = onWarning ?? ((message) => process.emitWarning(message, 'DraglineWarning'));
  if (typeof source === 'string') {
    const text = source.replace(/^\uFEFF/, '');
    return { chunks: [text], sample: text.slice(0, SAMPLE_BYTES), warn };
  }

  const response = source instanceof Response ? source : new Response('data:,', { body: source });
  const { body } = response;
  const kind = binaryKindOf(body);
  if (kind) throw invalidDataFile(`The feed is ${kind}, not text.`);

  const given = encoding ? checkEncoding(encoding) : undefined;
  const name = encodingOfBom(body) ?? given ?? response.encoding;
  const sample = decode(body.subarray(0, SAMPLE_BYTES), name);
  if (looksBinary(sample)) throw invalidDataFile(`The data file is binary data, not text in ${name}.`);

  if (!name.startsWith('utf-')) {
    if (isMislabelledUtf8(body, name)) {
      warn(
        `The data file was read as ${name}, but looks like UTF-8. If letters look wrong, set "encoding" to "utf-8".`,
      );
    } else if (!given && !declaresEncoding(response)) {
      warn(`The feed declares no encoding and was read as ${name}. If letters look wrong, set "encoding".`);
    }
  }
  return { chunks: decodeChunks(body, name, warn), sample, warn };
}

function declaresEncoding({ body, headers }: Response): boolean {
  return /charset\s*=|^\s*<\?xml[^>]*encoding/i.test(body.toString('latin1', 0, 256) + headers.get('Content-Type'));
}
