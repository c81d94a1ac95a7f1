import { constants } from 'node:buffer';
import { DraglineError, type Response, type Settings, toError } from '@dragline/core';
import { findGzip, gunzip } from '@dragline/core/internal';
import { invalidDataFile } from './data-file.js';
import { isZip } from './file-kinds.js';
import { unzipOnlyFile } from './unzip.js';

type Warn = (message: string) => void;

/** A `.gz` file is often compressed once more by a server that does not say so. */
const MAX_LAYERS = 3;

/**
 * Unpacks a body that is a gzip file, or a ZIP archive of one file, whatever its name or type says. It stops at the
 * download's size limit.
 */
export async function unpackResponse(response: Response, settings: Settings, warn: Warn): Promise<Response> {
  const maxSize = response.meta.download_maxsize ?? settings.get('DOWNLOAD_MAXSIZE');
  const limit = Math.min(maxSize || Infinity, constants.MAX_LENGTH);
  let { body } = response;
  try {
    for (let layer = 0; layer < MAX_LAYERS; layer++) {
      if (isZip(body)) body = await unzipOnlyFile(body, limit);
      else if (findGzip(body) >= 0) body = gunzipFile(body, limit, warn);
    }
  } catch (cause) {
    if ((cause as NodeJS.ErrnoException).code === 'ERR_BUFFER_TOO_LARGE') {
      throw new DraglineError('TOO_LARGE', `${response} unpacks to more than DOWNLOAD_MAXSIZE (${limit} bytes).`);
    }
    throw invalidDataFile(`${response} is ${toError(cause).message}`, { cause });
  }
  if (body === response.body) return response;

  const unpacked = response.replace({ body });
  // The type, and any charset in it, described the archive.
  if (/zip|octet-stream/.test(unpacked.headers.get('Content-Type') ?? '')) unpacked.headers.delete('Content-Type');
  return unpacked;
}

function gunzipFile(data: Buffer, limit: number, warn: Warn): Buffer {
  const { body, damage } = gunzip(data, limit);
  if (damage === 'cut') throw new Error('a damaged gzip file: it cannot be read to its end.');
  if (damage === 'corrupt') throw new Error('a damaged gzip file: its checksum is wrong.');
  if (damage === 'unverified') {
    warn('The gzip file lacks its checksum or has other data after it, and may not be whole.');
  }
  return body;
}
