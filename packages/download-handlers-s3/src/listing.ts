import { unescape as percentDecode } from 'node:querystring';
import type { ListObjectsV2Output } from '@aws-sdk/client-s3';
import type { ListingEntry } from '@dragline/core';

/** The entries of one page of a listing, and the keys that no URL can name, such as `a//b` and `a/../b`. */
export function readPage(page: ListObjectsV2Output, prefix: string, folderUrl: string) {
  // Keys come escaped as in a form, since XML cannot carry every character. Some S3-compatible services do not escape them.
  const decode = (text = '') => (page.EncodingType === 'url' ? percentDecode(text.replaceAll('+', ' ')) : text);
  const entries: ListingEntry[] = [];
  const unnamable: string[] = [];

  const folders = page.CommonPrefixes?.map(({ Prefix }) => ({ Key: Prefix })) ?? [];
  const found: NonNullable<ListObjectsV2Output['Contents']> = [...folders, ...(page.Contents ?? [])];
  for (const { Key, Size, LastModified, Owner } of found) {
    const key = decode(Key);
    // The console makes a folder by storing an empty object under the prefix itself.
    if (key === prefix) continue;
    const slash = key.endsWith('/') ? '/' : '';
    const name = key.slice(prefix.length, key.length - slash.length);
    const isOneSegment = !['', '.', '..'].includes(name) && !name.includes('/');
    if (!key.startsWith(prefix) || !isOneSegment) {
      unnamable.push(key);
      continue;
    }
    entries.push({
      name,
      url: folderUrl + encodeURIComponent(name) + slash,
      type: slash ? 'directory' : 'file',
      size: slash ? null : (Size ?? null),
      modifiedAt: LastModified?.toISOString() ?? null,
      owner: Owner?.DisplayName ?? Owner?.ID ?? null,
      group: null,
      permissions: null,
    });
  }
  return { entries, unnamable, isEmpty: found.length === 0 };
}
