/** `INVALID_URI` and `MISSING_PACKAGE` are errors in the set-up. `STORAGE_FAILED` may be temporary. */
export type FeedStorageErrorCode = 'INVALID_URI' | 'MISSING_PACKAGE' | 'STORAGE_FAILED';

/** Why a storage could not do its work. The message holds no password. */
export class FeedStorageError extends Error {
  override name = 'FeedStorageError';
  readonly code: FeedStorageErrorCode;

  constructor(code: FeedStorageErrorCode, message: string, options?: ErrorOptions) {
    super(message, options);
    this.code = code;
  }
}

/** Resolves to `undefined` where a file operation fails because the file is not there. */
export function unlessMissing<T>(operation: Promise<T>): Promise<T | undefined> {
  return operation.catch((error: NodeJS.ErrnoException) => {
    if (error.code === 'ENOENT') return undefined;
    throw error;
  });
}
