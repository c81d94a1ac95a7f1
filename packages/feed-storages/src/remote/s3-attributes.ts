import type { Grant, PutObjectCommandInput, S3Client, S3ServiceException } from '@aws-sdk/client-s3';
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
    // An account that may not read the object cannot have added to it either.
    if (![403, 404].includes(error.$metadata?.httpStatusCode ?? 0)) throw error;
  });
  if (!head) return chosen;

  const { ServerSideEncryption, SSEKMSKeyId, BucketKeyEnabled } = head;
  const { CacheControl, ContentDisposition, ContentLanguage, Expires, WebsiteRedirectLocation } = head;
  const kmsKey = chosen.ServerSideEncryption === ServerSideEncryption ? (chosen.SSEKMSKeyId ?? SSEKMSKeyId) : undefined;
  return {
    ...chosen,
    ...{ CacheControl, ContentDisposition, ContentLanguage, Expires, WebsiteRedirectLocation },
    ...(chosen.ServerSideEncryption === undefined && { ServerSideEncryption, SSEKMSKeyId, BucketKeyEnabled }),
    ...(kmsKey !== undefined && { SSEKMSKeyId: kmsKey }),
    ...(chosen.ACL === undefined && (await readGrants(source))),
    ContentType: keptType(head.ContentType) ?? chosen.ContentType,
    ContentEncoding: await keptEncoding(head.ContentEncoding, file),
    Metadata: keptMetadata(head.Metadata),
    StorageClass: chosen.StorageClass ?? head.StorageClass,
    Tagging: await readTags(source, head.TagCount),
  };
}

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

/** Tags and grants take rights of their own, and many look-alikes have neither. A fault that may pass is thrown. */
function ignoreRefusal(error: Partial<S3ServiceException>): undefined {
  const status = error.$metadata?.httpStatusCode ?? 500;
  if (status === 429 || (status >= 500 && status !== 501)) throw error;
}
