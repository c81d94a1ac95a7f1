import { mkdir, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { promisify } from 'node:util';
import { gunzip } from 'node:zlib';
import { toError } from '@dragline/core';
import { Parser, type ReadEntry } from 'tar';
import { Refusal } from '../../access/guarded-server.js';

const MIB = 1024 * 1024;
export const MAX_UPLOAD_BYTES = 64 * MIB;
const MAX_UNPACKED_BYTES = 256 * MIB;
const MAX_ENTRIES = 20_000;
/** A path that is absolute, or has a drive letter, a backslash, a `..` or a control character. */
const UNSAFE_PATH = /^\/|^[a-z]:|\\|(^|\/)\.\.(\/|$)|\p{Cc}/iu;

/** Writes the files of an uploaded archive into an empty folder, once all of it has been found acceptable. */
export async function unpackProject(archive: Buffer, folder: string): Promise<void> {
  for (const [path, { chunks, mode }] of readFiles(await inflate(archive))) {
    try {
      await mkdir(dirname(join(folder, path)), { recursive: true });
      await writeFile(join(folder, path), chunks, { mode });
    } catch (error) {
      const { code = '' } = error as NodeJS.ErrnoException;
      if (!['EEXIST', 'EISDIR', 'ENOTDIR', 'ENAMETOOLONG'].includes(code)) throw error;
      throw new Refusal(400, `The archive's entry ${JSON.stringify(path)} cannot be a file (${code}).`);
    }
  }
}

const tooLarge = () => new Refusal(413, `The archive unpacks to more than ${MAX_UNPACKED_BYTES / MIB} MiB.`);

function inflate(archive: Buffer): Promise<Buffer> {
  // Large chunks are faster, because each one is a round trip to the thread pool.
  const options = { chunkSize: 4 * MIB, maxOutputLength: MAX_UNPACKED_BYTES };
  return promisify(gunzip)(archive, options).catch((error: NodeJS.ErrnoException) => {
    if (error.code === 'ERR_BUFFER_TOO_LARGE') throw tooLarge();
    throw new Refusal(
      400,
      '\'egg\' must be a whole .tar.gz file, as "dragline deploy" makes. A Python egg cannot be run.',
    );
  });
}

function readFiles(tar: Buffer): Map<string, { chunks: Buffer[]; mode: number }> {
  const files = new Map<string, { chunks: Buffer[]; mode: number }>();
  let entries = 0;
  let bytes = 0;
  const onReadEntry = (entry: ReadEntry) => {
    checkEntry(entry);
    // The size is checked again here, because the parser inflates a second layer of compression by itself.
    bytes += entry.size;
    if (bytes > MAX_UNPACKED_BYTES) throw tooLarge();
    entries++;
    if (entries > MAX_ENTRIES) throw new Refusal(413, `The archive has more than ${MAX_ENTRIES} entries.`);
    const chunks: Buffer[] = [];
    entry.on('data', (chunk) => chunks.push(chunk));
    const isExecutable = ((entry.mode ?? 0) & 0o100) !== 0;
    if (entry.type === 'File') files.set(entry.path, { chunks, mode: isExecutable ? 0o700 : 0o600 });
  };

  let failure: unknown;
  const parser = new Parser({ strict: true, onReadEntry }).on('error', (error) => {
    failure ??= error;
  });
  try {
    parser.end(tar);
  } catch (error) {
    failure ??= error;
  }
  if (failure === undefined) return files;
  throw failure instanceof Refusal ? failure : new Refusal(400, `The archive is damaged: ${toError(failure).message}`);
}

function checkEntry({ path, type }: ReadEntry): void {
  const name = JSON.stringify(path);
  if (UNSAFE_PATH.test(path)) {
    throw new Refusal(400, `The archive's entry ${name} is not a plain path inside the project.`);
  }
  if (type !== 'File' && type !== 'Directory') {
    throw new Refusal(400, `The archive's entry ${name} is a ${type}. Only files and folders are taken.`);
  }
}
