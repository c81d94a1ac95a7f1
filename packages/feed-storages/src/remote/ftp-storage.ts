import { open, readFile } from 'node:fs/promises';
import { posix } from 'node:path';
import { type FtpConnection, type FtpOptions, FtpPool } from '@dragline/ftp-client';
import { FeedStorageError } from '../errors.js';
import type { FeedStorage, StorageCrawler, StoredFile } from '../feed-storage.js';
import { parseStorageUri } from '../storage-uri.js';
import { storageFailure } from './failures.js';
import { refusalOf, replaceFile, type WithConnection } from './ftp-replace.js';
import { PerCrawl, type RemoteStorageOptions, withSettings } from './options.js';

/** The options of {@link FTPFeedStorage}. */
export interface FTPFeedStorageOptions extends RemoteStorageOptions {
  /** Whether the server opens the data connections. The default is passive mode. */
  active?: boolean;
  /** For `ftps:`, a PEM file of the certificate authorities to trust in place of Node's. */
  caFile?: string;
}

const SETTINGS = { active: 'FEED_STORAGE_FTP_ACTIVE', caFile: 'FEED_STORAGE_FTP_CA_FILE' };
const LINGER_MS = 200;

/** A pool that closes itself soon after its last task, since a storage is never closed. */
class LingeringPool {
  readonly #pool = new FtpPool();
  #tasks = 0;
  #timer: NodeJS.Timeout | undefined;

  async use<T>(options: FtpOptions, task: (connection: FtpConnection) => Promise<T>): Promise<T> {
    clearTimeout(this.#timer);
    this.#tasks++;
    try {
      return await this.#pool.use(options, task);
    } finally {
      this.#tasks--;
      if (this.#tasks === 0) this.#timer = setTimeout(() => this.#pool.close(), LINGER_MS).unref();
    }
  }
}

const pools = new PerCrawl<LingeringPool>();

/** Stores a file at `ftp://[user:password@]host/path`, or over TLS at `ftps://`. Folders are made as needed. */
export class FTPFeedStorage implements FeedStorage {
  readonly #server: FtpOptions;
  readonly #path: string;
  readonly #caFile: string | undefined;
  #pool = new LingeringPool();

  constructor(uri: string, { active, timeout, caFile }: FTPFeedStorageOptions = {}) {
    const { scheme, host, port, path, username: user, password } = parseStorageUri(uri);
    if (/[\r\n\0]/.test([path, user, password].join())) {
      throw new FeedStorageError('INVALID_URI', 'FTP cannot carry a line break or NUL in a path, user or password.');
    }
    this.#server = { host, port, user, password, secure: scheme === 'ftps', active, timeout };
    this.#path = `/${path}`;
    this.#caFile = caFile;
  }

  /** Reads the `FEED_STORAGE_FTP_*` settings. The storages of one crawl share their connections. */
  static fromCrawler(crawler: StorageCrawler, uri: string, options: FTPFeedStorageOptions = {}): FTPFeedStorage {
    const storage = new this(uri, withSettings(crawler, SETTINGS, options));
    storage.#pool = pools.get(crawler, [storage.#server, storage.#caFile], () => storage.#pool);
    return storage;
  }

  /** Logs in, and makes the file's folder. */
  check(): Promise<void> {
    return this.#use((connection) => connection.makeFolders(posix.dirname(this.#path))).catch(fail);
  }

  store(file: string): Promise<void> {
    return replaceFile(this.#use, file, this.#path).catch(fail);
  }

  retrieve(file: string): Promise<boolean> {
    return this.#use(async (connection) => {
      const size = await connection.size(this.#path);
      const copy = await open(file, 'w');
      try {
        await connection.download(this.#path, async (chunk) => copy.appendFile(chunk));
        const { size: received } = await copy.stat();
        if (received < (size ?? 0)) throw new Error(`only ${received} of ${size} bytes arrived`);
        return true;
      } catch (error) {
        // An unreadable file must not be taken for a missing one, or the caller would overwrite it.
        const refusal = size === undefined ? refusalOf(error) : undefined;
        if (refusal === 'missing') return false;
        if (refusal === 'unclear') {
          if (!(await this.#mayBeListed(connection))) return false;
          (error as Error).message += ' (the file may exist, so it is not replaced)';
        }
        throw error;
      } finally {
        await copy.close();
      }
    }).catch(fail);
  }

  stat(): Promise<StoredFile | undefined> {
    return this.#use(async (connection) => {
      const size = await connection.size(this.#path);
      return size === undefined ? undefined : { size, modifiedAt: await connection.modifiedAt(this.#path) };
    }).catch(fail);
  }

  /** Whether the file's folder may hold it. Only a complete listing proves that a name is absent. */
  async #mayBeListed(connection: FtpConnection): Promise<boolean> {
    const { dir, base } = posix.parse(this.#path);
    try {
      const { files, unreadable, incomplete } = await connection.list(dir);
      return incomplete !== undefined || unreadable.length > 0 || files.some(({ name }) => name === base);
    } catch (error) {
      if (refusalOf(error) === undefined) throw error;
      return refusalOf(error) === 'forbidden';
    }
  }

  readonly #use: WithConnection = async (task) => {
    const tlsOptions = this.#caFile && this.#server.secure ? { ca: await readFile(this.#caFile) } : undefined;
    return this.#pool.use({ ...this.#server, tlsOptions }, task);
  };
}

function fail(error: unknown): never {
  throw storageFailure(error);
}
