import type { File, FileMetadata } from '@google-cloud/storage';
import { keptEncoding, keptMetadata, keptType } from './kept-attributes.js';

/** An object's metadata, or `undefined` if the service itself says that there is no such object. */
export async function readMetadata(object: File): Promise<FileMetadata | undefined> {
  try {
    // Only the full projection has the ACL. The service leaves it out for an account that may not see it.
    const [metadata] = await object.getMetadata({ projection: 'full' });
    if (metadata?.size === undefined) throw new Error("the answer is not Cloud Storage's");
    return metadata;
  } catch (error) {
    const { code, message } = error as Error & { code?: unknown };
    if (code === 404 && (/^No such object/i.test(message) || (await isUnlisted(object)))) return undefined;
    throw error;
  }
}

/**
 * Whether a listing of the bucket shows that the object is absent. A 404 alone does not: a proxy, a wrong path and a
 * missing bucket cause one too, and emulators use the same message for all of them.
 */
async function isUnlisted({ bucket, name }: File): Promise<boolean> {
  try {
    // Names are listed in order, so the object would be the first with its prefix.
    const [[first], , answer] = await bucket.getFiles({ prefix: name, maxResults: 1, autoPaginate: false });
    return Reflect.get(Object(answer), 'kind') === 'storage#objects' && first?.name !== name;
  } catch {
    return false;
  }
}

/** The writable properties of an object that still hold for `file`, which replaces it. */
export async function keptProperties(old: FileMetadata, file: string): Promise<FileMetadata> {
  const { cacheControl, contentDisposition, contentLanguage, customTime, storageClass } = old;
  return {
    cacheControl,
    contentDisposition,
    contentLanguage,
    customTime,
    storageClass,
    acl: old.acl?.length ? old.acl.map(({ entity, role }) => ({ entity, role })) : undefined,
    contentEncoding: await keptEncoding(old.contentEncoding, file),
    contentType: keptType(old.contentType),
    // An object names the version of its key, and an upload takes the key alone.
    kmsKeyName: old.kmsKeyName?.replace(/\/cryptoKeyVersions\/[^/]+$/, ''),
    metadata: old.metadata && keptMetadata(old.metadata),
  };
}
