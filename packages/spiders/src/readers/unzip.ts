import { crc32 } from 'node:zlib';
import { toError } from '@dragline/core';
import type { Entry, ZipFile } from 'yauzl';

/** Folders, and what macOS and Windows add to an archive unasked. */
const NOT_CONTENT = /\/$|^__MACOSX\/|(^|\/)(\.DS_Store|Thumbs\.db)$/;
const OFFICE_PART = /^(\[Content_Types\]\.xml|META-INF\/manifest\.xml)$/;
const NAMES_SHOWN = 5;

/**
 * The content of the only file in a ZIP archive. An error's message completes a sentence that begins "The response is".
 * Past `limit` bytes, the error has the code `ERR_BUFFER_TOO_LARGE`, as in `node:zlib`.
 */
export async function unzipOnlyFile(data: Buffer, limit: number): Promise<Buffer> {
  const { zip, files } = await listFiles(data).catch(refuseDamaged);
  const names = files.map(({ fileName }) => fileName);
  if (names.some((name) => OFFICE_PART.test(name))) {
    throw new Error('an Office document, such as an .xlsx workbook, not text.');
  }
  if (files.length !== 1) {
    const shown = JSON.stringify(names.slice(0, NAMES_SHOWN));
    throw new Error(`a ZIP archive of ${files.length} files, such as ${shown}. Only one with a single file is read.`);
  }

  const [file] = files;
  if (file.isEncrypted()) throw new Error('a ZIP archive with a password.');
  if (file.uncompressedSize > limit) throw Object.assign(new RangeError('too large'), { code: 'ERR_BUFFER_TOO_LARGE' });
  return readFile(zip, file).catch(refuseDamaged);
}

async function listFiles(data: Buffer): Promise<{ zip: ZipFile; files: Entry[] }> {
  const { fromBufferPromise } = (await import('yauzl')).default;
  const zip = await fromBufferPromise(data);
  const files: Entry[] = [];
  for await (const entry of zip.eachEntry()) {
    if (!NOT_CONTENT.test(entry.fileName)) files.push(entry);
  }
  return { zip, files };
}

async function readFile(zip: ZipFile, file: Entry): Promise<Buffer> {
  // yauzl checks that the content has the stated size, but not its checksum.
  const body = Buffer.allocUnsafe(file.uncompressedSize);
  let length = 0;
  for await (const chunk of await zip.openReadStreamPromise(file)) length += (chunk as Buffer).copy(body, length);
  if (crc32(body) !== file.crc32) throw new Error('the checksum is wrong');
  return body;
}

function refuseDamaged(cause: unknown): never {
  throw new Error(`a ZIP archive that cannot be read: ${toError(cause).message}`, { cause });
}
