import type { FeedStorageOptions, StorageCrawler } from '../feed-storage.js';

/** The options that the FTP, S3 and Google Cloud storages share. */
export interface RemoteStorageOptions extends FeedStorageOptions {
  /** Seconds that the server may stay silent before a call fails. The default is 60, and 0 is no limit. */
  timeout?: number;
}

/** The time-out in milliseconds, capped at the longest that a timer takes. */
export const timeoutMs = ({ timeout = 60 }: RemoteStorageOptions): number => Math.min(timeout * 1000, 2 ** 31 - 1);

/** Fills the options that were not given from the settings that `names` pairs them with. */
export function withSettings<Options extends RemoteStorageOptions>(
  { settings }: StorageCrawler,
  names: { [Key in keyof Options]?: string },
  given: Options,
): Options {
  const options = { ...given } as Record<string, unknown>;
  for (const [option, name] of Object.entries<string>({ timeout: 'FEED_STORAGE_TIMEOUT', ...names })) {
    if (options[option] === undefined) options[option] = settings.get(name) ?? undefined;
  }
  return options as Options;
}

/** Values that the storages of one crawl share, such as clients, by a key made of what they depend on. */
export class PerCrawl<T> {
  readonly #crawls = new WeakMap<StorageCrawler, Map<string, T>>();

  get(crawler: StorageCrawler, key: unknown, create: () => T): T {
    const values = this.#crawls.get(crawler) ?? new Map<string, T>();
    const text = JSON.stringify(key);
    const value = values.get(text) ?? create();
    this.#crawls.set(crawler, values.set(text, value));
    return value;
  }
}
