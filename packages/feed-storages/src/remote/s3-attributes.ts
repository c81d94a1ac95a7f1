import type { Grant, HeadObjectOutput, PutObjectCommandInput, S3Client, S3ServiceException } from '@aws-sdk/client-s3';
import { keptEncoding, keptMetadata, keptType } from './kept-attributes.js';
import type { S3Sdk } from './s3-clients.js';

/** All that S3 stores of an object besides its bytes. An upload replaces every one of them. */
export type S3Attributes = Omit<PutObjectCommandInput, 'Bucket' | 'Key' | 'Body'>;

interface Source {
  readonly client: S3Client;
  readonly sdk: S3Sdk;
  readonly object: { Bucket: string; Key: string };
}

/** The attributes with which `file` replaces an object: the object's own, except where `chosen` has others. */
export async function keptAttributes(source: Source, file: string, chosen: S3Attributes): Promise<S3Attributes> {
  const { client, sdk, object } = source;
  const head = await client.send(new sdk.HeadObjectCommand(object)).catch((error: Partial<S3ServiceException>) => {
    // An account that may not read the object cannot have appended to it, so there are no attributes to keep.
    if (![403, 404].includes(error.$metadata?.httpStatusCode ?? 0)) throw error;
  });
  if (!head) return chosen;

  const { CacheControl, ContentDisposition, ContentLanguage, Expires, WebsiteRedirectLocation } = head;
  const grants = chosen.ACL === undefined ? await readGrants(source) : {};
  return {
    ...chosen,
    ...keptEncryption(head, chosen),
    ...grants,
    CacheControl,
    ContentDisposition,
    ContentLanguage,
    Expires,
    WebsiteRedirectLocation,
    ContentType: keptType(head.ContentType) ?? chosen.ContentType,
    ContentEncoding: await keptEncoding(head.ContentEncoding, file),
    Metadata: keptMetadata(head.Metadata),
    StorageClass: chosen.StorageClass ?? head.StorageClass,
    Tagging: await readTags(source, head.TagCount),
  };
}

/** The old encryption if none is chosen, and the old KMS key if the same kind is chosen without a key. */
function keptEncryption(head: HeadObjectOutput, chosen: S3Attributes): S3Attributes {
  const { ServerSideEncryption, SSEKMSKeyId, BucketKeyEnabled } = head;
  if (chosen.ServerSideEncryption === undefined) return { ServerSideEncryption, SSEKMSKeyId, BucketKeyEnabled };
  if (chosen.ServerSideEncryption === ServerSideEncryption) return { SSEKMSKeyId: chosen.SSEKMSKeyId ?? SSEKMSKeyId };
  return {};
}

/** An object's tags, as an upload takes them. If it is known to have some, failing to read them is an error. */
async function readTags({ client, sdk, object }: Source, count = 0): Promise<string | undefined> {
  const reading = client.send(new sdk.GetObjectTaggingCommand(object));
  const { TagSet = [] } = (await (count > 0 ? reading : reading.catch(ignoreRefusal))) ?? {};
  const pairs = TagSet.map(({ Key = '', Value = '' }) => `${encodeURIComponent(Key)}=${encodeURIComponent(Value)}`);
  return pairs.join('&') || undefined;
}

async function readGrants({ client, sdk, object }: Source): Promise<S3Attributes> {
  const { Grants = [], Owner } = (await client.send(new sdk.GetObjectAclCommand(object)).catch(ignoreRefusal)) ?? {};
  const isShared = ({ Grantee }: Grant) => Boolean(Grantee?.URI || (Grantee?.ID && Grantee.ID !== Owner?.ID));
  // A bucket with ACLs turned off reports the owner's grant alone, and refuses an upload that names any.
  if (!Grants.some(isShared)) return {};

  const granteesWith = (permission: string) =>
    Grants.filter(({ Permission, Grantee }) => Permission === permission && (Grantee?.URI || Grantee?.ID))
      .map(({ Grantee }) => (Grantee?.URI ? `uri="${Grantee.URI}"` : `id="${Grantee?.ID}"`))
      .join(', ') || undefined;
  return {
    GrantFullControl: granteesWith('FULL_CONTROL'),
    GrantRead: granteesWith('READ'),
    GrantReadACP: granteesWith('READ_ACP'),
    GrantWriteACP: granteesWith('WRITE_ACP'),
  };
}

/** Tags and grants need permissions of their own, and many S3-compatible services lack both. A temporary error is thrown. */
function ignoreRefusal(error: Partial<S3ServiceException>): undefined {
  const status = error.$metadata?.httpStatusCode ?? 500;
  if (status === 429 || (status >= 500 && status !== 501)) throw error;
}
