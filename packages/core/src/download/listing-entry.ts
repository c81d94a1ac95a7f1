/**
 * One element of a folder's listing, which the FTP, SFTP and S3 handlers return as a JSON array. What the server does
 * not report is `null`.
 */
export interface ListingEntry {
  readonly name: string;
  /** Without credentials. A directory's ends in a slash. */
  readonly url: string;
  readonly type: 'file' | 'directory' | 'link';
  /** In bytes. A link to a file has that file's size and date; directories and other links have no size. */
  readonly size: number | null;
  /** Such as `2024-01-31T23:59:59.000Z`. */
  readonly modifiedAt: string | null;
  readonly owner: string | null;
  readonly group: string | null;
  /** Such as `rw-r--r--`. */
  readonly permissions: string | null;
}
