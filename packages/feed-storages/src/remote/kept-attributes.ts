import { open } from 'node:fs/promises';

// Which attributes of an object still hold once items have been added to it.

/** What rclone, s3cmd and gsutil note about the bytes that they uploaded. */
const ABOUT_OLD_BYTES = /^(md5chksum|mtime|s3cmd-attrs|goog-reserved-file-mtime)$/;
const GZIP_MAGIC = 0x1f8b;

/** The old media type, unless it is only a service's default. */
export function keptType(type: string | undefined): string | undefined {
  return type?.endsWith('/octet-stream') ? undefined : type;
}

/** The old `Content-Encoding`, unless it says gzip of a file that is not. */
export async function keptEncoding(encoding: string | undefined, file: string): Promise<string | undefined> {
  // This one describes how an upload was sent, not the object.
  if (encoding === 'aws-chunked') return undefined;
  if (encoding !== 'gzip') return encoding;
  const handle = await open(file);
  const { buffer } = await handle.read(Buffer.alloc(2), 0, 2, 0).finally(() => handle.close());
  return buffer.readUInt16BE() === GZIP_MAGIC ? encoding : undefined;
}

/** The old custom metadata, without the entries that describe the old bytes. */
export function keptMetadata<T>(metadata: Record<string, T> = {}): Record<string, T> {
  return Object.fromEntries(Object.entries(metadata).filter(([name]) => !ABOUT_OLD_BYTES.test(name)));
}
